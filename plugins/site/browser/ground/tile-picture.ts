import { TILE, tileName } from '../../common/charts.js';
import { load, loadImage } from '../model/load.js';
import type { Planet } from '../model/site.js';
import type { Viewport } from './viewport.js';

/** Gives a tile's picture by its name, or nothing if it cannot be loaded. */
export type TileLoader = (name: string) => Promise<HTMLImageElement | undefined>;

export const tileLoader =
  ({ folder, terrainVersion }: Planet): TileLoader =>
  (name) =>
    load<string>(`${folder}tiles/${name}.js?${terrainVersion}`).then(loadImage, () => undefined);

/**
 * Loads the tiles under an area of a chart, and gives a function that draws them. Where a tile was not made, a piece
 * of the nearest one above it is enlarged, so no missing file is ever asked for.
 */
export async function tilesUnder(
  { tiles }: Planet,
  { chart, size, left, top, width, height }: Viewport,
  loadTile: TileLoader,
): Promise<(context: CanvasRenderingContext2D) => void> {
  const count = size / TILE;
  const level = Math.log2(count);
  const nearest = async (column: number, row: number) => {
    const wrapped = chart.name === 'world' ? ((column % count) + count) % count : column;
    for (let up = 0; up <= level; up++) {
      const name = tileName(chart.name, level - up, wrapped >> up, row >> up);
      const image = tiles.has(name) && (await loadTile(name));
      if (image) return { image, column, row, up };
    }
    return undefined;
  };
  const loading = [];
  for (let row = Math.floor(top / TILE); row * TILE < top + height; row++)
    for (let column = Math.floor(left / TILE); column * TILE < left + width; column++)
      loading.push(nearest(column, row));
  const found = (await Promise.all(loading)).filter((tile) => tile !== undefined);
  return (context) => {
    context.imageSmoothingQuality = 'high';
    // The enlarged ones go first, since they are drawn whole and would cover their sharper neighbours.
    const drawn = new Set<string>();
    for (const { image, column, row, up } of found.sort((a, b) => b.up - a.up)) {
      const side = TILE * 2 ** up;
      const [x, y] = [(column >> up) * side - left, (row >> up) * side - top];
      if (!drawn.has(`${up} ${x} ${y}`)) context.drawImage(image, x, y, side, side);
      drawn.add(`${up} ${x} ${y}`);
    }
  };
}
