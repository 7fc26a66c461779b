import type { Vec3 } from '../api/geometry.js';
import { combine, cross, dot, length, subtract, unit } from './vector.js';

const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const ITERATIONS = 60;

const longest = (vectors: readonly Vec3[]): Vec3 =>
  vectors.reduce((best, one) => (length(one) > length(best) ? one : best));

const without = (vector: Vec3, axis: Vec3): Vec3 => combine(vector, 1, axis, -dot(vector, axis));

/** The direction in which the offsets spread most, by power iteration. Undefined if none is longer than `least`. */
function widest(offsets: readonly Vec3[], least: number): Vec3 | undefined {
  let axis = longest(offsets);
  if (length(axis) <= least) return undefined;
  for (let i = 0; i < ITERATIONS; i++) {
    const last = unit(axis);
    axis = offsets.reduce((sum, offset) => combine(sum, 1, offset, dot(offset, last)), [0, 0, 0] as Vec3);
  }
  // The sign is free. Fixing it keeps a picture from flipping when a point is added.
  const largest = axis.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most));
  return unit(combine(axis, Math.sign(largest), axis, 0));
}

/** Two unit vectors that span the plane which lies closest to the points. They spread most along the first. */
export function bestPlane(points: readonly Vec3[]): [across: Vec3, down: Vec3] {
  const mean = points.reduce((sum, point) => combine(sum, 1, point, 1 / points.length), [0, 0, 0] as Vec3);
  const offsets = points.map((point) => subtract(point, mean));
  const across = widest(offsets, 0) ?? AXES[0];
  const rest = offsets.map((offset) => without(offset, across));
  return [
    across,
    widest(rest, length(longest(offsets)) * 1e-9) ?? unit(longest(AXES.map((axis) => cross(axis, across)))),
  ];
}
