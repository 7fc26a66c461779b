import type { Config, Planet } from 'semap/plugin';
import { along, mix, packed, type Rgb, rgb } from './color.js';
import type { Palette } from './palettes.js';

/** The number of colours in a ramp. terrain.as.ts has the same constant. */
const STEPS = 2048;

/** A table of colours by elevation, from `low` up. Alpha is no opacity here: it rises with height from 0 to 255. */
export type Ramp = [colors: Int32Array, low: number, perMetre: number];

export function ramp(low: number, high: number, colorAt: (elevation: number) => Rgb): Ramp {
  const perMetre = STEPS / Math.max(1, high - low);
  const colors = new Int32Array(STEPS).map(
    (_, i) => packed(colorAt(low + (i + 0.5) / perMetre)) | (((i * 256) / STEPS) << 24),
  );
  return [colors, low, perMetre];
}

/** Where a value lies in a rising list: 0 at the first entry, 1 at the last, and evenly spaced between. */
function rank(values: readonly number[], value: number): number {
  const above = values.findIndex((other) => other > value);
  if (above <= 0) return above === 0 ? 0 : 1;
  return (above - 1 + (value - values[above - 1]) / (values[above] - values[above - 1])) / (values.length - 1);
}

/** A span of elevations, and the colour of each. */
interface Tints {
  low: number;
  high: number;
  colorAt(elevation: number): Rgb;
}

export function landColors(choice: Config['palette'], palette: Palette, planet: Planet): Tints {
  if (typeof choice !== 'string') {
    const stops = choice.toSorted((a, b) => a.elevation - b.elevation);
    const [elevations, colors] = [stops.map((stop) => stop.elevation), stops.map((stop) => rgb(stop.color))];
    return {
      low: elevations[0],
      high: elevations[stops.length - 1],
      colorAt: (h) => along(colors, rank(elevations, h)),
    };
  }
  const colors = palette.land.map(rgb);
  const [floor, ceiling] = [planet.minRadius - planet.datum, planet.maxRadius - planet.datum];
  if (choice === 'classic')
    return { low: floor, high: ceiling, colorAt: (h) => along(colors, (h - floor) / (ceiling - floor || 1)) };

  // A colour goes half by height and half by the share of land below it, so that wide lowlands get several tints, and the few peaks still get their own.
  const dry = planet.survey().elevations.filter((h) => planet.seaRadius === undefined || h >= 0);
  const levels = new Set(dry).size > 1 ? [...new Set(dry)] : [floor, ceiling + 1];
  const [low, high] = [levels[0], levels[levels.length - 1]];
  return { low, high, colorAt: (h) => along(colors, (rank(levels, h) + (h - low) / (high - low)) / 2) };
}

/** The sea darkens with depth, most quickly in the shallows. */
export function seaColors(palette: Palette, planet: Planet): Tints {
  const colors = palette.sea.map(rgb);
  const deepest = Math.max(1, planet.datum - planet.minRadius);
  return { low: -deepest, high: 0, colorAt: (h) => along(colors, Math.sqrt(Math.max(0, -h) / deepest)) };
}

/** Each band takes the colour of its middle, and every other one is a little darker, so that neighbours differ. */
export function banded(colorAt: (elevation: number) => Rgb, interval: number): (elevation: number) => Rgb {
  return (elevation) => {
    const band = Math.floor(elevation / interval);
    return mix(colorAt((band + 0.5) * interval), [0, 0, 0], band & 1 ? 0.03 : 0);
  };
}
