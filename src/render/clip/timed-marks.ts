import type { Rect } from '../../api/geometry.js';
import type { Mark, PathMark } from '../../api/scene.js';
import { intersect } from '../../geometry/rect.js';
import { penReach } from '../../layout/mark-box.js';
import type { Moment, TimedMarks } from './frame-jobs.js';

/** Keeps the stretches of a growing line that touch a box. */
function cutLine(item: TimedMarks, { x, y, width, height }: Rect): TimedMarks[] {
  const mark = item.marks[0] as PathMark;
  const reach = penReach(mark) + 1;
  const [lines, reached]: number[][][] = [[], []];
  for (const [index, line] of mark.lines.entries()) {
    const moments = (item.reached as Moment[][])[index];
    for (let i = 2, last = -1; i < line.length; i += 2) {
      if (Math.max(line[i - 2], line[i]) < x - reach || Math.min(line[i - 2], line[i]) > x + width + reach) continue;
      if (Math.max(line[i - 1], line[i + 1]) < y - reach || Math.min(line[i - 1], line[i + 1]) > y + height + reach)
        continue;
      if (last !== i - 2) {
        lines.push([line[i - 2], line[i - 1]]);
        reached.push([moments[i / 2 - 1]]);
      }
      lines[lines.length - 1].push(line[i], line[i + 1]);
      reached[reached.length - 1].push(moments[i / 2]);
      last = i;
    }
  }
  return lines.length
    ? [{ marks: [{ ...mark, lines }], box: { x, y, width, height }, from: reached[0][0], reached }]
    : [];
}

/** The items that touch a box. A dashed line stays whole, since its dashes are counted from its start. */
export function itemsWithin(items: readonly TimedMarks[], box: Rect): TimedMarks[] {
  return items.flatMap((item) => {
    if (!intersect(item.box, box)) return [];
    return item.reached && !(item.marks[0] as PathMark).dash ? cutLine(item, box) : [item];
  });
}

/** A growing line as far as it has come. */
function grownLine({ marks, reached = [] }: TimedMarks, now: Moment): PathMark {
  const mark = marks[0] as PathMark;
  const lines = mark.lines.flatMap((line, index) => {
    const moments = reached[index];
    const next = moments.findIndex((moment) => moment > now);
    if (next <= 0) return next < 0 ? [line] : [];
    const share = (now - moments[next - 1]) / (moments[next] - moments[next - 1]);
    const along = (axis: number): number => line[2 * next - 2 + axis] * (1 - share) + line[2 * next + axis] * share;
    return [[...line.slice(0, 2 * next), along(0), along(1)]];
  });
  return { ...mark, lines };
}

/** A number that is 0 while an item is hidden, and changes whenever its look does. For a label it is the opacity. */
export function stateOf({ from, reached, anchor }: TimedMarks, moments: readonly Moment[]): number {
  if (from > moments[0]) return 0;
  if (reached) return 1 + Math.min(moments[0], reached.at(-1)?.at(-1) ?? from) - from;
  return anchor ? moments.filter((moment) => moment >= from).length / moments.length : 1;
}

export const faded = (mark: Mark, opacity: number): Mark =>
  opacity === 1 ? mark : { ...mark, opacity: (mark.opacity ?? 1) * opacity };

/** What an item looks like at the first of `moments`. */
export function marksAt(item: TimedMarks, moments: readonly Moment[]): Mark[] {
  const state = stateOf(item, moments);
  if (state === 0) return [];
  return item.reached ? [grownLine(item, moments[0])] : item.marks.map((mark) => faded(mark, state));
}
