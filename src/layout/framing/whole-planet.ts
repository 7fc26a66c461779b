import type { Vec3 } from '../../api/geometry.js';
import type { Crop } from '../../api/projection.js';
import { toCoordinates } from '../../geometry/sphere.js';
import { angleBetween } from '../../geometry/vector.js';
import { ZoomedProjection } from '../../geometry/zoomed-projection.js';
import { type FramedSheet, ProjectedSheet } from '../projected-sheet.js';

/** Radians from the centre of the `local` projection. Farther out the ground is smeared, and past π there is none. */
const FARTHEST = (150 * Math.PI) / 180;
/** The map's edge lies on a multiple of this many degrees, so that a small edit keeps the terrain that was painted. */
const LONGITUDE_STEP = 5;

/** Whether a crop of the `local` projection reaches so far round the planet that its corners are smeared or blank. */
export function reachesFarSide({ started }: ProjectedSheet, { window, zoom = 1 }: Crop): boolean {
  const { instance, projection, focus } = started;
  if (!instance.isBuiltIn || !focus) return false;
  const zoomed = new ZoomedProjection(projection, zoom);
  return [0, 1, 2, 3].some((corner) => {
    const direction = zoomed.inverse(window.x + (corner & 1) * window.width, window.y + (corner >> 1) * window.height);
    return !direction || angleBetween(direction, focus) > FARTHEST;
  });
}

/** The longitude in the middle of the widest stretch that has none of the directions. */
export function emptiestLongitude(directions: readonly Vec3[]): number {
  const longitudes = directions.map((direction) => toCoordinates(direction).longitude).sort((a, b) => a - b);
  let [widest, middle] = [0, -180];
  for (const [i, longitude] of longitudes.entries()) {
    const gap = (longitudes[i + 1] ?? longitudes[0] + 360) - longitude;
    if (gap > widest) [widest, middle] = [gap, longitude + gap / 2];
  }
  return ((Math.round(middle / LONGITUDE_STEP) * LONGITUDE_STEP + 540) % 360) - 180;
}

/** The whole planet, filling a picture of the crop's size. It is cut open where it has least to show. */
export async function wholePlanet(
  { recorder }: ProjectedSheet,
  crop: Crop,
  shown: readonly Vec3[],
): Promise<FramedSheet> {
  const { width, height } = crop.window;
  const edge = emptiestLongitude(shown);
  const options = { minLongitude: edge, maxLongitude: edge, aspect: width / height };
  const projected = new ProjectedSheet(recorder, await recorder.pluginByName('projection', 'equirectangular', options));
  const zoom = width / projected.started.projection.width;
  return { projected, crop: { ...crop, zoom, window: { x: 0, y: 0, width, height } } };
}
