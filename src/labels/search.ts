import type { Rect } from '../api/geometry.js';
import type { Board, Occupant } from './board.js';
import { type Box, clamp, distance, nearestPoint } from './boxes.js';
import type { Label, Spot } from './label.js';

interface Candidate {
  /** Beyond the label's gap, in pixels before the scale. */
  further: number;
  /** The way from the point. */
  x: number;
  y: number;
  /** The spot on the box that lies that way: 0 is left or top, and 1 right or bottom. */
  across: number;
  down: number;
  cost: number;
}

const RINGS = [0, 5, 11, 18, 27, 38, 52, 70, 92, 120, 155, 200, 250];

/** The cost of lying opposite the side that the author chose, in pixels. */
const WRONG_SIDE = 14;

/** Cheapest first. Above is best, then beside, then below; right is a little better than left. */
const CANDIDATES: Candidate[] = RINGS.flatMap((further) => {
  const count = further === 0 ? 8 : further < 30 ? 16 : further < 100 ? 24 : 32;
  return Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    const [x, y] = [Math.sin(angle), -Math.cos(angle)].map((value) => Math.round(value * 1e6) / 1e6);
    const cost = further + 1.5 * (y + 1) + (x < 0 ? 0.5 : 0);
    const spot = { further, x, y, across: clamp(0.5 - 1.4 * x, 0, 1), down: clamp(0.5 - 0.75 * y, 0, 1), cost };
    // A wide box straight above or below can also slide either way.
    return x === 0 ? [spot, ...[0.1, 0.9].map((across) => ({ ...spot, across, cost: cost + 2 }))] : [spot];
  }).flat();
}).sort((a, b) => a.cost - b.cost);

export interface Search {
  /** The furthest ring to try, in pixels before the scale. */
  reach: number;
  /** Only a spot that costs less is wanted. */
  limit?: number;
  /** Labels for which this holds may be pushed out. */
  yields?(label: Label): boolean;
}

/** A spot's whole cost, in pixels before the scale. Past `limit` it is only a lower bound. */
export function costOf(board: Board, label: Label, spot: Spot, limit = Infinity): number {
  const { at, home } = label;
  const end = nearestPoint(spot, at);
  const length = distance(at, end);
  let cost = Math.max(0, length - label.gap) / board.scale + (length > 0 ? 1.5 * ((end.y - at.y) / length + 1) : 0);
  if (label.shape.anchor) {
    const centre = ({ x, y, width, height }: Rect) => ({ x: x + width / 2, y: y + height / 2 });
    cost += WRONG_SIDE * Math.min(1, distance(centre(spot), centre(home)) / (home.width + home.height + 2 * label.gap));
  }
  return cost >= limit ? cost : cost + board.faults(label, spot, limit - cost);
}

/** The first of `boxes` that is too near a box at (x, y). It moves to the front, since it is likely to be again. */
function blocker(boxes: Box[], x: number, y: number, { width, height }: Rect, spacing: number): Box | undefined {
  for (let i = 0; i < boxes.length; i++) {
    const box = boxes[i];
    if (
      box.minX < x + width + spacing &&
      box.maxX > x - spacing &&
      box.minY < y + height + spacing &&
      box.maxY > y - spacing
    ) {
      boxes[i] = boxes[0];
      boxes[0] = box;
      return box;
    }
  }
  return undefined;
}

function blockersWithin(board: Board, { at, home, gap }: Label, reach: number, yields?: Search['yields']): Occupant[] {
  const [x, y] = [home.width + board.area.minX, home.height + board.area.minY].map(
    (size) => size + gap + reach * board.scale,
  );
  const found = board.occupantsOf({ x: at.x - x, y: at.y - y, width: 2 * x, height: 2 * y });
  return yields ? found.filter(({ label }) => !label || !yields(label)) : found;
}

/** The cheapest vacant spot on rings around a label's point. */
export function bestSpot(board: Board, label: Label, { reach, limit = Infinity, yields }: Search): Spot | undefined {
  const { at, gap, home } = label;
  const { area, scale, spacing } = board;
  if (home.width > area.maxX - area.minX || home.height > area.maxY - area.minY) return undefined;
  let best: Spot | undefined;
  let bestCost = limit;
  let blockers: Box[] = [];
  let searched = -1;
  for (const candidate of CANDIDATES) {
    if (candidate.further >= bestCost || candidate.further > reach) break;
    if (candidate.further > searched) {
      // Most labels settle on the first rings, and need not know of anything further off.
      searched = candidate.further < 20 ? 20 : reach;
      blockers = blockersWithin(board, label, searched, yields);
    }
    const radius = gap + candidate.further * scale;
    const x = clamp(at.x + candidate.x * radius - candidate.across * home.width, area.minX, area.maxX - home.width);
    const y = clamp(at.y + candidate.y * radius - candidate.down * home.height, area.minY, area.maxY - home.height);
    if (blocker(blockers, x, y, home, spacing)) continue;
    const spot = label.spotAt(x, y);
    // The image's edge may have pushed the box back over its point.
    if (distance(nearestPoint(spot, at), at) < 0.7 * gap) continue;
    const cost = costOf(board, label, spot, bestCost);
    if (cost < bestCost - 1e-6) [best, bestCost] = [spot, cost];
  }
  return best;
}

/** How far from its point the last resort looks, in pixels before the scale. */
const SWEEP = 512;

/** The last resort: the nearest gap of any kind that is large enough, found by sweeping row after row. */
export function anySpot(board: Board, label: Label): Spot | undefined {
  const { at, home } = label;
  const { area, scale, spacing } = board;
  const blockers: Box[] = blockersWithin(board, label, SWEEP);
  const [left, top] = [Math.max(area.minX, at.x - SWEEP * scale), Math.max(area.minY, at.y - SWEEP * scale)];
  const right = Math.min(area.maxX - home.width, at.x + SWEEP * scale);
  const bottom = Math.min(area.maxY - home.height, at.y + SWEEP * scale);
  // A box that fits anywhere also fits when slid up and left until it meets something.
  const rows = [top, ...blockers.map(({ maxY }) => maxY + spacing + 1e-6)].filter((y) => y >= top && y <= bottom);
  let best: Spot | undefined;
  let bestDistance = Infinity;
  for (const y of rows.sort((a, b) => a - b)) {
    for (let x = left; x <= right; ) {
      const box = blocker(blockers, x, y, home, spacing);
      if (!box) {
        const spot = label.spotAt(x, y);
        const far = distance(nearestPoint(spot, at), at) || SWEEP * scale;
        if (far < bestDistance) [best, bestDistance] = [spot, far];
      }
      x = box ? box.maxX + spacing + 1e-6 : x + home.width / 2 + spacing;
    }
  }
  return best;
}
