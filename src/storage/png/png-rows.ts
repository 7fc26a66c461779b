import { Wasm } from '../wasm.js';
import type { PngHeader } from './png-chunks.js';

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

/** Where one channel of an image goes. */
export interface Target {
  channel: number;
  palette: Buffer | undefined;
  into: Uint8Array | Uint16Array;
}

/** A stretch of the unpacked image: `rows` filtered rows of `length` bytes. `open` gives what takes each in turn. */
export interface Pass {
  rows: number;
  length: number;
  open(): (bytes: Uint8Array) => void;
}

/** Looks up indexed colours, and widens samples of less than a byte. */
function expand(from: Uint8Array, to: Uint8Array, { depth, indexed }: PngHeader, { palette, channel }: Target): void {
  const most = 2 ** depth - 1;
  for (let i = 0; i < to.length; i++) {
    const value = (from[(i * depth) >> 3] >> (8 - depth - ((i * depth) & 7))) & most;
    to[i] = indexed ? (palette?.[value * 3 + channel] ?? 0) : (value * 255) / most;
  }
}

/** Puts a row's samples at every `step`th place from `first`. */
function scatter(row: Target['into'], into: Target['into'], first: number, step: number): void {
  for (let i = 0; i < row.length; i++) into[first + i * step] = row[i];
}

export function passesOf(header: PngHeader, target: Target): Pass[] {
  const { width, height, depth, samples, indexed } = header;
  const { channel, into } = target;
  const sampleBytes = depth === 16 ? 2 : 1;
  const first = 1 + (samples >= 3 ? channel : 0) * sampleBytes;
  const isWide = into instanceof Uint16Array;

  return (header.interlaced ? ADAM7 : WHOLE).flatMap(([left, top, across, down]) => {
    const [count, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    const rowBytes = Math.ceil((count * samples * depth) / 8);
    const open: Pass['open'] = () => {
      const [source, high, low, expanded, joined] = code.layOut(rowBytes + 1, count, count, count, count * 2);
      const { unfilter, joinBytes } = code.run;
      const memory = new Uint8Array(code.buffer).fill(0, high, joined);
      const values = indexed || depth < 8 ? expanded : high;
      const narrow = memory.subarray(values, values + count);
      const row = isWide ? new Uint16Array(code.buffer, joined, count) : narrow;
      let y = top;
      return (bytes) => {
        memory.set(bytes, source);
        if (!unfilter(bytes[0], source + first, samples * sampleBytes, high, Math.min(count, rowBytes)))
          throw new Error('unknown filter');
        if (values === expanded) expand(memory.subarray(high), narrow, header, target);
        if (isWide && depth === 16) unfilter(bytes[0], source + first + 1, samples * 2, low, count);
        if (isWide) joinBytes(values, low, joined, count);
        if (across === 1) into.set(row, y * width);
        else scatter(row, into, y * width + left, across);
        y += down;
      };
    };
    return count > 0 && rows > 0 ? [{ rows, length: rowBytes + 1, open }] : [];
  });
}
