import { createRequire } from 'node:module';
import { inflateSync } from 'node:zlib';
import { SemapError } from '../errors.js';
import { Wasm } from '../wasm.js';
import { damagedPng, type PngHeader, readPngChunks, readPngHeader } from './png-chunks.js';

/** Node's zlib is the quickest, but without a callback it unpacks only all at once. Larger images are streamed. */
const MOST_AT_ONCE = 72 << 20;
/** About so many bytes are then unpacked at a time. */
const PIECE = 1 << 19;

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

const code = new Wasm<'unfilter' | 'joinBytes'>('unfilter');

/** Where each of `width` rows or columns goes when only `size` are kept, the first and last among them; else -1. */
function thinning(width: number, size: number): Int32Array {
  const places = new Int32Array(width).fill(-1);
  for (let i = 0; i < size; i++) places[Math.round((i * (width - 1)) / (size - 1 || 1))] = i;
  return places;
}

/** Takes a filtered row at each step, having said how many bytes it wants. */
function* readRows(
  header: PngHeader,
  palette: Buffer | undefined,
  channel: number,
  into: Uint8Array | Uint16Array,
  size: number,
): Generator<number, void, Uint8Array> {
  const { width, height, depth, samples, indexed } = header;
  const sampleBytes = depth === 16 ? 2 : 1;
  const first = 1 + (samples >= 3 ? channel : 0) * sampleBytes;
  const most = 2 ** depth - 1;
  const places = size < width ? thinning(width, size) : undefined;
  for (const [left, top, across, down] of header.interlaced ? ADAM7 : WHOLE) {
    const count = Math.ceil((width - left) / across);
    const rowBytes = Math.ceil((count * samples * depth) / 8);
    if (count <= 0) continue;
    const [source, high, low, expanded, joined] = code.layOut(rowBytes + 1, count, count, count, count * 2);
    const { unfilter, joinBytes } = code.run;
    const memory = new Uint8Array(code.buffer).fill(0, high, joined);
    const values = indexed || depth < 8 ? expanded : high;
    const row =
      into instanceof Uint16Array
        ? new Uint16Array(code.buffer, joined, count)
        : memory.subarray(values, values + count);
    for (let y = top; y < height; y += down) {
      memory.set(yield rowBytes + 1, source);
      const filter = memory[source];
      if (!unfilter(filter, source + first, samples * sampleBytes, high, Math.min(count, rowBytes)))
        throw new Error('unknown filter');
      for (let i = 0; values === expanded && i < count; i++) {
        const value = (memory[high + ((i * depth) >> 3)] >> (8 - depth - ((i * depth) & 7))) & most;
        memory[expanded + i] = indexed ? (palette?.[value * 3 + channel] ?? 0) : (value * 255) / most;
      }
      if (into instanceof Uint16Array) {
        if (depth === 16) unfilter(filter, source + first + 1, samples * 2, low, count);
        joinBytes(values, low, joined, count);
      }
      if (places) {
        for (let i = 0; places[y] >= 0 && i < count; i++) {
          const x = places[left + i * across];
          if (x >= 0) into[places[y] * size + x] = row[i];
        }
      } else if (across === 1) into.set(row, y * width);
      else for (let i = 0; i < count; i++) into[y * width + left + i * across] = row[i];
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
  const step = Math.max(256, Math.ceil((data.reduce((sum, { length }) => sum + length, 0) / size) * PIECE));
  for (const chunk of data) {
    for (let at = 0; at < chunk.length; at += step) stream.push(chunk.subarray(at, at + step));
  }
  stream.push(new Uint8Array(), true);
}

/**
 * Decodes the red, green or blue of any PNG, or its grey. Into 16 bits, 8-bit samples are multiplied by 256.
 * Unlike an image library it needs no `await`, which lets hooks ask for a height anywhere, and it skips the other channels.
 * A square image may be `thinned` to fit a smaller square.
 */
export function decodeChannel(
  bytes: Buffer,
  name: string,
  channel: 0 | 1 | 2,
  into: Uint8Array | Uint16Array,
  thinned = false,
): void {
  const header = readPngHeader(bytes, name);
  const { width, height } = header;
  if (thinned ? width !== height || width * width < into.length : width * height !== into.length)
    throw new SemapError(`${name} changed while it was being read.`);
  const { data, palette } = readPngChunks(bytes, name);
  const rows = readRows(header, palette, channel, into, thinned ? Math.sqrt(into.length) : width);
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
