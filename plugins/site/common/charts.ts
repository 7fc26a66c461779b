import type { Json, Point } from 'semap/plugin';
import type { Spot } from './data.js';

export type ChartName = 'world' | 'north' | 'south';

/** The planet on a square of side 1. Level n of a chart cuts that square into 2ⁿ × 2ⁿ tiles. */
export interface Chart {
  name: ChartName;
  /** The built-in projection that paints its terrain. */
  projection: { name: string; options?: Record<string, Json> };
  /** Gives NaN where the chart is too distorted to draw on. */
  forward(latitude: number, longitude: number): Point;
  inverse(point: Point): Spot;
  /** How much larger than at the equator of `world` the ground is drawn. */
  stretch(latitude: number): number;
}

export const TILE = 256;
const DEGREE = Math.PI / 180;

export const tileName = (chart: ChartName, level: number, column: number, row: number): string =>
  `${chart}/${level}/${column}-${row}`;

const world: Chart = {
  name: 'world',
  projection: { name: 'mercator' },
  forward: (latitude, longitude) => ({
    x: longitude / 360 + 0.5,
    y: 0.5 - Math.asinh(Math.tan(Math.max(-89.9, Math.min(89.9, latitude)) * DEGREE)) / (2 * Math.PI),
  }),
  inverse: ({ x, y }) => [Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / DEGREE, (x - Math.floor(x) - 0.5) * 360],
  stretch: (latitude) => 1 / Math.cos(Math.min(85, Math.abs(latitude)) * DEGREE),
};

const polar = (name: ChartName, sign: 1 | -1): Chart => ({
  name,
  projection: { name: 'local', options: { latitude: 90 * sign, longitude: 0 } },
  forward(latitude, longitude) {
    const reach = sign * latitude < -60 ? NaN : (90 - sign * latitude) / 360;
    return { x: 0.5 + reach * Math.sin(longitude * DEGREE), y: 0.5 + sign * reach * Math.cos(longitude * DEGREE) };
  },
  inverse: ({ x, y }) => [
    sign * Math.max(-90, 90 - 360 * Math.hypot(x - 0.5, y - 0.5)),
    Math.atan2(x - 0.5, sign * (y - 0.5)) / DEGREE,
  ],
  stretch: () => 1,
});

export const CHARTS: Record<ChartName, Chart> = { world, north: polar('north', 1), south: polar('south', -1) };

/** The latitudes at which the page changes to a polar chart, and back. They differ, so that it does not keep changing. */
export const ENTER_POLAR = 76;
export const LEAVE_POLAR = 70;

export const poleOf = (latitude: number): Chart => (latitude > 0 ? CHARTS.north : CHARTS.south);
