import { constants, deflateRawSync } from 'node:zlib';
import { BitWriter, BlockCode, TOKENS } from './huffman.js';
import type { Band } from './jobs.js';
import { PIXELS_AT_ONCE, type Strip, stripCode } from './strip.js';

const ADLER = 65521;
/**
 * In bytes. The Huffman code is built from a sample: `STRETCH` out of every `STEP`. zlib is tried on `TRIAL`, to see
 * if it does better.
 */
const [STRETCH, STEP, TRIAL] = [1024, 8191, 8192];
/**
 * zlib is some twenty times slower than Huffman coding alone, so it is used only where it is smaller by this factor.
 */
const WORTH_IT = 1.12;

/** `quick` never tries zlib on a band that has anything in it. It is for video frames, which come by the thousand. */
export type Effort = 'small' | 'quick';

/** The Adler-32 sum of some bytes, and how many they are. */
export interface Sum {
  adler: number;
  length: number;
}

export const NO_BYTES: Sum = { adler: 1, length: 0 };

export function joinSums(first: Sum, second: Sum): Sum {
  const less = (first.adler % 65536) + ADLER - 1;
  const high = Math.floor(first.adler / 65536) + Math.floor(second.adler / 65536) + (second.length % ADLER) * less;
  return {
    adler: (high % ADLER) * 65536 + ((less + (second.adler % 65536)) % ADLER),
    length: first.length + second.length,
  };
}

const zlib = (bytes: Uint8Array, strategy = constants.Z_DEFAULT_STRATEGY): Uint8Array =>
  deflateRawSync(bytes, { level: 6, strategy, finishFlush: constants.Z_SYNC_FLUSH });

const smaller = (a: Uint8Array, b: Uint8Array): Uint8Array => (a.length <= b.length ? a : b);

/**
 * Compresses filtered rows without searching for repeats. Shaded relief has few, so this does nearly as well as zlib.
 */
function huffmanOnly(
  { room: { filtered, coded, table } }: Strip,
  length: number,
): { bytes: Uint8Array; trialSize: number } {
  const { run, buffer } = stripCode;
  const tokens = new Uint32Array(buffer, table, TOKENS).fill(0);
  for (let at = 1; at < length; at += STEP)
    run.countTokens(filtered + at, filtered + Math.min(length, at + STRETCH), table);
  const code = new BlockCode(tokens);
  code.fillTable(tokens);
  const writer = new BitWriter(new Uint8Array(buffer, coded));
  const middle = filtered + (length >> 1);
  const trialSize = run.writeTokens(middle, middle + TRIAL, table, coded, 0) / 8;
  code.writeHeader(writer);
  writer.position = run.writeTokens(filtered, filtered + length, table, coded, writer.position);
  return { bytes: writer.bytes.slice(0, code.writeEnd(writer)), trialSize };
}

/**
 * Compresses a band into deflate blocks that refer to nothing before them and end on a whole byte, so that bands can
 * be joined in any order.
 */
export function deflateBand(
  strip: Strip,
  { x, y, width, height, alpha }: Band,
  effort: Effort,
): { blocks: Uint8Array[]; sum: Sum } {
  const { run, buffer } = stripCode;
  const { zeros, filtered } = strip.room;
  const samples = alpha ? 4 : 3;
  const rowsAtOnce = Math.ceil(height / Math.ceil(height / Math.max(1, Math.floor(PIXELS_AT_ONCE / width))));
  const blocks: Uint8Array[] = [];
  let sum = NO_BYTES;
  let repetitive = false;
  for (let top = 0, count = 0; top < height; top += rowsAtOnce, count++) {
    const rows = Math.min(rowsAtOnce, height - top);
    const length = rows * (width * samples + 1);
    run.filterRows(strip.addressOf(x, y + top), strip.width * 4, width, rows, samples, zeros, filtered);
    sum = joinSums(sum, { adler: run.adler32(filtered, length) >>> 0, length });
    const raw = new Uint8Array(buffer, filtered, length);
    const quick = length > 2 * TRIAL ? huffmanOnly(strip, length) : undefined;
    if (quick && effort === 'small' && count % 4 === 0) {
      const trial = zlib(raw.subarray(length >> 1, (length >> 1) + TRIAL));
      repetitive = quick.trialSize > trial.length * WORTH_IT;
    }
    // A nearly empty picture gives too little for a trial to judge, and is quick to compress both ways.
    if (!quick || quick.bytes.length < length / 100) blocks.push(smaller(zlib(raw), zlib(raw, constants.Z_RLE)));
    else if (effort === 'quick') blocks.push(quick.bytes);
    else blocks.push(repetitive || quick.bytes.length < length / 16 ? zlib(raw) : quick.bytes);
  }
  return { blocks, sum };
}
