import type { Mark, Pen, Point } from 'semap/plugin';
import type { Chart } from '../../common/charts.js';
import type { LineFeature, PinFeature } from '../../common/data.js';
import { featuresOf, type Planet, type Site } from '../model/site.js';

/** A line on a chart's square. Across the edge of the world chart it runs on instead of jumping. */
export interface Trace {
  xy: number[];
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface PlottedLine extends Trace {
  feature: LineFeature;
  part: number;
  pen: Pen;
}

export interface PlottedPin extends Point {
  feature: PinFeature;
  part: number;
  marks: Mark[];
  /** Radians clockwise. */
  turn: number;
}

export interface PlottedLayer {
  name: string;
  /** Bottom to top. The lines of a batch share a pen. */
  batches: PlottedLine[][];
  pins: PlottedPin[];
}

export function trace(points: readonly number[], chart: Chart, closed = false): Trace {
  const line = { xy: [] as number[], left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  const { xy } = line;
  const add = (x: number, y: number): void => {
    xy.push(x, y);
    if (Number.isNaN(x)) return;
    line.left = Math.min(line.left, x);
    line.top = Math.min(line.top, y);
    line.right = Math.max(line.right, x);
    line.bottom = Math.max(line.bottom, y);
  };
  for (let i = 0; i < points.length; i += 2) {
    const { x, y } = chart.forward(points[i], points[i + 1]);
    add(i && chart.name === 'world' ? x + Math.round(xy[i - 2] - x) : x, y);
  }
  const end = xy[xy.length - 2];
  // A polygon that goes right round the world chart encloses the nearer pole.
  if (closed && Math.abs(end - xy[0]) > 0.5) {
    const pole = line.top + line.bottom < 1 ? -1 : 2;
    add(end, pole);
    add(xy[0], pole);
  }
  return line;
}

function plotPin(feature: PinFeature, chart: Chart): Point & { turn: number } {
  const { x, y } = chart.forward(...feature.at);
  const target = feature.towards && chart.forward(...feature.towards);
  return { x, y, turn: target ? Math.atan2(target.x - x - Math.round(target.x - x), y - target.y) : 0 };
}

const rank = ([{ feature }]: PlottedLine[]): number => (feature.kind === 'polygon' ? 0 : feature.under ? 1 : 2);

/** Every feature of a planet, on one chart. */
export function plot(site: Site, planet: Planet, chart: Chart): PlottedLayer[] {
  const layers = site.layers.map((name) => ({
    name,
    batches: new Map<unknown, PlottedLine[]>(),
    pins: [] as PlottedPin[],
  }));
  for (const { feature, sheet, part } of featuresOf(site, planet)) {
    const layer = layers[feature.layer];
    if (!layer || (feature.tile && !feature.tile.startsWith(chart.name))) continue;
    if (feature.kind === 'pin') {
      const at = plotPin(feature, chart);
      if (!Number.isNaN(at.x)) layer.pins.push({ ...at, feature, part, marks: sheet.markSets[feature.markSet] });
      continue;
    }
    const pen = sheet.pens[feature.pen];
    const key = feature.kind === 'polygon' ? (feature.id ?? feature) : JSON.stringify([pen, feature.under]);
    if (!layer.batches.has(key)) layer.batches.set(key, []);
    layer.batches.get(key)?.push({ ...trace(feature.points, chart, feature.kind === 'polygon'), feature, part, pen });
  }
  return layers.map((layer) => ({ ...layer, batches: [...layer.batches.values()].sort((a, b) => rank(a) - rank(b)) }));
}
