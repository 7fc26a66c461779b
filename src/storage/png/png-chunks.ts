import { crc32 } from 'node:zlib';
import { SemapError } from '../../api/errors.js';

export const PNG_SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);

/** By colour type: the samples in a pixel, and the bit depths allowed. */
const LAYOUTS: Record<number, [samples: number, depths: number[]]> = {
  0: [1, [1, 2, 4, 8, 16]],
  2: [3, [8, 16]],
  3: [1, [1, 2, 4, 8]],
  4: [2, [8, 16]],
  6: [4, [8, 16]],
};

export interface PngHeader {
  width: number;
  height: number;
  depth: number;
  samples: number;
  indexed: boolean;
  interlaced: boolean;
}

export const damagedPng = (name: string, cause: string): SemapError =>
  new SemapError(`${name} is damaged: ${cause}. Verify the game's files in Steam, or download the mod again.`);

export function readPngHeader(bytes: Buffer, name: string): PngHeader {
  if (!bytes.subarray(0, 8).equals(PNG_SIGNATURE.subarray(0, bytes.length))) {
    throw new SemapError(`${name} is not a PNG image.`);
  }
  if (bytes.length < 33) throw damagedPng(name, 'it is cut short');
  const [samples, depths] = LAYOUTS[bytes[25]] ?? [0, []];
  const [width, height, depth] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20), bytes[24]];
  if (crc32(bytes.subarray(12, 29)) !== bytes.readUInt32BE(29) || !depths.includes(depth) || !width || !height) {
    throw damagedPng(name, 'its header makes no sense');
  }
  return { width, height, depth, samples, indexed: bytes[25] === 3, interlaced: bytes[28] === 1 };
}

/** The compressed data and the palette. Other chunks are ignored, since a colour profile must not change heights. */
export function readPngChunks(bytes: Buffer, name: string): { data: Buffer[]; palette?: Buffer } {
  const data: Buffer[] = [];
  let palette: Buffer | undefined;
  for (let at = 8; at + 12 <= bytes.length; ) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (end + 4 > bytes.length) break;
    const type = bytes.toString('latin1', at + 4, at + 8);
    if (type === 'IEND') return { data, palette };
    if (type === 'IDAT' || type === 'PLTE') {
      if (crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32BE(end)) throw damagedPng(name, 'a checksum is wrong');
      if (type === 'IDAT') data.push(bytes.subarray(at + 8, end));
      else palette = bytes.subarray(at + 8, end);
    }
    at = end + 4;
  }
  throw damagedPng(name, 'it is cut short');
}
