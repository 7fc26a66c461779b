import type { Box } from './boxes.js';

/** The grid has at most this many cells a side, however large the image. */
const MAX_CELLS = 256;

/**
 * Boxes filed under each square of the image that they touch. Labels are all much the same size, and placing them asks
 * a million small questions, which a grid answers several times sooner than an R-tree.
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

  /** The first box that overlaps the area and passes `test`, which sees each box once. Touching is not overlapping. */
  find(minX: number, minY: number, maxX: number, maxY: number, test?: (box: T) => boolean): T | undefined {
    const left = this.column(minX);
    const right = this.column(maxX);
    const top = this.row(minY);
    for (let row = top, bottom = this.row(maxY); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const cell = this.cells[row * this.columns + column];
        if (!cell) continue;
        for (let i = 0; i < cell.length; i++) {
          const box = cell[i];
          if (box.minX >= maxX || box.maxX <= minX || box.minY >= maxY || box.maxY <= minY) continue;
          if (!test) return box;
          const seen = (column > left && this.column(box.minX) < column) || (row > top && this.row(box.minY) < row);
          if (!seen && test(box)) return box;
        }
      }
    }
    return undefined;
  }

  /** How many of the boxes that overlap the area pass `test`. */
  count(area: Box, test: (box: T) => boolean): number {
    let count = 0;
    this.find(area.minX, area.minY, area.maxX, area.maxY, (box) => {
      if (test(box)) count++;
      return false;
    });
    return count;
  }

  within(area: Box): T[] {
    const found: T[] = [];
    this.count(area, (box) => found.push(box) > 0);
    return found;
  }

  private column(x: number): number {
    return Math.max(0, Math.min(this.columns - 1, x * this.perPixel)) | 0;
  }

  private row(y: number): number {
    return Math.max(0, Math.min(this.rows - 1, y * this.perPixel)) | 0;
  }

  private cellsOf({ minX, minY, maxX, maxY }: Box): T[][] {
    const cells: T[][] = [];
    for (let row = this.row(minY); row <= this.row(maxY); row++) {
      for (let column = this.column(minX); column <= this.column(maxX); column++) {
        const index = row * this.columns + column;
        this.cells[index] ??= [];
        cells.push(this.cells[index]);
      }
    }
    return cells;
  }
}
