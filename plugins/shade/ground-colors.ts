import type { Config, Planet } from 'semap/plugin';
import { mix, type Rgb, rgb } from './color.js';
import { groundKind } from './materials.js';
import { choosePalette, iceOpacity } from './palettes.js';
import { landColors, seaColors } from './tints.js';

/** Gives the unlit colour that the shade layer has for an elevation and a surface material of a planet. */
export function groundColors(choice: Config['palette'], planet: Planet): (elevation: number, material?: string) => Rgb {
  const palette = choosePalette(choice, planet);
  const land = landColors(choice, palette, planet).colorAt;
  const sea = seaColors(palette, planet).colorAt;
  const fills = { ice: rgb(palette.ice), water: rgb(palette.sea[1]), lava: rgb(palette.lava) };
  const kinds = new Map<string, ReturnType<typeof groundKind>>();
  return (elevation, material = '') => {
    if (planet.seaRadius !== undefined && elevation < 0) return sea(elevation);
    if (!kinds.has(material)) kinds.set(material, groundKind(material, planet.surface));
    const kind = kinds.get(material);
    if (kind === 'ice') return mix(land(elevation), fills.ice, iceOpacity(palette));
    return kind ? fills[kind] : land(elevation);
  };
}
