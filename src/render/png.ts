import { crc32 } from 'node:zlib';
import type { Rect } from '../api/geometry.js';
import { PNG_SIGNATURE } from '../storage/png/png-chunks.js';
import { deflateBand, type Effort, joinSums, NO_BYTES, type Sum } from './deflate-band.js';
import type { Band } from './jobs.js';
import type { Strip } from './strip.js';

/** A band as one IDAT chunk, with the Adler-32 sum of its uncompressed bytes. */
export interface CompressedBand {
  json: Sum;
  body: Uint8Array;
}

function chunk(type: string, ...data: Uint8Array[]): Buffer {
  const bytes = Buffer.concat([Buffer.from(`0000${type}`, 'latin1'), ...data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(bytes.length - 12, 0);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

export function compressBand(strip: Strip, band: Band, effort: Effort = 'small'): CompressedBand {
  const { blocks, sum } = deflateBand(strip, band, effort);
  return { json: sum, body: chunk('IDAT', ...blocks) };
}

/** Gives a PNG file piece by piece: its header, the bands, and its end. */
export async function* pngPieces(
  { width, height }: Rect,
  alpha: boolean,
  bands: AsyncIterable<CompressedBand>,
): AsyncGenerator<Uint8Array> {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, alpha ? 6 : 2, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  yield Buffer.concat([PNG_SIGNATURE, chunk('IHDR', header), chunk('IDAT', Buffer.from([0x78, 0x01]))]);
  let sum = NO_BYTES;
  for await (const { json, body } of bands) {
    sum = joinSums(sum, json);
    yield body;
  }
  // The zlib stream ends with an empty last block, and the Adler-32 sum of all bands.
  const end = Buffer.from([0x03, 0x00, 0, 0, 0, 0]);
  end.writeUInt32BE(sum.adler, 2);
  yield Buffer.concat([chunk('IDAT', end), chunk('IEND')]);
}
