import type { Point, Rect } from '../../api/geometry.js';

export const middleOfRect = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 });

export const grown = ({ x, y, width, height }: Rect, across: number, down = across): Rect => ({
  x: x - across,
  y: y - down,
  width: width + 2 * across,
  height: height + 2 * down,
});

/** The point of a rectangle that is nearest to another point. */
export const nearestIn = (rect: Rect, { x, y }: Point): Point => ({
  x: Math.max(rect.x, Math.min(rect.x + rect.width, x)),
  y: Math.max(rect.y, Math.min(rect.y + rect.height, y)),
});
