import { clamp } from './boxes.js';

/** A spot to try, for a label of any size. */
export interface Candidate {
  /** The distance beyond the label's gap, in pixels before the scale. */
  further: number;
  /** The direction from the point, of length 1. */
  x: number;
  y: number;
  /** The spot on the box that lies that way: 0 is left or top, and 1 right or bottom. */
  across: number;
  down: number;
}

function ring(further: number, count: number): Candidate[] {
  const candidates: Candidate[] = [];
  for (let i = 0; i < count; i++) {
    const angle = (2 * Math.PI * i) / count;
    const x = Math.round(Math.sin(angle) * 1e6) / 1e6;
    const y = Math.round(-Math.cos(angle) * 1e6) / 1e6;
    const down = clamp(0.5 - 0.75 * y, 0, 1);
    candidates.push({ further, x, y, across: clamp(0.5 - 1.4 * x, 0, 1), down });
    // A wide box straight above or below can also slide either way.
    if (x === 0) candidates.push({ further, x, y, across: 0.1, down }, { further, x, y, across: 0.9, down });
  }
  // Of two spots that cost the same, the first wins: above before below, and right before left.
  return candidates.sort((a, b) => a.y - b.y || b.x - a.x);
}

/** Rings around a point, nearest first. */
export function rings(distances: readonly number[], directions: (further: number) => number): Candidate[] {
  return distances.flatMap((further) => ring(further, directions(further)));
}
