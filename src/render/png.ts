import { constants, crc32, deflateRawSync } from 'node:zlib';
import type { Rect } from '../api/geometry.js';
import { PNG_SIGNATURE } from '../planet/png-chunks.js';
import type { Band } from '../workers/jobs.js';
import type { Strip } from './strip.js';

/** One IDAT chunk of deflate blocks that refer to nothing before them and end on a byte, so any can follow any. */
export interface CompressedBand {
  /** The Adler-32 sum and the length of the filtered rows. */
  json: { adler: number; length: number };
  body: Uint8Array;
}

const ADLER = 65521;

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.allocUnsafe(data.length + 12);
  bytes.writeUInt32BE(data.length, 0);
  bytes.write(type, 4, 'latin1');
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

export function compressBand(strip: Strip, band: Band): CompressedBand {
  const n = band.alpha ? 4 : 3;
  const rows = new Uint8Array((band.width * n + 1) * band.height);
  let o = 0;
  for (let y = 0; y < band.height; y++) {
    const row = strip.row(band.x, band.y + y, band.width);
    rows[o++] = 1;
    for (let x = 0; x < row.length; x += 4)
      for (let c = 0; c < n; c++) rows[o++] = row[x + c] - (x ? row[x + c - 4] : 0);
  }
  let [a, b] = [1, 0];
  for (let i = 0; i < o; i++) {
    a = (a + rows[i]) % ADLER;
    b = (b + a) % ADLER;
  }
  return {
    json: { adler: b * 65536 + a, length: o },
    body: chunk('IDAT', deflateRawSync(rows, { level: 1, finishFlush: constants.Z_SYNC_FLUSH })),
  };
}

/** The file around its bands. */
export function* pngPieces(
  { width, height }: Rect,
  alpha: boolean,
  bands: Iterable<CompressedBand>,
): Generator<Uint8Array> {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, alpha ? 6 : 2, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  yield Buffer.concat([PNG_SIGNATURE, chunk('IHDR', header), chunk('IDAT', Buffer.from([0x78, 0x01]))]);
  let [low, high] = [1, 0];
  for (const { json, body } of bands) {
    high = (high + Math.floor(json.adler / 65536) + (json.length % ADLER) * (low + ADLER - 1)) % ADLER;
    low = (low + (json.adler % 65536) + ADLER - 1) % ADLER;
    yield body;
  }
  // An empty last block, then the sum.
  const end = Buffer.from([0x03, 0x00, high >> 8, high & 255, low >> 8, low & 255]);
  yield Buffer.concat([chunk('IDAT', end), chunk('IEND', new Uint8Array())]);
}
