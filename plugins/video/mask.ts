import { outlineOf } from './dial.js';

/** A grey PNG that is white where a minimap is, and black around it. */
export async function maskPicture(size: number, shape: 'round' | 'square'): Promise<Uint8Array> {
  const { margin, radius } = outlineOf(size, shape);
  const pastCorner = (pixel: number): number => Math.abs(pixel + 0.5 - size / 2) - (size / 2 - margin - radius);
  const grey = new Uint8ClampedArray(size * size).map((_, i) => {
    const [across, down] = [pastCorner(i % size), pastCorner(Math.floor(i / size))];
    return 255 * (radius + 0.5 - Math.hypot(Math.max(0, across), Math.max(0, down)));
  });
  const { default: sharp } = await import('sharp');
  return sharp(grey, { raw: { width: size, height: size, channels: 1 } })
    .toColourspace('b-w')
    .png()
    .toBuffer();
}
