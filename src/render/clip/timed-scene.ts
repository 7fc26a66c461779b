import type { Point, Rect, Vec3 } from '../../api/geometry.js';
import type { Mark, PathMark } from '../../api/scene.js';
import type { Shape } from '../../api/shapes.js';
import type { Sheet, VideoTime } from '../../api/world.js';
import { boxAround } from '../../geometry/rect.js';
import { type TileIndex, tileRect, tilesUnder } from '../../geometry/tile-grid.js';
import { unit } from '../../geometry/vector.js';
import { ZoomedProjection } from '../../geometry/zoomed-projection.js';
import type { CroppedSheet } from '../../layout/cropped-sheet.js';
import { hashJson } from '../../storage/cache/hash.js';
import { AFTER_ALL, BEFORE_ALL, type Moment, PART, type TimedMarks, type TimedScene } from './frame-jobs.js';
import { growingLine, secondsOf } from './growing-line.js';
import { toTileBox } from './shot-bounds.js';
import { inkedBox } from './sprites.js';
import { itemsWithin } from './timed-marks.js';

/** How a clip uses one map, gathered from all its shots. */
export interface MapUse {
  cropped: CroppedSheet;
  shapes: readonly Shape[];
  secrets: boolean;
  isStill: boolean;
  largestScale: number;
  latest: Moment;
  /** What the shots show, in pixels of the map's image. */
  boxes: Map<string, Rect>;
}

/** A sheet's shapes come from its own parts or from earlier ones, so a part that is not the sheet's is in the past. */
export function momentOf(time: VideoTime | undefined, { parts }: Sheet): Moment {
  if (!time) return AFTER_ALL;
  const index = parts.findIndex(({ name }) => name === time.part);
  return index < 0 ? BEFORE_ALL : index * PART + time.seconds;
}

const corners = ({ x, y, width, height }: Rect): number[] => [x, y, x + width, y + height];

function placementOf({ cropped: { view }, largestScale, isStill }: MapUse): Pick<TimedScene, 'origin' | 'detail'> {
  // A moving map is painted twice as fine as the frame. Resampled at the frame's own size, thin lines would flicker.
  const detail = largestScale * (isStill ? 1 : 2);
  return { detail, origin: { x: view.window.x * detail, y: view.window.y * detail } };
}

export function tilesShown(use: MapUse): TileIndex[] {
  const tiles = new Map<string, TileIndex>();
  for (const box of use.boxes.values()) {
    const { columns, rows } = tilesUnder(toTileBox(box, placementOf(use)));
    for (const row of rows) for (const column of columns) tiles.set(`${column} ${row}`, [column, row]);
  }
  return [...tiles.values()];
}

/** Paints the terrain under the shots, and no more. Gives its style and the shapes that each layer painted. */
async function paintTerrain(use: MapUse) {
  const { cropped } = use;
  const { recorder, started } = cropped.projected;
  const { detail } = placementOf(use);
  const { style: plain, layers } = cropped.terrain((layer) => layer.has('paint'));
  const enlarged = { ...plain, key: hashJson([plain.key, detail]), zoom: plain.zoom * detail, penScale: detail };
  const style = detail === 1 ? plain : enlarged;
  const zoomed = new ZoomedProjection(started.projection, style.zoom);
  const tiles = tilesShown(use).filter((tile) => zoomed.pieces(tileRect(...tile)).length > 0);
  const notes = layers.length ? await recorder.tiles.paint({ sheet: recorder.id, style, tiles }) : [];
  for (const { warnings } of notes) for (const warning of warnings) recorder.context.warn(warning);
  return {
    style: layers.length ? style : undefined,
    painted: recorder.plugins.layers.map((layer) => notes.flatMap(({ shapes }) => shapes[layers.indexOf(layer)] ?? [])),
  };
}

/** Lays out a map once for a whole clip, so that no label moves, and notes when each of its marks appears. */
export async function timedScene(use: MapUse): Promise<TimedScene> {
  const { cropped, isStill, latest } = use;
  const { recorder, started } = cropped.projected;
  const { window, zoom } = cropped.view;
  const { style, painted } = await paintTerrain(use);
  painted[0]?.unshift(...use.shapes);

  const sources = new Map<Mark, { shape: Shape; anchor?: Point }>();
  const scene = await cropped.sceneWith(painted, (marks, shape, anchor) => {
    const source = { shape, anchor: shape.type === 'label' && shape.rotation === undefined ? anchor : undefined };
    for (const mark of marks) sources.set(mark, source);
  });
  const groups: { shape?: Shape; anchor?: Point; marks: Mark[] }[] = [];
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

  const zoomed = new ZoomedProjection(started.projection, zoom);
  const forward = (direction: Vec3): Point | undefined => {
    const point = zoomed.forward(unit(direction));
    return point && { x: point.x - window.x, y: point.y - window.y };
  };
  const items = groups.flatMap(({ shape, anchor, marks }): TimedMarks[] => {
    const box = inkedBox(marks);
    if (!box || (shape?.secret && !use.secrets)) return [];
    const from = shape?.time ? momentOf(shape.time, recorder.sheet) : BEFORE_ALL;
    const seconds = shape?.type === 'line' && from !== BEFORE_ALL && secondsOf(shape);
    if (!seconds) return from > latest ? [] : [{ marks, box, from, anchor }];
    const partStart = from - (shape.time as VideoTime).seconds;
    // What lies after the clip's end is left out, so that an edit there does not change the clip's key.
    const beyond = seconds.findIndex((second) => partStart + second > latest);
    if (beyond === 0) return [];
    const { points, smooth } = shape;
    const ends = smooth && { ...(smooth as object), ...(points[beyond + 1] && { after: points[beyond + 1] }) };
    const shown = beyond < 0 ? shape : { ...shape, points: points.slice(0, beyond + 1), smooth: ends };
    const line = growingLine(shown, seconds, (position) => recorder.terrain.direction(position), forward);
    const reached = line.seconds.map((list) => list.map((second) => partStart + second));
    const grown = [{ ...(marks[0] as PathMark), lines: line.lines }];
    return reached.length ? [{ marks: grown, box: inkedBox(grown) as Rect, from: reached[0][0], reached }] : [];
  });
  const shown = boxAround([...use.boxes.values()].map(corners)) as Rect;
  // Under a turned map, a label may swing into view from further out.
  const isNear = ({ anchor, box }: TimedMarks): boolean => {
    const reach = Math.hypot(box.width, box.height) + (anchor ? Math.hypot(box.x - anchor.x, box.y - anchor.y) : 0);
    const [left, top, right, bottom] = corners(shown);
    return !!anchor && Math.max(left - anchor.x, anchor.x - right, top - anchor.y, anchor.y - bottom) < reach;
  };
  const kept = items.flatMap((item) => (!isStill && isNear(item) ? [item] : itemsWithin([item], shown)));
  return { ...placementOf(use), terrain: style, isStill, items: kept };
}
