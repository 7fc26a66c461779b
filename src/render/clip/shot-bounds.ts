import type { Point, Rect } from '../../api/geometry.js';
import { DEGREE } from '../../geometry/sphere.js';
import type { Shot, TimedScene } from './frame-jobs.js';

/** Pixels of the frame that blurring and resampling may read beyond a shot's edge. */
const MARGIN = 4;

/** The box around what a shot shows, in pixels of the map's image. */
export function shownBox({ area: { width, height, radius }, centre, scale, rotation }: Shot): Rect {
  const [cos, sin] = [Math.abs(Math.cos(rotation * DEGREE)), Math.abs(Math.sin(rotation * DEGREE))];
  const [across, down] = [width / 2 - radius, height / 2 - radius];
  const right = (across * cos + down * sin + radius + MARGIN) / scale;
  const below = (across * sin + down * cos + radius + MARGIN) / scale;
  return { x: centre.x - right, y: centre.y - below, width: 2 * right, height: 2 * below };
}

type Placement = Pick<TimedScene, 'origin' | 'detail'>;

/** From pixels of the map's image to pixels of its tiles. */
export const toTilePoint = ({ x, y }: Point, { origin, detail }: Placement): Point => ({
  x: origin.x + x * detail,
  y: origin.y + y * detail,
});

/** The same for a box, grown to whole pixels. */
export function toTileBox(box: Rect, scene: Placement): Rect {
  const corner = toTilePoint(box, scene);
  const [x, y] = [Math.floor(corner.x), Math.floor(corner.y)];
  return { x, y, width: Math.ceil(box.width * scene.detail) + 1, height: Math.ceil(box.height * scene.detail) + 1 };
}
