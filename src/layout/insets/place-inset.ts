import type { Point, Rect } from '../../api/geometry.js';
import type { OccupiedSpace } from '../labels/occupied-space.js';
import { grown, nearestIn } from './rects.js';

/** Pixels before the scale: from the picture's edge, between the spots that are tried, and kept free for names. */
const [FROM_EDGE, STEP, CLEAR] = [26, 12, 22];
/** The line from an inset to its source is at most this share of the picture's width. */
const LONGEST_LINE = 0.4;
/** An inset that finds no room is tried at these shares of its size. */
const SHRINKING = [1, 0.85, 0.7];

/** The starts at which a length fits along a side, from one end to the other. */
function startsAlong(side: number, size: number, scale: number): number[] {
  const room = side - size - 2 * FROM_EDGE * scale;
  const steps = Math.min(60, Math.ceil(room / (STEP * scale)));
  return room < 0
    ? []
    : Array.from({ length: steps + 1 }, (_, i) => Math.round(FROM_EDGE * scale + (room * i) / (steps || 1)));
}

/**
 * Finds room for an inset where it hides no route, symbol or panel: as near to `source` as may be, and by preference
 * along an edge. Undefined if there is none.
 */
export function placeInset(
  space: OccupiedSpace,
  wanted: Pick<Rect, 'width' | 'height'>,
  source: Point,
): Rect | undefined {
  const { scale } = space;
  const away = (rect: Rect): number => {
    const nearest = nearestIn(rect, source);
    return Math.hypot(nearest.x - source.x, nearest.y - source.y);
  };
  const cost = (rect: Rect): number => {
    const fromSides = Math.min(rect.x, space.width - rect.x - rect.width);
    const fromEnds = Math.min(rect.y, space.height - rect.y - rect.height);
    return away(rect) + 1.5 * Math.min(fromSides, fromEnds) + 0.2 * (fromSides + fromEnds);
  };
  for (const share of SHRINKING) {
    const [width, height] = [Math.round(wanted.width * share), Math.round(wanted.height * share)];
    const found = startsAlong(space.width, width, scale)
      .flatMap((x) => startsAlong(space.height, height, scale).map((y) => ({ x, y, width, height })))
      .filter((rect) => away(rect) <= LONGEST_LINE * space.width)
      .sort((a, b) => cost(a) - cost(b))
      .find((rect) => !space.blocker(grown(rect, 6 * scale)) && space.hiddenBy(grown(rect, CLEAR * scale)) === 0);
    if (found) return found;
  }
  return undefined;
}
