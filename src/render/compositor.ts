import type { Point, Rect } from '../api/geometry.js';
import { TILE, tilesUnder } from '../geometry/tile-grid.js';
import type { Store } from '../storage/cache/store.js';
import type { TilePainter } from '../terrain/tile-painter.js';
import type { Cell, Composite } from './jobs.js';
import type { MarkCanvas } from './mark-canvas.js';
import { Strip } from './strip.js';

/** A cell with at least this many marks is cached, since reading it is much quicker than drawing it. */
const WORTH_KEEPING = 40;

/**
 * Puts marks over terrain. Marks are drawn a tile at a time on the map's own grid, so a pixel comes out the same in
 * every picture that holds it.
 */
export class Compositor {
  constructor(
    private readonly painter: TilePainter,
    private readonly store: Store,
    private readonly canvas: MarkCanvas,
  ) {}

  /** Composes the tiles under some areas, which must lie in one row of tiles. The rest of the strip is undefined. */
  async compose({ sheet, terrain, origin, cells }: Composite, areas: readonly Rect[]): Promise<Strip> {
    const columns = [...new Set(areas.flatMap((area) => tilesUnder(area).columns))].sort((a, b) => a - b);
    const row = Math.floor(areas[0].y / TILE);
    const top = Math.min(...areas.map(({ y }) => y)) - row * TILE;
    const bottom = Math.max(...areas.map(({ y, height }) => y + height)) - row * TILE;
    const strip = new Strip(columns[0] * TILE, row * TILE, (columns[columns.length - 1] - columns[0] + 1) * TILE);
    const byColumn = new Map(cells.filter((cell) => cell.row === row).map((cell) => [cell.column, cell]));
    for (const column of columns) {
      const ground = terrain && (await this.painter.pixels(terrain, [column, row], sheet));
      strip.layGround(ground, column * TILE, top, bottom);
      const cell = byColumn.get(column);
      if (cell) strip.layOver(await this.overlay(cell, origin), column * TILE);
    }
    return strip;
  }

  /** Gives the pixels of a cell's marks. Crowded cells are cached, so an edit draws only the cells that it changes. */
  private async overlay(cell: Cell, origin: Point): Promise<Uint8Array> {
    const { column, row, marks, count } = cell;
    const key = count >= WORTH_KEEPING && `${cell.key}_${column}_${row}`;
    const kept = key && this.store.get('bands', key);
    if (kept) return kept.body;
    const pixels = await this.canvas.draw(JSON.parse(marks), origin.x - column * TILE, origin.y - row * TILE);
    if (key) this.store.put('bands', key, {}, pixels);
    return pixels;
  }
}
