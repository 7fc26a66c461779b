import type { Point, Rect } from '../../api/geometry.js';
import type { Mark } from '../../api/scene.js';
import { boxAround, intersect } from '../../geometry/rect.js';
import { DEGREE } from '../../geometry/sphere.js';
import type { Shot, TimedMarks } from './frame-jobs.js';
import { stateOf } from './timed-marks.js';

/** Degrees. The canvas puts level text on whole rows of pixels, so it would move in steps. Text turned by this much moves freely. */
const TILT = 0.06;
/** Pixels of overlap over which a label fades out, when turning the map brings it onto an earlier label. */
const YIELD = 6;

/** A mark that is enlarged `scale` times and then moved. */
export function placedMark(mark: Mark, { x: dx, y: dy }: Point, scale: number): Mark {
  if (mark.type === 'image') {
    const { x, y, width, height } = mark;
    return { ...mark, x: x * scale + dx, y: y * scale + dy, width: width * scale, height: height * scale };
  }
  const width = (mark.width ?? 1) * scale;
  if (mark.type === 'path') {
    const lines = mark.lines.map((line) => line.map((value, i) => value * scale + (i & 1 ? dy : dx)));
    return { ...mark, lines, width, dash: mark.dash?.map((length) => length * scale) };
  }
  const moved = { x: mark.x * scale + dx, y: mark.y * scale + dy, width };
  if (mark.type === 'circle') return { ...mark, ...moved, radius: mark.radius * scale };
  return { ...mark, ...moved, size: mark.size * scale, advance: mark.advance * scale, rotation: mark.rotation || TILT };
}

/** The box around a label's letters, without the room that `markBox` leaves for any glyph. */
function letterBox(marks: readonly Mark[]): Rect | undefined {
  const runs = marks.filter((mark) => mark.type === 'text');
  return boxAround(runs.map(({ x, y, size, advance }) => [x, y - 0.7 * size, x + advance, y]));
}

/** Where a label's point lies in a shot's area, and how strongly the label shows. */
export interface ShownLabel extends Point {
  index: number;
  opacity: number;
}

/** The labels of a moving map. Each keeps the offset from its point that it was given once, and does not turn. */
export class UprightLabels {
  private readonly letters: (Rect | undefined)[];

  constructor(readonly items: readonly TimedMarks[]) {
    this.letters = items.map(({ marks }) => letterBox(marks));
  }

  shownIn({ area, centre, scale, rotation, moments }: Shot): ShownLabel[] {
    const [cos, sin] = [Math.cos(rotation * DEGREE) * scale, Math.sin(rotation * DEGREE) * scale];
    const inArea = { x: 0, y: 0, width: area.width, height: area.height };
    const taken: { box: Rect; opacity: number }[] = [];
    return this.items.flatMap((label, index) => {
      if (label.from > moments[0]) return [];
      const anchor = label.anchor as Point;
      const x = area.width / 2 + (anchor.x - centre.x) * cos - (anchor.y - centre.y) * sin;
      const y = area.height / 2 + (anchor.x - centre.x) * sin + (anchor.y - centre.y) * cos;
      const placed = (box: Rect): Rect => ({
        x: x + (box.x - anchor.x) * scale,
        y: y + (box.y - anchor.y) * scale,
        width: box.width * scale,
        height: box.height * scale,
      });
      let opacity = stateOf(label, moments);
      const box = this.letters[index] && placed(this.letters[index]);
      // Labels just outside the area take part, or the one that they hide would change as they came in.
      if (box && Math.abs(x - area.width / 2) + Math.abs(y - area.height / 2) < 2 * (area.width + area.height)) {
        for (const other of taken) {
          const overlap = intersect(box, other.box);
          if (overlap) opacity *= 1 - other.opacity * Math.min(1, overlap.width / YIELD, overlap.height / YIELD);
        }
        taken.push({ box, opacity });
      }
      return opacity > 0 && intersect(placed(label.box), inArea) ? [{ index, x, y, opacity }] : [];
    });
  }
}
