import type { Point } from 'semap/plugin';
import { CHARTS, type Chart, ENTER_POLAR, poleOf, TILE } from '../../common/charts.js';
import type { Spot } from '../../common/data.js';
import type { Camera } from '../view.js';

/** The least zoom of a polar chart. At it, the chart's hemisphere already fits the screen. */
export const POLAR_ZOOM = 3;

/** Close up on one spot. `zoom` is that of the equator, so the ground has the same scale at any latitude. */
export function closeUp(at: Spot, zoom: number): Camera {
  const chart = Math.abs(at[0]) > ENTER_POLAR ? poleOf(at[0]) : CHARTS.world;
  const own = zoom - Math.round(Math.log2(chart.stretch(at[0])));
  return { chart, at, zoom: chart === CHARTS.world ? own : Math.max(POLAR_ZOOM, own) };
}

/** The shortest span of the world chart that holds some sorted x values. It may run past the chart's edge. */
function spanAround(xs: number[]): [number, number] {
  let span: [number, number] = [xs[0], xs[xs.length - 1]];
  for (let i = 1; i < xs.length; i++) if (xs[i - 1] + 1 - xs[i] < span[1] - span[0]) span = [xs[i], xs[i - 1] + 1];
  return span;
}

function frameOn(chart: Chart, spots: Spot[], screen: Point, closest: number): Camera {
  const points = spots.map((spot) => chart.forward(...spot));
  const xs = points.map(({ x }) => x).sort((a, b) => a - b);
  const ys = points.map(({ y }) => Math.max(0, Math.min(1, y))).sort((a, b) => a - b);
  const [left, right] = chart === CHARTS.world ? spanAround(xs) : [xs[0], xs[xs.length - 1]];
  const [top, bottom] = [ys[0], ys[ys.length - 1]];
  // Labels reach further to the sides than up and down.
  const room = { x: Math.max(screen.x * 0.7, screen.x - 220), y: Math.max(screen.y * 0.8, screen.y - 110) };
  const zoom = Math.log2(Math.min(room.x / (right - left), room.y / (bottom - top)) / TILE);
  const at = chart.inverse({ x: (left + right) / 2, y: (top + bottom) / 2 });
  return { chart, at, zoom: Math.min(closest, Math.floor(zoom * 8) / 8) };
}

/** The view that shows some points, or the whole planet if there are none. */
export function frame(points: readonly number[], screen: Point, closest: number): Camera {
  const spots = Array.from({ length: points.length / 2 }, (_, i): Spot => [points[2 * i], points[2 * i + 1]]);
  if (spots.length === 0)
    return { chart: CHARTS.world, at: [0, 0], zoom: Math.log2(Math.max(screen.x, screen.y) / TILE) };
  const polar = spots.find(([latitude]) => Math.abs(latitude) > ENTER_POLAR);
  if (polar && spots.every(([latitude]) => latitude * polar[0] > 0)) {
    const camera = frameOn(poleOf(polar[0]), spots, screen, Math.max(POLAR_ZOOM, closest));
    if (camera.zoom >= POLAR_ZOOM) return camera;
  }
  const camera = frameOn(CHARTS.world, spots, screen, closest);
  const limit = ENTER_POLAR - 1;
  return { ...camera, at: [Math.max(-limit, Math.min(limit, camera.at[0])), camera.at[1]] };
}
