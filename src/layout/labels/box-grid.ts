import type { Box } from './boxes.js';

/** The grid has at most this many cells a side, however large the image. */
const MAX_CELLS = 256;

/** Most queries find nothing, and then allocate nothing. */
const NOTHING: readonly never[] = [];

/** The row or column at a position given in cells. What lies outside the grid belongs to the nearest. */
const cellAt = (position: number, count: number): number =>
  position <= 0 ? 0 : position >= count ? count - 1 : position | 0;

/**
 * Boxes filed under each square of the image that they touch. Labels are all much the same size, and placing them takes
 * many small queries, which a grid answers several times sooner than an R-tree.
 */
export class BoxGrid<T extends Box> {
  private readonly cells: (T[] | undefined)[];
  private readonly perPixel: number;
  private readonly columns: number;
  private readonly rows: number;

  constructor(width: number, height: number, cell: number) {
    this.perPixel = 1 / Math.max(cell, width / MAX_CELLS, height / MAX_CELLS);
    this.columns = Math.ceil(width * this.perPixel) || 1;
    this.rows = Math.ceil(height * this.perPixel) || 1;
    this.cells = new Array(this.columns * this.rows).fill(undefined);
  }

  add(box: T): void {
    for (const cell of this.cellsOf(box)) cell.push(box);
  }

  remove(box: T): void {
    for (const cell of this.cellsOf(box)) cell.splice(cell.indexOf(box), 1);
  }

  /** The boxes that overlap an area, each once, and at most `most` of them. Touching is not overlapping. */
  within(minX: number, minY: number, maxX: number, maxY: number, most = Infinity): readonly T[] {
    const { cells, columns, rows, perPixel } = this;
    let found: T[] | undefined;
    const left = cellAt(minX * perPixel, columns);
    const right = cellAt(maxX * perPixel, columns);
    const top = cellAt(minY * perPixel, rows);
    const bottom = cellAt(maxY * perPixel, rows);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const cell = cells[row * columns + column];
        if (!cell) continue;
        for (let i = 0; i < cell.length; i++) {
          const box = cell[i];
          if (box.minX >= maxX || box.maxX <= minX || box.minY >= maxY || box.maxY <= minY) continue;
          // A box that reaches into an earlier cell was found there.
          if ((column > left && box.minX * perPixel < column) || (row > top && box.minY * perPixel < row)) continue;
          if (found) found.push(box);
          else found = [box];
          if (found.length >= most) return found;
        }
      }
    }
    return found ?? NOTHING;
  }

  private cellsOf({ minX, minY, maxX, maxY }: Box): T[][] {
    const { columns, rows, perPixel } = this;
    const cells: T[][] = [];
    for (let row = cellAt(minY * perPixel, rows); row <= cellAt(maxY * perPixel, rows); row++) {
      for (let column = cellAt(minX * perPixel, columns); column <= cellAt(maxX * perPixel, columns); column++) {
        this.cells[row * columns + column] ??= [];
        cells.push(this.cells[row * columns + column] as T[]);
      }
    }
    return cells;
  }
}
