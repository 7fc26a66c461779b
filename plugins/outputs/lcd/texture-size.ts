import type { Image } from './dds.js';

/** At Medium and Low texture quality the game skips the first mip levels, and those that remain need whole blocks. */
const SIDE_MULTIPLE = 16;

/** An RGBA picture at the next size that the game can use. It is stretched, not padded, so that it fills its screen. */
export async function stretchedToFit(picture: Image): Promise<Image> {
  const [width, height] = [picture.width, picture.height].map(
    (side) => Math.ceil(side / SIDE_MULTIPLE) * SIDE_MULTIPLE,
  );
  if (width === picture.width && height === picture.height) return picture;
  const { default: sharp } = await import('sharp');
  const raw = { width: picture.width, height: picture.height, channels: 4 } as const;
  const data = await sharp(picture.data, { raw, limitInputPixels: false })
    .resize(width, height, { fit: 'fill' })
    .raw()
    .toBuffer();
  return { width, height, data };
}
