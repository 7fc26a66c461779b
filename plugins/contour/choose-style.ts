import type { Config, Planet } from 'semap/plugin';
import { along, rgb } from '../shade/color.js';
import { choosePalette } from '../shade/palettes.js';
import { automaticInterval } from './interval.js';
import type { ContourStyle } from './style.js';

export interface ContourOptions {
  interval: number | 'auto';
  numbers: boolean;
  color?: string;
  opacity: number;
}

export function styleFor(
  options: ContourOptions,
  { palette, scale }: Pick<Config, 'palette' | 'scale'>,
  planet: Planet,
  metresPerPixel: number,
): ContourStyle {
  const colors = (options.color ? [options.color] : choosePalette(palette, planet).ink).map(rgb);
  const stroke = (width: number, opacity: number) => ({
    width: width * scale,
    opacity: Math.min(1, opacity * options.opacity),
  });
  const classic = palette === 'classic';
  const interval = options.interval === 'auto' ? automaticInterval(planet, metresPerPixel, scale) : options.interval;
  // Lakes often lie flat at the lowest possible height, and interpolation ripples around that level along their shores.
  const aboveLowest = planet.minRadius - planet.datum + Math.min(1, interval / 2);
  // The shoreline stands for level 0, and the sea's tints for the levels below.
  const aboveSea = planet.seaRadius === undefined || classic ? -Infinity : interval / 2;
  return {
    interval,
    plain: classic ? stroke(1, 0.8) : stroke(0.55, 0.6),
    index: classic ? stroke(1, 0.8) : stroke(1, 0.62),
    crowding: classic ? 1 : 2.6 * scale,
    floor: Math.max(aboveLowest, aboveSea),
    inkAt: (elevation) =>
      along(colors, (planet.datum + elevation - planet.minRadius) / (planet.maxRadius - planet.minRadius || 1)),
  };
}
