import type { Rect } from '../../api/geometry.js';
import { type Box, distance, nearestPoint } from './boxes.js';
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

/** What a box costs by its position alone, in pixels before the scale. It is infinite where the box covers its point. */
function positionCost({ at, home, gap, shape }: Label, box: Rect, scale: number): number {
  const dx = Math.max(box.x, Math.min(box.x + box.width, at.x)) - at.x;
  const dy = Math.max(box.y, Math.min(box.y + box.height, at.y)) - at.y;
  const length = Math.sqrt(dx * dx + dy * dy);
  // The image's edge may have pushed the box back over its point.
  if (length < 0.7 * gap) return Infinity;
  const cost = Math.max(0, length - gap) / scale + (length > 0 ? (BELOW * (dy / length + 1)) / 2 : 0);
  return shape.anchor
    ? cost + WRONG_SIDE * Math.min(1, distance(box, home) / (home.width + home.height + 2 * gap))
    : cost;
}

/** What a label costs at a spot other than its anchor's. */
export const costOf = (space: OccupiedSpace, label: Label, spot: Spot): number =>
  positionCost(label, spot, space.scale) + space.overlapCost(label, spot);

function overlapsAny(boxes: readonly Box[], { x, y, width, height }: Rect, margin: number): boolean {
  const left = x - margin;
  const top = y - margin;
  const right = x + width + margin;
  const bottom = y + height + margin;
  for (let i = boxes.length - 1; i >= 0; i--) {
    const box = boxes[i];
    if (box.minY < bottom && box.maxY > top && box.minX < right && box.maxX > left) return true;
  }
  return false;
}

/** The cheapest vacant spot on rings around a label's point. Each candidate meets the cheapest tests first. */
export function bestSpot(
  space: OccupiedSpace,
  label: Label,
  { candidates, limit = Infinity, stays }: Search,
): Spot | undefined {
  const { at, gap, home } = label;
  const { area, scale, spacing } = space;
  const { width, height } = home;
  if (width > area.maxX - area.minX || height > area.maxY - area.minY) return undefined;
  // Fractions, so that V8 need not change how it stores these fields when they get their real values.
  const box = { x: 0.5, y: 0.5, width, height };
  let best: Spot | undefined;
  let bestCost = limit;
  // What was in the way of earlier spots, the latest last. It is likely to be in the way of the next one too.
  const blockers: Occupant[] = [];
  for (let i = 0; i < candidates.length && candidates[i].further < bestCost; i++) {
    const { further, x, y, across, down } = candidates[i];
    const radius = gap + further * scale;
    box.x = Math.max(area.minX, Math.min(area.maxX - width, at.x + x * radius - across * width));
    box.y = Math.max(area.minY, Math.min(area.maxY - height, at.y + y * radius - down * height));
    if (overlapsAny(blockers, box, spacing)) continue;
    const blocker = space.blocker(box, stays);
    if (blocker) blockers.push(blocker);
    let cost = blocker ? Infinity : positionCost(label, box, scale);
    if (cost >= bestCost) continue;
    const spot = label.spotAt(box.x, box.y);
    cost += space.overlapCost(label, spot, bestCost - cost);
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
