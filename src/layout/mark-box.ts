import type { Rect } from '../api/geometry.js';
import type { Mark } from '../api/scene.js';
import { boxAround } from '../geometry/rect.js';

const grown = ({ x, y, width, height }: Rect, by: number): Rect => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

/** How many pixels a stroke extends to either side of its line. */
export const penReach = (mark: { stroke?: string; width?: number }): number =>
  mark.stroke ? (mark.width ?? 1) / 2 : 0;

/** A box that holds all that a mark draws. For text it is larger than need be. */
export function markBox(mark: Mark): Rect | undefined {
  switch (mark.type) {
    case 'image':
      return mark;
    case 'circle':
      return grown({ x: mark.x, y: mark.y, width: 0, height: 0 }, mark.radius + penReach(mark));
    case 'path': {
      const box = boxAround(mark.lines);
      return box && grown(box, penReach(mark));
    }
    case 'text': {
      const turn = ((mark.rotation ?? 0) * Math.PI) / 180;
      const baseline = [mark.x, mark.y, mark.x + mark.advance * Math.cos(turn), mark.y + mark.advance * Math.sin(turn)];
      return grown(boxAround([baseline]) as Rect, 1.3 * mark.size + penReach(mark));
    }
  }
}
