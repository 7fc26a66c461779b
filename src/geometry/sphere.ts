import type { Coordinates, Vec3 } from '../api/geometry.js';
import { combine, cross, unit } from './vector.js';

export const DEGREE = Math.PI / 180;

/** The latitude and longitude of a direction from the planet's centre. */
export function toCoordinates([x, y, z]: Vec3): Coordinates {
  return {
    latitude: Math.atan2(-y, Math.sqrt(x * x + z * z)) / DEGREE + 0,
    longitude: Math.atan2(0 - x, z) / DEGREE + 0,
  };
}

/** The direction, of length 1, from the planet's centre to a latitude and longitude. */
export function toDirection({ latitude, longitude }: Coordinates): Vec3 {
  const ring = Math.cos(latitude * DEGREE);
  return [-ring * Math.sin(longitude * DEGREE), -Math.sin(latitude * DEGREE), ring * Math.cos(longitude * DEGREE)];
}

/** Unit vectors along the ground. At a pole they are those of the meridian that `toCoordinates` gives. */
export function compass(direction: Vec3): { east: Vec3; north: Vec3 } {
  const east = toDirection({ latitude: 0, longitude: toCoordinates(direction).longitude + 90 });
  return { east, north: unit(cross(direction, east)) };
}

/** From a unit direction, `angle` radians along a great circle, on a bearing in degrees. */
export function advance(from: Vec3, bearing: number, angle: number): Vec3 {
  const { east, north } = compass(from);
  const heading = combine(north, Math.cos(bearing * DEGREE), east, Math.sin(bearing * DEGREE));
  return combine(from, Math.cos(angle), heading, Math.sin(angle));
}

/** Roughly the middle of the smallest cap that holds the unit directions. Only the outermost ones affect it. */
export function middleOf(directions: readonly Vec3[]): Vec3 {
  if (directions.length === 0) return [0, 0, 1];
  let middle = directions[0];
  // Bădoiu and Clarkson: step towards the farthest point, by less each time.
  for (let step = 2; step < 200; step++) {
    let farthest = middle;
    let greatest = -1;
    for (const d of directions) {
      const distance = (d[0] - middle[0]) ** 2 + (d[1] - middle[1]) ** 2 + (d[2] - middle[2]) ** 2;
      if (distance > greatest) {
        greatest = distance;
        farthest = d;
      }
    }
    middle = combine(middle, 1 - 1 / step, farthest, 1 / step);
  }
  return unit(middle);
}
