import type { Point, Rect, Vec3 } from '../api/geometry.js';
import { compass } from './sphere.js';
import { combine, dot, unit } from './vector.js';

/** Pixels between the samples of a row. The outline's own crossings are sampled too, so thin parts are not missed. */
const STRIDE = 16;

/** Tests directions against a spherical polygon, in a stereographic plane about the mean of its corners. */
export function insideTest(corners: readonly Vec3[]): (direction: Vec3) => boolean {
  const middle = unit(corners.reduce((sum, corner) => combine(sum, 1, corner, 1)));
  const { east, north } = compass(middle);
  const flatten = (d: Vec3): Point => ({
    x: dot(d, east) / (1 + dot(d, middle)),
    y: dot(d, north) / (1 + dot(d, middle)),
  });
  const outline = corners.flatMap((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    const steps = Math.ceil(Math.acos(Math.min(1, dot(corner, next))) / 0.05) || 1;
    return Array.from({ length: steps }, (_, k) => flatten(unit(combine(corner, steps - k, next, k))));
  });
  const reach = outline.reduce((most, { x, y }) => Math.max(most, x * x + y * y), 0);
  return (direction) => {
    const { x, y } = flatten(unit(direction));
    if (!(x * x + y * y <= reach)) return false;
    let inside = false;
    for (let i = 0, j = outline.length - 1; i < outline.length; j = i++) {
      const [p, q] = [outline[i], outline[j]];
      if (p.y > y !== q.y > y && x < p.x + ((y - p.y) / (q.y - p.y)) * (q.x - p.x)) inside = !inside;
    }
    return inside;
  };
}

/**
 * The inside of a polygon whose outline the map has cut to pieces, as rectangles one pixel high. It asks the
 * projection's inverse, so it holds for any seam and for a pole.
 */
export function fillSpans(pieces: readonly number[][], inside: (point: Point) => boolean, area: Rect): number[][] {
  const crossings = new Map<number, number[]>();
  for (const piece of pieces) {
    for (let i = 2; i < piece.length; i += 2) {
      const [x0, y0, x1, y1] = piece.slice(i - 2, i + 2);
      const last = Math.min(Math.max(y0, y1), area.y + area.height);
      for (let y = Math.max(area.y, Math.ceil(Math.min(y0, y1) - 0.5)); y + 0.5 < last; y++) {
        const x = x0 + ((y + 0.5 - y0) / (y1 - y0)) * (x1 - x0);
        crossings.set(y, [...(crossings.get(y) ?? []), x - 0.5, x + 0.5]);
      }
    }
  }

  const spans: number[][] = [];
  const right = area.x + area.width;
  const regular = Array.from({ length: Math.ceil(area.width / STRIDE) }, (_, i) => area.x + i * STRIDE + 0.01);
  const done = new Set<number>();
  // Rows that the outline crosses, and a few others, seed a flood up and down.
  const waiting = [...crossings.keys()];
  for (let y = area.y; y < area.y + area.height; y += STRIDE * 4) waiting.push(y);
  for (let y = waiting.pop(); y !== undefined; y = waiting.pop()) {
    if (done.has(y) || y < area.y || y >= area.y + area.height) continue;
    done.add(y);
    const centre = y + 0.5;
    const samples = [...regular, ...(crossings.get(y) ?? []).filter((x) => x > area.x && x < right), right - 0.01];
    const edges = changes(
      samples.sort((a, b) => a - b),
      (x) => inside({ x, y: centre }),
    );
    if (edges.length % 2) edges.push(right);
    for (let i = 0; i < edges.length; i += 2)
      spans.push([edges[i], y, edges[i + 1], y, edges[i + 1], y + 1, edges[i], y + 1]);
    if (edges.length) waiting.push(y - 1, y + 1);
  }
  return spans;
}

/** The positions along a row at which `test` turns true, then false, and so on. */
function changes(samples: number[], test: (x: number) => boolean): number[] {
  const found: number[] = [];
  samples.forEach((sample, i) => {
    const wanted = found.length % 2 === 0;
    if (test(sample) !== wanted) return;
    let [low, high] = [samples[i - 1] ?? sample, sample];
    while (high - low > 0.05) {
      const middle = (low + high) / 2;
      if (test(middle) === wanted) high = middle;
      else low = middle;
    }
    found.push(high);
  });
  return found;
}
