import type { Point, Rect } from '../../api/geometry.js';
import type { Mark } from '../../api/scene.js';
import { middleOfRect, nearestIn } from './rects.js';

const INK = '#22282e';

const outline = ({ x, y, width, height }: Rect): number[] => [x, y, x + width, y, x + width, y + height, x, y + height];

function casedLine(line: number[], closed: boolean, width: number): Mark[] {
  return [
    { type: 'path', lines: [line], closed, stroke: '#ffffff', width: 2.8 * width, opacity: 0.85 },
    { type: 'path', lines: [line], closed, stroke: INK, width },
  ];
}

/** An inset's picture in its frame. */
export function pictureMarks(png: Uint8Array, rect: Rect, scale: number): Mark[] {
  const src = `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
  return [{ type: 'image', src, ...rect }, ...casedLine(outline(rect), true, 1.2 * scale)];
}

/** The line from an inset to what it shows: a box around that ground, or else the arrow that points to it. */
export function pointerMarks(inset: Rect, source: Rect, isBoxed: boolean, scale: number): Mark[] {
  const end: Point = nearestIn(inset, middleOfRect(source));
  const start = nearestIn(source, end);
  return [
    ...(isBoxed ? casedLine(outline(source), true, 0.9 * scale) : []),
    ...casedLine([start.x, start.y, end.x, end.y], false, 0.9 * scale),
  ];
}
