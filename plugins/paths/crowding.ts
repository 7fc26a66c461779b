import type { Segment } from 'semap/plugin';
import { metres } from './chains.js';

/** A sheet is crowded with over this many segments of track, if they would reach across their area this many times. */
const SEGMENTS = 10_000;
const CROSSINGS = 50;

/** Whether a sheet has so much track in one area that lines of the usual width would hide the ground. */
export function isCrowded(segments: readonly Segment[]): boolean {
  const tracked = segments.filter(({ to }) => to.track);
  if (tracked.length <= SEGMENTS) return false;
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  let length = 0;
  for (const segment of tracked) {
    length += metres(segment);
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], segment.to.position[axis]);
      high[axis] = Math.max(high[axis], segment.to.position[axis]);
    }
  }
  return length > CROSSINGS * Math.hypot(...high.map((value, axis) => value - low[axis]));
}
