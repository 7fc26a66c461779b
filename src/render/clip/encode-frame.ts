import { TILE } from '../../geometry/tile-grid.js';
import { type CompressedBand, compressBand, pngPieces } from '../png.js';
import { Strip } from '../strip.js';

/** Gives the file in pieces. `pixels` are red, green, blue and alpha, not premultiplied. */
export async function encodePngFrame(
  pixels: Uint8Array,
  width: number,
  height: number,
  alpha: boolean,
): Promise<Uint8Array[]> {
  async function* bands(): AsyncGenerator<CompressedBand> {
    for (let y = 0; y < height; y += TILE) {
      const rows = Math.min(TILE, height - y);
      const strip = new Strip(0, y, width);
      strip.pixels.set(pixels.subarray(y * width * 4, (y + rows) * width * 4));
      yield compressBand(strip, { x: 0, y, width, height: rows, alpha, key: '' }, 'quick');
    }
  }
  const pieces: Uint8Array[] = [];
  for await (const piece of pngPieces({ x: 0, y: 0, width, height }, alpha, bands())) pieces.push(piece);
  return pieces;
}

/** `pixels` are red, green and blue. Colour is halved each way, which is the kind of JPEG that editors read most widely. */
export async function encodeJpegFrame(pixels: Uint8Array, width: number, height: number): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  sharp.cache(false);
  return sharp(pixels, { raw: { width, height, channels: 3 } })
    .jpeg({ quality: 93, optimiseCoding: false })
    .toBuffer();
}
