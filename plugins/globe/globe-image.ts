import { type Coordinates, toDirection, type Vec3 } from 'semap/plugin';
import type { Rgb } from '../shade/color.js';

/** The colour of the ground at a latitude and longitude, before the globe is lit. */
export type GroundColor = (latitude: number, longitude: number) => Rgb;

const DEGREE = Math.PI / 180;
/** The direction of the light, as right, up and towards the viewer. */
const LIGHT = [-0.5, 0.5, Math.SQRT1_2];

/** The directions of right, up and towards the viewer, for a globe that is seen from above `centre` with north up. */
export function globeAxes({ latitude, longitude }: Coordinates): [right: Vec3, up: Vec3, front: Vec3] {
  return [
    toDirection({ latitude: 0, longitude: longitude + 90 }),
    toDirection({ latitude: latitude + 90, longitude }),
    toDirection({ latitude, longitude }),
  ];
}

function globePixels(size: number, centre: Coordinates, colorAt: GroundColor, shadow: number): Uint8ClampedArray {
  const pixels = new Uint8ClampedArray(size * size * 4);
  const [sin, cos] = [Math.sin(centre.latitude * DEGREE), Math.cos(centre.latitude * DEGREE)];
  const half = size / 2;
  for (let i = 0; i < size * size; i++) {
    const right = ((i % size) + 0.5 - half) / half;
    const up = (half - Math.floor(i / size) - 0.5) / half;
    const fromCentre = Math.hypot(right, up);
    const alpha = Math.min(1, (1 - fromCentre) * half + 0.5);
    if (alpha <= 0) continue;
    const front = Math.sqrt(Math.max(0, 1 - fromCentre ** 2));
    const latitude = Math.asin(Math.max(-1, Math.min(1, front * sin + up * cos))) / DEGREE;
    const longitude = centre.longitude + Math.atan2(right, front * cos - up * sin) / DEGREE;
    const lit = Math.max(0, right * LIGHT[0] + up * LIGHT[1] + front * LIGHT[2]);
    const brightness = 1 - shadow + shadow * 1.05 * lit ** 0.8;
    pixels.set([...colorAt(latitude, longitude).map((channel) => channel * brightness), alpha * 255], i * 4);
  }
  return pixels;
}

/** A lit globe `size` pixels across, as a `data:` address. `shadow`, from 0 to 1, is how dark its unlit side is. */
export async function globeImage(
  size: number,
  centre: Coordinates,
  colorAt: GroundColor,
  shadow: number,
): Promise<string> {
  const { default: sharp } = await import('sharp');
  const raw = { width: size, height: size, channels: 4 } as const;
  const png = await sharp(globePixels(size, centre, colorAt, shadow), { raw })
    .png()
    .toBuffer();
  return `data:image/png;base64,${png.toString('base64')}`;
}
