import type { Vec3 } from '../../api/geometry.js';
import { advance } from '../../geometry/sphere.js';
import { dot, subtract, unit } from '../../geometry/vector.js';

/** A travelled way of more points than this is framed by about so many of them. */
const MOST_POINTS = 2000;
/** The outermost point is kept in this many directions. No other then lies more than a spot's size beyond them. */
const BEARINGS = 64;
/** The cosine of the angle from the first point within which that holds. */
const LEAST_COSINE = 0.5;

/**
 * Chooses the points that stand for a long track when a sheet is framed: evenly spaced ones, and the outermost. It gives
 * the indexes into `directions`, which have length 1, or undefined if all are needed.
 */
export function sampleTrack(directions: readonly Vec3[]): Set<number> | undefined {
  const stride = Math.floor(directions.length / MOST_POINTS);
  const [first] = directions;
  if (stride < 2 || directions.some((direction) => dot(direction, first) < LEAST_COSINE)) return undefined;
  const chosen = new Set<number>();
  for (let index = 0; index < directions.length; index += stride) chosen.add(index);
  for (let bearing = 0; bearing < 360; bearing += 360 / BEARINGS) {
    const [x, y, z] = unit(subtract(advance(first, bearing, 1), advance(first, bearing, -1)));
    let [outermost, reach] = [0, 0];
    for (let index = 0; index < directions.length; index++) {
      const along = directions[index][0] * x + directions[index][1] * y + directions[index][2] * z;
      if (along > reach) [outermost, reach] = [index, along];
    }
    chosen.add(outermost);
  }
  return chosen;
}
