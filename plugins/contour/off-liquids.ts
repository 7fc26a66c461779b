import type { LabelShape, Planet, Point, Tile } from 'semap/plugin';
import { materialsOfKind } from '../shade/materials.js';

const liquidsByPlanet = new WeakMap<Planet, Set<string>>();

function liquidMaterials(planet: Planet): Set<string> {
  const liquids =
    liquidsByPlanet.get(planet) ??
    new Set([...materialsOfKind('water', planet.surface), ...materialsOfKind('lava', planet.surface)]);
  liquidsByPlanet.set(planet, liquids);
  return liquids;
}

/** Lets `paint` draw lines and give their numbers, and keeps both off ground that is made of water or lava. */
export function offLiquids(tile: Tile, planet: Planet, paint: () => LabelShape[]): LabelShape[] {
  const liquids = liquidMaterials(planet);
  if (liquids.size === 0) return paint();
  const cover = tile.cover((material) => liquids.has(material));
  const pixels = new Int32Array(tile.pixels.buffer, tile.pixels.byteOffset, cover.length);
  const before = pixels.slice();
  const numbers = paint();
  for (let i = 0; i < cover.length; i++) if (cover[i] > 127) pixels[i] = before[i];
  const [corner, next] = [tile.toMap(0, 0), tile.toMap(1, 0)];
  const toPixel = (offset: number): number => Math.floor(offset / (next.x - corner.x));
  return numbers.filter(({ at }) => {
    const { x, y } = at as Point;
    return cover[toPixel(y - corner.y) * tile.width + toPixel(x - corner.x)] === 0;
  });
}
