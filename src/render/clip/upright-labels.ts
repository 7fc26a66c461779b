import type { Point, Rect } from '../../api/geometry.js';
import type { Mark } from '../../api/scene.js';
import { boxAround, intersect } from '../../geometry/rect.js';
import { DEGREE } from '../../geometry/sphere.js';
import type { Shot, TimedMarks } from './frame-jobs.js';
import { faded, stateOf } from './timed-marks.js';

/** Degrees. The canvas puts level text on whole rows of pixels, so it would move in steps. Text turned this little is not. */
const TILT = 0.02;
/** Pixels of overlap over which a label fades out, when turning the map brings it onto an earlier label. */
const YIELD = 6;

function placed(mark: Mark, { x: dx, y: dy }: Point, scale: number): Mark {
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
const letterBox = (marks: readonly Mark[]): Rect | undefined =>
  boxAround(
    marks.flatMap((mark) =>
      mark.type === 'text' ? [[mark.x, mark.y - 0.7 * mark.size, mark.x + mark.advance, mark.y]] : [],
    ),
  );

/** The labels of a moving map, in pixels of the shot's area. Each keeps the offset from its point that it was given once. */
export function uprightLabels(labels: readonly TimedMarks[], shot: Shot): Mark[] {
  const { area, centre, scale, rotation, moments } = shot;
  const [cos, sin] = [Math.cos(rotation * DEGREE) * scale, Math.sin(rotation * DEGREE) * scale];
  const around = { x: -area.width, y: -area.height, width: 3 * area.width, height: 3 * area.height };
  const taken: { box: Rect; opacity: number }[] = [];
  return labels.flatMap((label) => {
    let opacity = stateOf(label, moments);
    const { x, y } = label.anchor as Point;
    const shift = {
      x: area.width / 2 + (x - centre.x) * cos - (y - centre.y) * sin - x * scale,
      y: area.height / 2 + (x - centre.x) * sin + (y - centre.y) * cos - y * scale,
    };
    const at = { x: x * scale + shift.x, y: y * scale + shift.y, width: 1, height: 1 };
    if (opacity === 0 || !intersect(at, around)) return [];
    const marks = label.marks.map((mark) => placed(mark, shift, scale));
    const box = letterBox(marks);
    for (const other of box ? taken : []) {
      const overlap = intersect(box as Rect, other.box);
      if (overlap) opacity *= 1 - other.opacity * Math.min(1, overlap.width / YIELD, overlap.height / YIELD);
    }
    if (box) taken.push({ box, opacity });
    return opacity > 0 ? marks.map((mark) => faded(mark, opacity)) : [];
  });
}
