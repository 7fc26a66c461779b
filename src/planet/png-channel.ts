import { createRequire } from 'node:module';
import { inflateSync } from 'node:zlib';
import { SemapError } from '../errors.js';
import { damagedPng, type PngHeader, readPngChunks, readPngHeader } from './png-chunks.js';

/** Node's zlib is the quickest, but without a callback it unpacks only all at once. Larger images are streamed. */
const MOST_AT_ONCE = 72 << 20;

/** The first column and row of each pass, and its steps across and down. */
const WHOLE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** Undoes a row's filter for every `step`th byte from `from`. Such bytes depend on no others. */
function unfilter(
  filter: number,
  source: Uint8Array,
  from: number,
  step: number,
  row: Uint8Array,
  count: number,
): void {
  // `row` holds the row above on entry.
  let left = 0;
  let corner = 0;
  if (filter === 0) for (let i = 0; i < count; i++) row[i] = source[from + i * step];
  else if (filter === 1) for (let i = 0; i < count; i++) row[i] = left = (left + source[from + i * step]) & 255;
  else if (filter === 2) for (let i = 0; i < count; i++) row[i] += source[from + i * step];
  else if (filter === 3) {
    for (let i = 0; i < count; i++) row[i] = left = (source[from + i * step] + ((left + row[i]) >> 1)) & 255;
  } else if (filter === 4) {
    for (let i = 0; i < count; i++) {
      const above = row[i];
      const toLeft = Math.abs(above - corner);
      const toAbove = Math.abs(left - corner);
      const toCorner = Math.abs(left + above - 2 * corner);
      const guess = toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
      row[i] = left = (source[from + i * step] + guess) & 255;
      corner = above;
    }
  } else throw new Error('unknown filter');
}

function joinBytes(
  high: Uint8Array,
  low: Uint8Array,
  into: Uint16Array,
  at: number,
  step: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) into[at + i * step] = (high[i] << 8) | low[i];
}

/** Takes a filtered row at each step, having said how many bytes it wants. */
function* readRows(
  header: PngHeader,
  palette: Buffer | undefined,
  channel: number,
  into: Uint8Array | Uint16Array,
): Generator<number, void, Uint8Array> {
  const { width, height, depth, samples, indexed } = header;
  const sampleBytes = depth === 16 ? 2 : 1;
  const first = 1 + (samples >= 3 ? channel : 0) * sampleBytes;
  const most = 2 ** depth - 1;
  for (const [left, top, across, down] of header.interlaced ? ADAM7 : WHOLE) {
    const count = Math.ceil((width - left) / across);
    const rowBytes = Math.ceil((count * samples * depth) / 8);
    const [high, low, expanded] = [new Uint8Array(count), new Uint8Array(count), new Uint8Array(count)];
    for (let y = top; y < height && count > 0; y += down) {
      const source = yield rowBytes + 1;
      unfilter(source[0], source, first, samples * sampleBytes, high, Math.min(count, rowBytes));
      let values = high;
      if (indexed || depth < 8) {
        values = expanded;
        for (let i = 0; i < count; i++) {
          const value = (high[(i * depth) >> 3] >> (8 - depth - ((i * depth) & 7))) & most;
          values[i] = indexed ? (palette?.[value * 3 + channel] ?? 0) : (value * 255) / most;
        }
      }
      const at = y * width + left;
      if (into instanceof Uint16Array) {
        if (depth === 16) unfilter(source[0], source, first + 1, samples * 2, low, count);
        joinBytes(values, low, into, at, across, count);
      } else if (across === 1) into.set(values, at);
      else for (let i = 0; i < count; i++) into[at + i * across] = values[i];
    }
  }
}

function inflate(data: Buffer[], size: number, take: (bytes: Uint8Array) => void): void {
  if (size <= MOST_AT_ONCE) {
    const packed = data.length === 1 ? data[0] : Buffer.concat(data);
    take(inflateSync(packed, { chunkSize: size + 64, maxOutputLength: size + 64 }));
    return;
  }
  const { Unzlib }: typeof import('fflate') = createRequire(import.meta.url)('fflate');
  const stream = new Unzlib(take);
  for (const chunk of data) {
    for (let at = 0; at < chunk.length; at += 16384) stream.push(chunk.subarray(at, at + 16384));
  }
  stream.push(new Uint8Array(), true);
}

/**
 * Decodes the red, green or blue of any PNG, or its grey. Into 16 bits, 8-bit samples are multiplied by 256.
 * Unlike an image library it needs no `await`, which lets hooks ask for a height anywhere, and it skips the other channels.
 */
export function decodeChannel(bytes: Buffer, name: string, channel: 0 | 1 | 2, into: Uint8Array | Uint16Array): void {
  const header = readPngHeader(bytes, name);
  if (header.width * header.height !== into.length) throw new SemapError(`${name} changed while it was being read.`);
  const { data, palette } = readPngChunks(bytes, name);
  const rows = readRows(header, palette, channel, into);
  const size = (Math.ceil((header.width * header.samples * header.depth) / 8) + 4) * (header.height + 8);
  let wanted = rows.next();
  let rest: Uint8Array = new Uint8Array();
  try {
    inflate(data, size, (piece) => {
      rest = rest.length ? Buffer.concat([rest, piece]) : piece;
      while (!wanted.done && rest.length >= wanted.value) {
        const row = rest.subarray(0, wanted.value);
        rest = rest.subarray(wanted.value);
        wanted = rows.next(row);
      }
      if (wanted.done) rest = new Uint8Array();
    });
  } catch {
    throw damagedPng(name, 'its pixels cannot be unpacked');
  }
  if (!wanted.done) throw damagedPng(name, 'it is cut short');
}
