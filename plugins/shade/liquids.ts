import type { Planet, Shape, Tile } from 'semap/plugin';
import { packed, rgb } from './color.js';
import { materialsOfKind } from './materials.js';
import type { Palette } from './palettes.js';
import { runLoop } from './pixel-loops.js';

/** Water or lava that a mod paints on the ground as a material. */
export interface Liquid {
  legend: string;
  materials: Set<string>;
  fill: string;
  shore: string;
}

const LAVA_SHORE = '#5e1f10';
/** A little of the ground's relief shows through. */
const OPACITY = 0.9;
const SHORE_OPACITY = 0.75;
/** Pixels. A swatch in each such square that has the liquid tells the legend which sheets show it. */
const CELL = 64;

/** Those that the planet has. */
export function liquidsOf({ surface }: Planet, { sea, shore, lava }: Palette): Liquid[] {
  return [
    { legend: 'Water', materials: materialsOfKind('water', surface), fill: sea[1], shore },
    { legend: 'Lava', materials: materialsOfKind('lava', surface), fill: lava, shore: LAVA_SHORE },
  ].filter(({ materials }) => materials.size > 0);
}

/** A legend entry that counts on the sheets that show the pixel at `index`. */
export function swatch(tile: Tile, index: number, legend: string, fill: string): Shape {
  const at = tile.toMap((index % tile.width) + 0.5, Math.floor(index / tile.width) + 0.5);
  return { type: 'swatch', at, legend, fill };
}

/** Gives the legend's swatches. */
export function paintLiquid(tile: Tile, { legend, materials, fill, shore }: Liquid): Shape[] {
  const { width, height } = tile;
  const cover = tile.cover((material) => materials.has(material));
  if (!cover.some(Boolean)) return [];
  runLoop('fillCover', tile, cover, cover.length, packed(rgb(fill)), OPACITY);
  runLoop('outlineCover', tile, cover, width, height, packed(rgb(shore)), SHORE_OPACITY);
  const swatches = new Map<number, Shape>();
  for (let at = cover.indexOf(255); at >= 0; ) {
    const [x, y] = [at % width, Math.floor(at / width)];
    const cell = Math.floor(y / CELL) * width + Math.floor(x / CELL);
    if (!swatches.has(cell)) swatches.set(cell, swatch(tile, at, legend, fill));
    at = cover.indexOf(255, at + Math.min(CELL - (x % CELL), width - x));
  }
  return [...swatches.values()];
}
