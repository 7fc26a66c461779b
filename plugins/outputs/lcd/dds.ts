import { writeColorBlock } from './color-block.js';

export interface Image {
  width: number;
  height: number;
  data: Uint8Array;
}

const HEADER_BYTES = 128;
const BLOCK_BYTES = 16;

const blocks = (pixels: number): number => Math.ceil(pixels / 4);
const byteLength = ({ width, height }: Image): number => blocks(width) * blocks(height) * BLOCK_BYTES;

/** Turns RGBA into RGB over black, which is a screen's own colour. Direct3D wants whole blocks, so an odd size gets a black edge. */
function flatten({ width, height, data }: Image): Image {
  const padded = { width: blocks(width) * 4, height: blocks(height) * 4 };
  const rgb = new Uint8Array(padded.width * padded.height * 3);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0, to = y * padded.width * 3; x < width; x++, from += 4) {
      for (let channel = 0; channel < 3; channel++) rgb[to++] = (data[from + channel] * data[from + 3] + 127) / 255;
    }
  }
  return { ...padded, data: rgb };
}

function halve({ width, height, data }: Image): Image {
  const half = { width: Math.max(1, width >> 1), height: Math.max(1, height >> 1) };
  const rgb = new Uint8Array(half.width * half.height * 3);
  const right = width > 1 ? 3 : 0;
  const below = height > 1 ? width * 3 : 0;
  for (let y = 0, to = 0; y < half.height; y++) {
    for (let x = 0; x < half.width; x++) {
      for (let at = (y * width + x) * 6, end = at + 3; at < end; at++) {
        rgb[to++] = (data[at] + data[at + right] + data[at + below] + data[at + right + below] + 2) >> 2;
      }
    }
  }
  return { ...half, data: rgb };
}

function writeHeader(file: Buffer, levels: Image[]): void {
  const words = {
    4: 124, // the header's size
    8: 0xa1007, // it gives caps, height, width, pixel format, mip count and linear size
    12: levels[0].height,
    16: levels[0].width,
    20: byteLength(levels[0]),
    28: levels.length,
    76: 32, // the pixel format's size
    80: 4, // the format is named by four letters
    108: 0x401008, // a texture with mip maps
  };
  for (const [offset, word] of Object.entries(words)) file.writeUInt32LE(word, Number(offset));
  file.write('DDS ', 0, 'latin1');
  file.write('DXT5', 84, 'latin1');
}

/** Sets the alpha of every pixel: a block whose selectors are all 0 takes its first alpha value throughout. */
export function withAlpha(dds: Uint8Array, alpha: number): Uint8Array {
  const copy = Uint8Array.from(dds);
  for (let offset = HEADER_BYTES; offset < copy.length; offset += BLOCK_BYTES) copy[offset] = copy[offset + 1] = alpha;
  return copy;
}

/** An opaque BC3 file with mip maps down to one pixel, from RGBA. */
export function encodeDds(picture: Image): Uint8Array {
  const levels = [flatten(picture)];
  for (let last = levels[0]; last.width > 1 || last.height > 1; levels.push(last)) last = halve(last);
  const file = Buffer.alloc(levels.reduce((sum, image) => sum + byteLength(image), HEADER_BYTES));
  writeHeader(file, levels);

  const block = new Float64Array(48);
  let offset = HEADER_BYTES;
  for (const { width, height, data } of levels) {
    for (let top = 0; top < height; top += 4) {
      for (let left = 0; left < width; left += 4, offset += BLOCK_BYTES) {
        for (let pixel = 0; pixel < 16; pixel++) {
          const at = (Math.min(height - 1, top + (pixel >> 2)) * width + Math.min(width - 1, left + (pixel & 3))) * 3;
          for (let channel = 0; channel < 3; channel++) block[pixel * 3 + channel] = data[at + channel];
        }
        writeColorBlock(block, file, offset + 8);
      }
    }
  }
  return withAlpha(file, 255);
}
