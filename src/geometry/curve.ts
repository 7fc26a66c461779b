import type { Vec3 } from '../api/geometry.js';
import { combine, length, subtract } from './vector.js';

/** Bisects the turn at one end of a chord. It shortens at sharp turns and beside short steps, so curves never loop. */
function tangent(chord: Vec3, neighbour: Vec3 | undefined): Vec3 {
  const own = length(chord);
  const other = neighbour ? length(neighbour) : 0;
  if (!neighbour || other === 0 || own === 0) return chord;
  const reach = Math.min(1, Math.sqrt((2 * other) / own)) / 2;
  return combine(chord, reach, neighbour, (reach * own) / other);
}

/** The way that a smooth line takes from `from`, at 0, to `to`, at 1, given the points on either side. */
export function smoothCurve(
  before: Vec3 | undefined,
  from: Vec3,
  to: Vec3,
  after: Vec3 | undefined,
): (t: number) => Vec3 {
  const chord = subtract(to, from);
  const start = tangent(chord, before && subtract(from, before));
  const end = tangent(chord, after && subtract(after, to));
  return (t) => {
    const along = t * t * (3 - 2 * t);
    const leave = t * (1 - t) * (1 - t);
    const arrive = t * t * (t - 1);
    return [
      from[0] + chord[0] * along + start[0] * leave + end[0] * arrive,
      from[1] + chord[1] * along + start[1] * leave + end[1] * arrive,
      from[2] + chord[2] * along + start[2] * leave + end[2] * arrive,
    ];
  };
}
