import type { Vec3 } from '../../api/geometry.js';
import { combine } from '../../geometry/vector.js';
import { MODES, type Mode, type Period } from './sample.js';
import { type Line, POINT_SIZE } from './sitting.js';
import { firstReaching, gapsIn, type Span } from './spans.js';

/** As much of a line as lies in one span, or between two. */
export interface Piece extends Period {
  line: Line;
  /** Undefined where no recording covers it. */
  span?: Span;
}

export function piecesOf(line: Line, spans: readonly Span[]): Piece[] {
  const whole = { from: line.points[0], to: line.points[line.points.length - POINT_SIZE] };
  const pieces: Piece[] = gapsIn(spans, whole).map(({ from, to }) => ({ line, from, to }));
  for (let index = firstReaching(spans, whole.from); spans[index]?.from <= whole.to; index++) {
    const span = spans[index];
    const [from, to] = [Math.max(span.from, whole.from), Math.min(span.to, whole.to)];
    if (whole.from === whole.to) return [{ line, span, from, to }];
    if (from < to) pieces.push({ line, span, from, to });
  }
  return pieces;
}

export interface PiecePoint {
  time: number;
  position: Vec3;
  /** These two are about the step that leads to the point. */
  mode: Mode;
  winding: number;
  isDeath: boolean;
}

/** A piece's points in order. Where it begins or ends between two points of its line, one is put in. */
export function pointsOf({ line: { points, endsInDeath }, from, to }: Piece): PiecePoint[] {
  const pointAt = (at: number): PiecePoint => ({
    time: points[at],
    position: [points[at + 1], points[at + 2], points[at + 3]],
    mode: MODES[points[at + 4]],
    winding: points[at + 5],
    isDeath: endsInDeath && at === points.length - POINT_SIZE,
  });
  const pointBefore = (at: number, time: number): PiecePoint => {
    const [before, next] = [pointAt(at - POINT_SIZE), pointAt(at)];
    const share = (time - before.time) / (next.time - before.time);
    return { ...next, time, position: combine(before.position, 1 - share, next.position, share), isDeath: false };
  };
  let at = 0;
  while (points[at] < from) at += POINT_SIZE;
  const result = points[at] > from ? [pointBefore(at, from)] : [];
  for (; at < points.length && points[at] <= to; at += POINT_SIZE) result.push(pointAt(at));
  if (at < points.length && points[at - POINT_SIZE] < to) result.push(pointBefore(at, to));
  return result;
}
