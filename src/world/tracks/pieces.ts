import type { Vec3 } from '../../api/geometry.js';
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

/** Visits a piece's points in order. Where it begins or ends between two points of its line, one is put in. */
export function eachPoint(
  { line: { points, endsInDeath }, from, to }: Piece,
  visit: (time: number, position: Vec3, mode: Mode, isDeath: boolean) => void,
): void {
  const visitBetween = (time: number, next: number): void => {
    const before = next - POINT_SIZE;
    const share = (time - points[before]) / (points[next] - points[before]);
    const along = (axis: number): number =>
      points[before + axis] + (points[next + axis] - points[before + axis]) * share;
    visit(time, [along(1), along(2), along(3)], MODES[points[next + 4]], false);
  };
  let at = 0;
  while (points[at] < from) at += POINT_SIZE;
  if (points[at] > from) visitBetween(from, at);
  for (; at < points.length && points[at] <= to; at += POINT_SIZE) {
    const isDeath = endsInDeath && at === points.length - POINT_SIZE;
    visit(points[at], [points[at + 1], points[at + 2], points[at + 3]], MODES[points[at + 4]], isDeath);
  }
  if (at < points.length && points[at - POINT_SIZE] < to) visitBetween(to, at);
}
