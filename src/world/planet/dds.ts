import { SemapError } from '../../api/errors.js';

/** The first picture in an uncompressed DDS file. The game reads no other kind as a planet's map. */
export interface DdsHeader {
  width: number;
  height: number;
  /** Bits in a sample. */
  depth: number;
  /** Samples in a pixel. */
  samples: number;
  /** Whether blue comes first in a pixel. */
  reversed: boolean;
  /** Where the pixels start in the file. */
  start: number;
}

type Layout = [depth: number, samples: number, reversed?: boolean];

const GREY_8: Layout = [8, 1];
const GREY_16: Layout = [16, 1];
const RGBA: Layout = [8, 4];
const BGRA: Layout = [8, 4, true];

/** By the DXGI format number of the newer header. */
const DXGI_LAYOUTS: Record<number, Layout> = {
  28: RGBA,
  29: RGBA,
  56: GREY_16,
  61: GREY_8,
  87: BGRA,
  88: BGRA,
  91: BGRA,
};
/** By the bits in a pixel and the mask of red, in the older header. */
const MASK_LAYOUTS: Record<string, Layout> = {
  '8 ff': GREY_8,
  '16 ffff': GREY_16,
  '24 ff': [8, 3],
  '24 ff0000': [8, 3, true],
  '32 ff': RGBA,
  '32 ff0000': BGRA,
};

export const isDds = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === 'DDS ';

const cutShort = (name: string): SemapError =>
  new SemapError(`${name} is damaged: it is cut short. Download the mod again.`);

export function readDdsHeader(bytes: Buffer, name: string): DdsHeader {
  const isNewer = bytes.toString('latin1', 84, 88) === 'DX10';
  const start = isNewer ? 148 : 128;
  if (bytes.length < start) throw cutShort(name);
  const layout = isNewer
    ? DXGI_LAYOUTS[bytes.readUInt32LE(128)]
    : MASK_LAYOUTS[`${bytes.readUInt32LE(88)} ${bytes.readUInt32LE(92).toString(16)}`];
  const [height, width] = [bytes.readUInt32LE(12), bytes.readUInt32LE(16)];
  if (!layout || !width || !height) {
    throw new SemapError(
      `${name} is a kind of DDS image that cannot be a planet's map. It must be uncompressed: 8-bit or 16-bit grey, or 8-bit RGBA.`,
    );
  }
  const [depth, samples, reversed = false] = layout;
  return { width, height, depth, samples, reversed, start };
}

/** Like `decodeChannel` for a PNG. */
export function decodeDdsChannel(bytes: Buffer, name: string, channel: number, into: Uint8Array | Uint16Array): void {
  const { width, height, depth, samples, reversed, start } = readDdsHeader(bytes, name);
  if (width * height !== into.length) throw new SemapError(`${name} changed while it was being read.`);
  const pixelBytes = (samples * depth) / 8;
  if (bytes.length < start + width * height * pixelBytes) throw cutShort(name);
  const first = start + (samples === 1 ? 0 : reversed ? 2 - channel : channel);
  const shift = into instanceof Uint16Array ? 0 : 8;
  for (let i = 0, at = first; i < into.length; i++, at += pixelBytes)
    into[i] = (depth === 16 ? bytes[at] | (bytes[at + 1] << 8) : bytes[at] << 8) >> shift;
}
