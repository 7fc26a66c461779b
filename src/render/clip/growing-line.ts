import type { LineShape, Location } from '../../api/figures.js';
import type { Vec3 } from '../../api/geometry.js';
import { smoothCurve } from '../../geometry/curve.js';
import { type Forward, projectLine } from '../../geometry/polyline.js';
import { combine } from '../../geometry/vector.js';
import { isWorld } from '../../layout/plotter.js';

/** A curve is followed in steps of about this many pixels, and at most this many steps between two points. */
const [STEP, MOST_STEPS] = [4, 256];

const rounded = (value: number): number => Math.round(value * 100) / 100;

/** The time of each point of a world-space line, which a layer gives in `data.seconds`. */
export function secondsOf({ data, points }: LineShape): number[] | undefined {
  const seconds = (data as { seconds?: unknown } | null | undefined)?.seconds;
  const isValid = Array.isArray(seconds) && seconds.length === points.length && seconds.every(Number.isFinite);
  return isValid && points.every(isWorld) ? seconds : undefined;
}

/** Projects a line along the curve that a still shows, and gives the second at which each projected point is reached. */
export function growingLine(
  { points, smooth }: LineShape,
  seconds: readonly number[],
  toDirection: (position: Vec3) => Vec3,
  forward: Forward,
): { lines: number[][]; seconds: number[][] } {
  const ends = typeof smooth === 'object' ? smooth : {};
  const direction = (at: Location | undefined): Vec3 | undefined => (at && isWorld(at) ? toDirection(at) : undefined);
  const all = [ends.before, ...points, ends.after].map(direction);
  const result = { lines: [] as number[][], seconds: [] as number[][] };

  function add(piece: number[], start: number, end: number): void {
    const last = result.lines.at(-1);
    const joins = last && Math.hypot(last[last.length - 2] - piece[0], last[last.length - 1] - piece[1]) < 0.1;
    if (!joins) {
      result.lines.push([rounded(piece[0]), rounded(piece[1])]);
      result.seconds.push([start]);
    }
    for (let i = 2; i < piece.length; i += 2) {
      result.lines.at(-1)?.push(rounded(piece[i]), rounded(piece[i + 1]));
      result.seconds.at(-1)?.push(start + ((end - start) * i) / (piece.length - 2));
    }
  }

  for (let i = 1; i < points.length; i++) {
    const [from, to] = [all[i] as Vec3, all[i + 1] as Vec3];
    const curve = smooth ? smoothCurve(all[i - 1], from, to, all[i + 2]) : (t: number) => combine(from, 1 - t, to, t);
    const [a, b] = [forward(from), forward(to)];
    const steps = Math.min(MOST_STEPS, a && b ? Math.ceil(Math.hypot(a.x - b.x, a.y - b.y) / STEP) || 1 : Infinity);
    const secondAt = (step: number): number => seconds[i - 1] + ((seconds[i] - seconds[i - 1]) * step) / steps;
    for (let step = 0; step < steps; step++) {
      // A flat course skips the check for long arcs, which needs directions of length 1.
      const course = { points: [curve(step / steps), curve((step + 1) / steps)], flat: true };
      for (const piece of projectLine(course, forward)) add(piece, secondAt(step), secondAt(step + 1));
    }
  }
  return result;
}
