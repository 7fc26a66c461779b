import type { Rect } from '../api/geometry.js';

/** The longest side that each format allows. */
export const LONGEST_SIDE = { png: 2 ** 31 - 1, webp: 16383, jpeg: 65500 };

export async function encodeLossy(
  pixels: Uint8Array,
  { width, height }: Rect,
  format: 'webp' | 'jpeg',
): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  sharp.cache(false);
  const image = sharp(pixels, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  // Thin coloured lines and small text need their colour at full resolution.
  if (format === 'jpeg')
    return image.flatten({ background: '#ffffff' }).jpeg({ quality: 90, chromaSubsampling: '4:4:4' }).toBuffer();
  return image.webp({ quality: 90, smartSubsample: true, effort: 2 }).toBuffer();
}
