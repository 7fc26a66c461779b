import simplify from 'simplify-js';
import type { Point } from '../api/geometry.js';

/** Drops the points of a line (x, y, x, y…) that shift it by less than `tolerance`. */
export function thin(line: number[], tolerance: number): number[] {
  if (line.length <= 4) return line;
  const points: Point[] = [];
  for (let i = 0; i < line.length; i += 2) points.push({ x: line[i], y: line[i + 1] });
  const kept = simplify(points, tolerance, true);
  if (kept.length === points.length) return line;
  const thinned: number[] = [];
  for (let i = 0; i < kept.length; i++) thinned.push(kept[i].x, kept[i].y);
  return thinned;
}
