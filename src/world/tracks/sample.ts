import type { Vec3 } from '../../api/geometry.js';
import { MINUTE } from '../../project/config/recordings/clock.js';

/** The values of a track file's `mode` column. The first stands for a row that has none. */
export const MODES = ['', 'walk', 'drive', 'fly', 'seen', 'dead'] as const;
export type Mode = (typeof MODES)[number];

/** One row of a track file. */
export interface Sample {
  /** Milliseconds since 1970. */
  time: number;
  /** Minutes by which the player's clock was ahead of UTC. */
  offset: number;
  owner: string;
  position: Vec3;
  mode: Mode;
  note: string;
}

/** A stretch of the clock, in milliseconds since 1970. Both ends belong to it. */
export interface Period {
  from: number;
  to: number;
}

/** A longer gap in the track ends a sitting. */
export const SITTING_GAP = 30 * MINUTE;

/** Joins the periods that are no further apart than one sitting allows. */
export function joinPeriods(periods: readonly Period[]): Period[] {
  const joined: Period[] = [];
  for (const { from, to } of periods.toSorted((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && from - last.to <= SITTING_GAP) last.to = Math.max(last.to, to);
    else joined.push({ from, to });
  }
  return joined;
}

export const overlaps = (a: Period, b: Period): boolean => a.from <= b.to && b.from <= a.to;

export const metresBetween = (a: Vec3, b: Vec3): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
