import type { Point, Vec3 } from 'semap/plugin';
import { CHARTS, type Chart, ENTER_POLAR, poleOf, TILE } from '../../common/charts.js';
import type { Spot } from '../../common/data.js';
import { trace } from '../flat/plot.js';
import { orePicture } from '../ground/ore-picture.js';
import { blankCanvas } from '../ground/sample-chart.js';
import { type TileLoader, tileLoader, tilesUnder } from '../ground/tile-picture.js';
import { eachCopy, type Viewport } from '../ground/viewport.js';
import { fillAndStroke } from '../marks.js';
import { spotOf } from '../model/location.js';
import { TERRAIN } from '../model/selection.js';
import type { Planet } from '../model/site.js';
import type { ShownLine } from './shown-features.js';

/** The longest side of a patch's picture, and the margin around it, in pixels. */
const LONGEST = 560;
const MARGIN = 2;
/** How many decoded tiles are kept. */
const KEPT_TILES = 160;
const BARE_GROUND = '#d9dfd8';

/** Neighbouring patches share tiles, so this loader keeps the last ones. */
export function keepingLoader(planet: Planet): TileLoader {
  const loadTile = tileLoader(planet);
  const kept = new Map<string, ReturnType<TileLoader>>();
  return (name) => {
    const image = kept.get(name) ?? loadTile(name);
    kept.delete(name);
    kept.set(name, image);
    if (kept.size > KEPT_TILES) kept.delete(kept.keys().next().value as string);
    return image;
  };
}

function chartFor(spots: Spot[]): Chart {
  const [latitude] = spots[spots.length >> 1];
  return spots.some((spot) => Math.abs(spot[0]) > ENTER_POLAR + 2) ? poleOf(latitude) : CHARTS.world;
}

/**
 * The area of the flat map's tiles that covers a patch, and each vertex's place in it. The picture is a plain cut-out
 * of a chart, and the mesh bends it onto the globe. With `isFirst` it is of the smallest tiles, which load soonest.
 */
export function areaUnder(
  directions: Vec3[],
  topLevel: number,
  isFirst: boolean,
): { area: Viewport; uv: Float32Array } {
  const spots = directions.map(spotOf);
  const chart = chartFor(spots);
  const middle = chart.forward(...spots[spots.length >> 1]);
  const points = spots.map((spot): Point => {
    const { x, y } = chart.forward(spot[0], spot[1]);
    return { x: chart === CHARTS.world ? x + Math.round(middle.x - x) : x, y };
  });
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  const fitting = Math.floor(Math.log2(LONGEST / TILE / Math.max(right - left, bottom - top)));
  const size = TILE * 2 ** Math.max(chart === CHARTS.world ? 1 : 2, Math.min(isFirst ? 0 : topLevel + 1, fitting));
  const [x, y] = [Math.floor(left * size) - MARGIN, Math.floor(top * size) - MARGIN];
  const [width, height] = [Math.ceil(right * size) + MARGIN - x, Math.ceil(bottom * size) + MARGIN - y];
  const uv = new Float32Array(2 * points.length);
  for (const [i, point] of points.entries()) {
    uv[2 * i] = (point.x * size - x) / width;
    uv[2 * i + 1] = (point.y * size - y) / height;
  }
  return { area: { chart, size, left: x, top: y, width, height }, uv };
}

/** The ground over an area of a chart: its tiles, its ore, and the fills of the layers' polygons. */
export async function patchPicture(
  planet: Planet,
  area: Viewport,
  loadTile: TileLoader,
  { hidden, polygons }: { hidden: readonly string[]; polygons: readonly ShownLine[] },
): Promise<HTMLCanvasElement> {
  const [drawTiles, ores] = hidden.includes(TERRAIN)
    ? []
    : await Promise.all([tilesUnder(planet, area, loadTile), orePicture(planet, area, hidden)]);
  const context = blankCanvas(area.width, area.height);
  context.fillStyle = BARE_GROUND;
  context.fillRect(0, 0, area.width, area.height);
  drawTiles?.(context);
  if (ores) context.drawImage(ores, 0, 0);
  for (const { feature, pen } of polygons) {
    const outline = trace(feature.points, area.chart, true);
    context.beginPath();
    eachCopy(area, outline, 0, (originX) => {
      for (let i = 0; i < outline.xy.length; i += 2)
        context[i ? 'lineTo' : 'moveTo'](originX + outline.xy[i] * area.size, outline.xy[i + 1] * area.size - area.top);
    });
    fillAndStroke(context, { fill: pen.fill, opacity: pen.opacity });
  }
  return context.canvas;
}
