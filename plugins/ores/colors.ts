import type { Ore } from 'semap/plugin';
import { type Filter, kindOf } from './deposits.js';

export interface OreOptions extends Filter {
  colors?: Record<string, string>;
  opacity?: number;
}

const COLORS: Record<string, string> = {
  iron: '#b5341c',
  nickel: '#00463c',
  silicon: '#6b6b6b',
  cobalt: '#1f4fd6',
  magnesium: '#e0559f',
  silver: '#8f7fe8',
  gold: '#f0b400',
  platinum: '#5b1a8c',
  uranium: '#7be000',
  ice: '#00b8d4',
};

/** For mods' ores. */
const SPARE_COLORS = ['#ff7a1a', '#7a4a21', '#111111', '#c400c4', '#8a8a00'];

/** A colour for each kind of ore, by its name in lower case. */
export function oreColors(ores: readonly Ore[], colors: OreOptions['colors'] = {}): Map<string, string> {
  const palette = new Map(
    [...Object.entries(COLORS), ...Object.entries(colors)].map(([name, color]) => [kindOf(name).toLowerCase(), color]),
  );
  const others = [...new Set(ores.map((ore) => kindOf(ore.type).toLowerCase()))].filter((name) => !palette.has(name));
  for (const [index, name] of others.sort().entries()) palette.set(name, SPARE_COLORS[index % SPARE_COLORS.length]);
  return palette;
}
