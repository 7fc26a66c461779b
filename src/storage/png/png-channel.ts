import { createRequire } from 'node:module';
import { inflateSync } from 'node:zlib';
import { SemapError } from '../../api/errors.js';
import { freeNow } from '../free-now.js';
import { damagedPng, readPngChunks, readPngHeader } from './png-chunks.js';
import { type Pass, passesOf } from './png-rows.js';

/** Bytes. Up to this size an image is unpacked at once by Node's zlib, which is quickest. Larger ones are streamed by fflate. */
const MOST_AT_ONCE = 72 << 20;
/** Roughly how many bytes of a streamed image are unpacked at a time. */
const PIECE = 1 << 19;

function inflate(data: Buffer[], size: number, take: (bytes: Uint8Array) => void): void {
  if (size <= MOST_AT_ONCE) {
    const packed = data.length === 1 ? data[0] : Buffer.concat(data);
    const unpacked = inflateSync(packed, { chunkSize: size + 64, maxOutputLength: size + 64 });
    if (data.length > 1) freeNow(packed);
    take(unpacked);
    freeNow(unpacked);
    return;
  }
  const { Unzlib }: typeof import('fflate') = createRequire(import.meta.url)('fflate');
  const stream = new Unzlib(take);
  const step = Math.max(256, Math.ceil((data.reduce((sum, { length }) => sum + length, 0) / size) * PIECE));
  for (const chunk of data) {
    for (let at = 0; at < chunk.length; at += step) stream.push(chunk.subarray(at, at + step));
  }
  stream.push(new Uint8Array(), true);
}

/**
 * Decodes the red, green or blue of any PNG, or its grey. Into 16 bits, 8-bit samples are multiplied by 256.
 * Unlike an image library it needs no `await`, which lets hooks ask for a height anywhere, and it skips the other channels.
 */
export function decodeChannel(bytes: Buffer, name: string, channel: 0 | 1 | 2, into: Uint8Array | Uint16Array): void {
  const header = readPngHeader(bytes, name);
  const { width, height } = header;
  if (width * height !== into.length) throw new SemapError(`${name} changed while it was being read.`);
  const { data, palette } = readPngChunks(bytes, name);
  const passes = passesOf(header, { channel, palette, into });
  const size = (Math.ceil((width * header.samples * header.depth) / 8) + 4) * (height + 8);
  let takeRow: ReturnType<Pass['open']> | undefined;
  let rest: Uint8Array = new Uint8Array();
  try {
    inflate(data, size, (piece) => {
      rest = rest.length ? Buffer.concat([rest, piece]) : piece;
      while (passes.length > 0 && rest.length >= passes[0].length) {
        const pass = passes[0];
        takeRow ??= pass.open();
        takeRow(rest.subarray(0, pass.length));
        rest = rest.subarray(pass.length);
        if (--pass.rows > 0) continue;
        passes.shift();
        takeRow = undefined;
      }
      if (passes.length === 0) rest = new Uint8Array();
    });
  } catch (error) {
    // A failed system call is not the image's fault.
    if ((error as NodeJS.ErrnoException).syscall) throw error;
    throw damagedPng(name, 'its pixels cannot be unpacked');
  }
  if (passes.length > 0) throw damagedPng(name, 'it is cut short');
}
