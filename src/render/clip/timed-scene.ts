import type { LineShape } from '../../api/figures.js';
import type { Point, Rect, Vec3 } from '../../api/geometry.js';
import type { Mark, PathMark } from '../../api/scene.js';
import type { Shape } from '../../api/shapes.js';
import type { Sheet, VideoTime } from '../../api/world.js';
import { boxAround } from '../../geometry/rect.js';
import { unit } from '../../geometry/vector.js';
import { ZoomedProjection } from '../../geometry/zoomed-projection.js';
import { AFTER_ALL, BEFORE_ALL, type Moment, PART, type TimedMarks, type TimedScene } from './frame-jobs.js';
import { growingLine, secondsOf } from './growing-line.js';
import { type MapUse, paintTerrain, placementOf } from './map-use.js';
import { inkedBox } from './sprites.js';
import { itemsWithin } from './timed-marks.js';

/** The marks of one shape. A panel's have no shape. `anchor` is the point of an upright label. */
interface MarkGroup {
  shape?: Shape;
  anchor?: Point;
  marks: Mark[];
}

/** A sheet's shapes come from its own parts or from earlier ones, so a part that is not the sheet's is in the past. */
export function momentOf(time: VideoTime | undefined, { parts }: Sheet): Moment {
  if (!time) return AFTER_ALL;
  const index = parts.findIndex(({ name }) => name === time.part);
  return index < 0 ? BEFORE_ALL : index * PART + time.seconds;
}

const corners = ({ x, y, width, height }: Rect): number[] => [x, y, x + width, y + height];

/** Lays the map out, and gives its marks in order, grouped by the shape that they came from. */
async function layOut({ cropped, isStill }: MapUse, painted: Shape[][]): Promise<MarkGroup[]> {
  const sources = new Map<Mark, { shape: Shape; anchor?: Point }>();
  const scene = await cropped.sceneWith(painted, (marks, shape, anchor) => {
    const source = { shape, anchor: shape.type === 'label' && shape.rotation === undefined ? anchor : undefined };
    for (const mark of marks) sources.set(mark, source);
  });
  const groups: MarkGroup[] = [];
  const labels = new Map<Shape, Mark[]>();
  for (const mark of scene.layers.flatMap(({ marks }) => marks)) {
    const source = sources.get(mark);
    if (source && source.shape === groups.at(-1)?.shape) groups.at(-1)?.marks.push(mark);
    // A scene has all leaders beneath all text. On a moving map, a leader must move and fade with its own text.
    else if (source?.anchor && !isStill && labels.has(source.shape)) labels.get(source.shape)?.push(mark);
    else {
      const marks = [mark];
      groups.push({ ...source, marks });
      if (source?.anchor) labels.set(source.shape, marks);
    }
  }
  return groups;
}

/** A line that has a time for each point. What lies after the clip's end is left out, so that an edit there keeps the clip's key. */
function timedLine({ cropped, latest }: MapUse, shape: LineShape, seconds: number[], pen: PathMark): TimedMarks[] {
  const { recorder, started } = cropped.projected;
  const { window, zoom } = cropped.view;
  const partStart = momentOf({ ...(shape.time as VideoTime), seconds: 0 }, recorder.sheet);
  const beyond = seconds.findIndex((second) => partStart + second > latest);
  const { points, smooth } = shape;
  const ends = smooth && { ...(smooth as object), ...(points[beyond + 1] && { after: points[beyond + 1] }) };
  const shown = beyond < 0 ? shape : { ...shape, points: points.slice(0, beyond + 1), smooth: ends };
  const zoomed = new ZoomedProjection(started.projection, zoom);
  const forward = (direction: Vec3): Point | undefined => {
    const point = zoomed.forward(unit(direction));
    return point && { x: point.x - window.x, y: point.y - window.y };
  };
  const line = growingLine(shown, seconds, (position) => recorder.terrain.direction(position), forward);
  const reached = line.seconds.map((list) => list.map((second) => partStart + second));
  const marks = [{ ...pen, lines: line.lines }];
  return reached.length ? [{ marks, box: inkedBox(marks) as Rect, from: reached[0][0], reached }] : [];
}

function timed(use: MapUse, { shape, anchor, marks }: MarkGroup): TimedMarks[] {
  const box = inkedBox(marks);
  if (!box || (shape?.secret && !use.secrets)) return [];
  const from = shape?.time ? momentOf(shape.time, use.cropped.projected.recorder.sheet) : BEFORE_ALL;
  const seconds = shape?.type === 'line' && from !== BEFORE_ALL && secondsOf(shape);
  if (seconds) return timedLine(use, shape, seconds, marks[0] as PathMark);
  if (from > use.latest) return [];
  // Any other plain line is reached all at once. That lets it be cut to what is in view, as a growing one is.
  const [line] = marks;
  const isPlainLine = shape?.type === 'line' && line.type === 'path';
  const reached = isPlainLine ? line.lines.map((points) => Array(points.length / 2).fill(from)) : undefined;
  return [{ marks, box, from, anchor, reached }];
}

/** Whether a label may come into an area. It keeps its direction as the map turns, so it may swing in from any side. */
function mayReach({ anchor, box }: TimedMarks, area: Rect): boolean {
  if (!anchor) return false;
  const reach = Math.hypot(box.width, box.height) + Math.hypot(box.x - anchor.x, box.y - anchor.y);
  const [left, top, right, bottom] = corners(area);
  return Math.max(left - anchor.x, anchor.x - right, top - anchor.y, anchor.y - bottom) < reach;
}

/** Lays out a map once for a whole clip, so that no label moves, and notes when each of its marks appears. */
export async function timedScene(use: MapUse): Promise<TimedScene> {
  const { isStill } = use;
  const { style, painted } = await paintTerrain(use);
  painted[0]?.unshift(...use.shapes);
  const shown = boxAround([...use.boxes.values()].map(corners)) as Rect;
  const items = (await layOut(use, painted))
    .flatMap((group) => timed(use, group))
    .flatMap((item) => (!isStill && mayReach(item, shown) ? [item] : itemsWithin([item], shown)));
  return { ...placementOf(use), terrain: style, isStill, items };
}
