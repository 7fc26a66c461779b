import { clamp, distance, nearestPoint, overlaps } from './boxes.js';
import type { Candidate } from './candidates.js';
import type { Label, Spot } from './label.js';
import type { Occupant, OccupiedSpace } from './occupied-space.js';

/** The cost of lying opposite the side that the author chose, and of lying below and not above, in pixels. */
const WRONG_SIDE = 14;
const BELOW = 3;

export interface Search {
  candidates: readonly Candidate[];
  /** Only a spot that costs less is wanted. */
  limit?: number;
  /** Whether something has to be kept clear of. Default: everything has. */
  stays?(occupant: Occupant): boolean;
}

/** A spot's whole cost, in pixels before the scale. Past `limit` it is only a lower bound. */
export function costOf(space: OccupiedSpace, label: Label, spot: Spot, limit = Infinity): number {
  const { at, home, gap } = label;
  const end = nearestPoint(spot, at);
  const length = distance(at, end);
  let cost = Math.max(0, length - gap) / space.scale + (length > 0 ? (BELOW * ((end.y - at.y) / length + 1)) / 2 : 0);
  if (label.shape.anchor) cost += WRONG_SIDE * Math.min(1, distance(spot, home) / (home.width + home.height + 2 * gap));
  return cost >= limit ? cost : cost + space.faults(label, spot, limit - cost);
}

/** The cheapest vacant spot on rings around a label's point. */
export function bestSpot(
  space: OccupiedSpace,
  label: Label,
  { candidates, limit = Infinity, stays }: Search,
): Spot | undefined {
  const { at, gap, home } = label;
  const { area, scale, spacing } = space;
  const box = { x: 0, y: 0, width: home.width, height: home.height };
  if (box.width > area.maxX - area.minX || box.height > area.maxY - area.minY) return undefined;
  let best: Spot | undefined;
  let bestCost = limit;
  let blocker: Occupant | undefined;
  for (const candidate of candidates) {
    if (candidate.further >= bestCost) break;
    const radius = gap + candidate.further * scale;
    box.x = clamp(at.x + candidate.x * radius - candidate.across * box.width, area.minX, area.maxX - box.width);
    box.y = clamp(at.y + candidate.y * radius - candidate.down * box.height, area.minY, area.maxY - box.height);
    // What was in the way of the last spot is likely to be in the way of this one.
    if (blocker && overlaps(blocker, box, spacing)) continue;
    blocker = space.blocker(box, stays);
    // The image's edge may have pushed the box back over its point.
    if (blocker || distance(nearestPoint(box, at), at) < 0.7 * gap) continue;
    const spot = label.spotAt(box.x, box.y);
    const cost = costOf(space, label, spot, bestCost);
    if (cost >= bestCost - 1e-6) continue;
    best = spot;
    bestCost = cost;
  }
  return best;
}

/** How far from its point the last resort looks, in pixels before the scale. */
const SWEEP = 512;

/** The last resort: the nearest gap of any kind that is large enough, found by sweeping row after row. */
export function anySpot(space: OccupiedSpace, label: Label): Spot | undefined {
  const { at } = label;
  const { width, height } = label.home;
  const { area, scale, spacing } = space;
  const [left, top] = [Math.max(area.minX, at.x - SWEEP * scale), Math.max(area.minY, at.y - SWEEP * scale)];
  const right = Math.min(area.maxX - width, at.x + SWEEP * scale);
  const bottom = Math.min(area.maxY - height, at.y + SWEEP * scale);
  const occupants = space.occupantsOf({ x: left, y: top, width: right - left + width, height: bottom - top + height });
  // A box that fits anywhere also fits when slid up and left until it meets something.
  const rows = [top, ...occupants.map(({ maxY }) => maxY + spacing + 1e-6)].filter((y) => y >= top && y <= bottom);
  let best: Spot | undefined;
  let bestDistance = Infinity;
  for (const y of rows.sort((a, b) => a - b)) {
    for (let x = left; x <= right; ) {
      const box = { x, y, width, height };
      const blocker = space.blocker(box);
      const far = blocker ? Infinity : distance(nearestPoint(box, at), at) || 2 * SWEEP * scale;
      if (far < bestDistance) [best, bestDistance] = [label.spotAt(x, y), far];
      x = blocker ? blocker.maxX + spacing + 1e-6 : x + width / 2 + spacing;
    }
  }
  return best;
}
