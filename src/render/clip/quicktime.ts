import type { FrameRate } from './frame-rate.js';

/** What a QuickTime file must say about its one video track. */
export interface Movie {
  width: number;
  height: number;
  rate: FrameRate;
  codec: 'png' | 'jpeg';
  /** The length in bytes of each frame. They follow the header without gaps. */
  sizes: Uint32Array;
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  for (const [i, value] of values.entries()) bytes.writeUInt32BE(value, i * 4);
  return bytes;
}

const text = (letters: string): Buffer => Buffer.from(letters, 'latin1');

function atom(type: string, ...content: Uint8Array[]): Buffer {
  const body = Buffer.concat(content);
  return Buffer.concat([words(body.length + 8), text(type), body]);
}

const long = (value: number): Buffer => words(Math.floor(value / 2 ** 32), value % 2 ** 32);

const ONE = 0x10000;
const IDENTITY = [ONE, 0, 0, 0, ONE, 0, 0, 0, 0x40000000];

/** The bytes before the first frame. Their number is fixed, so they can be written again once `frameBytes` is known. */
export const movieHeader = (frameBytes: number): Buffer =>
  Buffer.concat([
    atom('ftyp', text('qt  '), words(0x200), text('qt  ')),
    words(1),
    text('mdat'),
    long(frameBytes + 16),
  ]);

function sampleDescription({ width, height, codec }: Movie): Buffer {
  const name = codec === 'png' ? 'PNG' : 'Photo - JPEG';
  const depth = codec === 'png' ? 32 : 24;
  return atom(
    codec === 'png' ? 'png ' : 'jpeg',
    // The data reference, the version, the vendor, two qualities, the size, 72 dpi each way and a data size.
    words(0, 1, 0, 0, 0, 0x400, width * ONE + height, 72 * ONE, 72 * ONE, 0),
    // One frame to a sample, the codec's name, the depth, and no colour table.
    Buffer.from([0, 1, name.length]),
    text(name.padEnd(31, '\0')),
    words(depth * ONE + 0xffff),
    // Progressive, with square pixels.
    atom('fiel', Buffer.from([1, 0])),
    atom('pasp', words(1, 1)),
  );
}

/** Every frame is a key frame and a chunk of its own, with a 64-bit offset, so the file may pass 4 GB. */
function sampleTable(movie: Movie): Buffer {
  const { sizes, rate } = movie;
  const [lengths, offsets] = [Buffer.alloc(sizes.length * 4), Buffer.alloc(sizes.length * 8)];
  for (let i = 0, offset = movieHeader(0).length; i < sizes.length; offset += sizes[i++]) {
    lengths.writeUInt32BE(sizes[i], i * 4);
    offsets.writeBigUInt64BE(BigInt(offset), i * 8);
  }
  return atom(
    'stbl',
    atom('stsd', words(0, 1), sampleDescription(movie)),
    atom('stts', words(0, 1, sizes.length, rate.ticksAFrame)),
    atom('stsc', words(0, 1, 1, 1, 1)),
    atom('stsz', words(0, 0, sizes.length), lengths),
    atom('co64', words(0, sizes.length), offsets),
  );
}

const handler = (kind: string, type: string): Buffer =>
  atom('hdlr', words(0), text(kind + type), words(0, 0, 0), Buffer.from([0]));

/** The bytes after the last frame. Dates are left at zero, so that the same frames give the same file. */
export function movieIndex(movie: Movie): Buffer {
  const { width, height, rate, sizes } = movie;
  const duration = sizes.length * rate.ticksAFrame;
  const media = atom(
    'mdia',
    atom('mdhd', words(0, 0, 0, rate.ticksASecond, duration, 0x7fff0000)),
    handler('mhlr', 'vide'),
    atom(
      'minf',
      atom('vmhd', words(1, 0, 0)),
      handler('dhlr', 'alis'),
      atom('dinf', atom('dref', words(0, 1), atom('alis', words(1)))),
      sampleTable(movie),
    ),
  );
  const track = atom('tkhd', words(0xf, 0, 0, 1, 0, duration, 0, 0, 0, 0, ...IDENTITY, width * ONE, height * ONE));
  return atom(
    'moov',
    atom('mvhd', words(0, 0, 0, rate.ticksASecond, duration, ONE, 0x1000000, 0, 0, ...IDENTITY, 0, 0, 0, 0, 0, 0, 2)),
    atom('trak', track, media),
  );
}
