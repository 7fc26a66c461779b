import type { Point, Rect } from '../../api/geometry.js';
import { boxAround } from '../../geometry/rect.js';

/** A rectangle by its edges, which is quicker to compare. */
export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export const boxOf = ({ x, y, width, height }: Rect, margin = 0): Box => ({
  minX: x - margin,
  minY: y - margin,
  maxX: x + width + margin,
  maxY: y + height + margin,
});

export const spanOf = (a: Point, b: Point): Box => ({
  minX: Math.min(a.x, b.x),
  minY: Math.min(a.y, b.y),
  maxX: Math.max(a.x, b.x),
  maxY: Math.max(a.y, b.y),
});

/** Boxes that only touch do not overlap. */
export function overlaps(box: Box, rect: Rect, margin = 0): boolean {
  return (
    box.minX < rect.x + rect.width + margin &&
    box.maxX > rect.x - margin &&
    box.minY < rect.y + rect.height + margin &&
    box.maxY > rect.y - margin
  );
}

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

export const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export const nearestPoint = (rect: Rect, { x, y }: Point): Point => ({
  x: clamp(x, rect.x, rect.x + rect.width),
  y: clamp(y, rect.y, rect.y + rect.height),
});

/** Which side of the line through `a` and `b` a point is on. */
const side = (a: Point, b: Point, x: number, y: number): number => (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);

export function linesCross(a: Point, b: Point, c: Point, d: Point): boolean {
  return side(a, b, c.x, c.y) * side(a, b, d.x, d.y) < 0 && side(c, d, a.x, a.y) * side(c, d, b.x, b.y) < 0;
}

export function lineCrossesBox(a: Point, b: Point, { minX, minY, maxX, maxY }: Box): boolean {
  if (Math.max(a.x, b.x) <= minX || Math.min(a.x, b.x) >= maxX) return false;
  if (Math.max(a.y, b.y) <= minY || Math.min(a.y, b.y) >= maxY) return false;
  return side(a, b, minX, minY) * side(a, b, maxX, maxY) < 0 || side(a, b, minX, maxY) * side(a, b, maxX, minY) < 0;
}

/** Turns a point about another, clockwise on the page. */
export function turn({ x, y }: Point, about: Point, degrees: number): Point {
  if (degrees === 0) return { x, y };
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [dx, dy] = [x - about.x, y - about.y];
  return { x: about.x + dx * cos - dy * sin, y: about.y + dx * sin + dy * cos };
}

/** The upright box around a turned one. */
export function turnedBounds(rect: Rect, about: Point, degrees: number | undefined): Rect {
  if (!degrees) return rect;
  const { minX, minY, maxX, maxY } = boxOf(rect);
  const corners = [minX, maxX].flatMap((x) => [minY, maxY].map((y) => turn({ x, y }, about, degrees)));
  return boxAround(corners.map(({ x, y }) => [x, y])) ?? rect;
}
