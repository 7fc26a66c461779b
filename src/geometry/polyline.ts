import type { Point, Vec3 } from '../api/geometry.js';
import { smoothCurve } from './curve.js';
import { combine, dot } from './vector.js';

export type Forward = (point: Vec3) => Point | undefined;

/** Pixels that a drawn line may stray from the true one. */
const TOLERANCE = 0.15;
/** Pixels, across plus down. A step this short is straight enough as it is. */
const SHORT = 3;
/** After so many halvings, two points that are still apart lie on either side of a seam. */
const DEEPEST = 22;
/** The most halvings between two points of a line. Only a projection that jumps everywhere needs more, and it must not take for ever. */
const BUDGET = 20_000;
/** Radians. Longer stretches are halved without a test, since their ends and middle could all miss a bend or the map itself. */
const LONGEST = 0.1;

export interface Course {
  /** Unit directions; or map points with z = 0, when `flat`. */
  points: readonly Vec3[];
  flat?: boolean;
  smooth?: { before?: Vec3; after?: Vec3 };
}

/** Projects a line, adding points where it bends and cutting it where `forward` jumps. Each piece is x, y, x, y… */
export function projectLine({ points, flat, smooth }: Course, forward: Forward): number[][] {
  const pieces: number[][] = [];
  let piece: number[] = [];
  let curve: (t: number) => Vec3;
  let budget = 0;

  function cut(): void {
    if (piece.length > 2) pieces.push(piece);
    piece = [];
  }

  /** Adds what follows `start`, up to and including `end`. */
  function follow(t0: number, start: Point | undefined, t1: number, end: Point | undefined, depth: number): void {
    if (depth >= DEEPEST || budget-- <= 0) {
      if (!start || !end || Math.abs(start.x - end.x) + Math.abs(start.y - end.y) > 0.5) cut();
      if (end) piece.push(end.x, end.y);
      return;
    }
    const t = (t0 + t1) / 2;
    const middle = forward(curve(t));
    if (depth >= 0) {
      if (!start && !middle && !end) return;
      if (start && middle && end && isStraight(start, middle, end)) {
        piece.push(end.x, end.y);
        return;
      }
    }
    follow(t0, start, t, middle, depth + 1);
    follow(t, middle, t1, end, depth + 1);
  }

  let start = points.length ? forward(points[0]) : undefined;
  if (start) piece.push(start.x, start.y);
  for (let i = 1; i < points.length; i++) {
    const from = points[i - 1];
    const to = points[i];
    const end = forward(to);
    const span = start && end ? Math.abs(start.x - end.x) + Math.abs(start.y - end.y) : Infinity;
    if (end && span < SHORT) {
      piece.push(end.x, end.y);
    } else {
      curve = smooth
        ? smoothCurve(
            i > 1 ? points[i - 2] : smooth.before,
            from,
            to,
            i + 1 < points.length ? points[i + 1] : smooth.after,
          )
        : (t) => combine(from, 1 - t, to, t);
      const angle = flat ? 0 : Math.acos(Math.max(-1, Math.min(1, dot(from, to))));
      // An S-bend passes through the middle of its chord, so a smooth stretch is always halved once.
      const halvings = Math.max(smooth && span > 6 ? 1 : 0, Math.ceil(Math.log2(angle / LONGEST)));
      budget = BUDGET;
      follow(0, start, 1, end, -halvings);
    }
    start = end;
  }
  cut();
  return pieces;
}

/** Whether a stretch can be drawn as its chord. The middle must be away from the ends, since at a seam it lies by one. */
function isStraight(start: Point, middle: Point, end: Point): boolean {
  const dx = end.x - start.x;
  const dy = end.y - start.y;
  const offX = middle.x - start.x - dx / 2;
  const offY = middle.y - start.y - dy / 2;
  if (offX * offX + offY * offY < TOLERANCE * TOLERANCE) return true;
  const squared = dx * dx + dy * dy;
  if (squared > 64 || squared === 0) return false;
  return (
    (offX * dy - offY * dx) ** 2 < TOLERANCE * TOLERANCE * squared && Math.abs(offX * dx + offY * dy) < squared / 5
  );
}
