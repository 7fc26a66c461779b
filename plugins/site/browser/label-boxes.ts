import type { Rect } from 'semap/plugin';
import type { LabelInfo } from '../common/data.js';

/** Pixels between a point and a label beside it. */
const GAP = 7;
/** The directions from a point in which a label is tried: the sides first, and then the corners. */
const WAYS = [
  [0, -1],
  [1, 0],
  [-1, 0],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/** Where a label may go, in pixels from its point, the best first. */
export function boxesFor({ box, fixed }: Pick<LabelInfo, 'box' | 'fixed'>, clearance = GAP): Rect[] {
  const around = (fixed ? [] : WAYS).map(([across, down]) => {
    const gap = across && down ? clearance * 0.7 : clearance;
    const [x, y] = [across * gap + ((across - 1) * box.width) / 2, down * gap + ((down - 1) * box.height) / 2];
    return { ...box, x, y };
  });
  return [box, ...around];
}
