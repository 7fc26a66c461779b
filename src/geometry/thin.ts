import simplify from 'simplify-js';
import type { Point } from '../api/geometry.js';

/** Drops the points of a line (x, y, x, y…) that shift it by less than `tolerance`. */
export function thin(line: number[], tolerance: number): number[] {
  if (line.length <= 4) return line;
  const points: Point[] = [];
  for (let i = 0; i < line.length; i += 2) points.push({ x: line[i], y: line[i + 1] });
  const kept: number[] = [];
  for (const { x, y } of simplify(points, tolerance, true)) kept.push(x, y);
  return kept;
}
