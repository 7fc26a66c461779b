import type { Point, Rect } from 'semap/plugin';
import type { Size } from './eye.js';

/** In pixels: the side of a cell, and the room kept between labels. */
const CELL = 5;
const MARGIN = 2;
/** The share of a label's box that may lie over routes and dots. */
const MOST_COVERED = 0.14;
const [ROUTE, LABEL] = [1, 2];

/** The room that routes, dots and labels have taken on the screen in one frame. */
export class LabelSpace {
  private readonly columns: number;
  private readonly cells: Uint8Array;

  constructor(private readonly size: Size) {
    this.columns = Math.ceil(size.width / CELL) + 1;
    this.cells = new Uint8Array(this.columns * (Math.ceil(size.height / CELL) + 1));
  }

  /** Notes a dot, or a point of a route. */
  cover(x: number, y: number): void {
    if (x >= 0 && y >= 0 && x < this.size.width && y < this.size.height)
      this.cells[Math.floor(y / CELL) * this.columns + Math.floor(x / CELL)] ||= ROUTE;
  }

  coverLine(fromX: number, fromY: number, toX: number, toY: number): void {
    const steps = Math.min(200, Math.ceil(Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY)) / CELL));
    for (let i = 1; i <= steps; i++)
      this.cover(fromX + ((toX - fromX) * i) / steps, fromY + ((toY - fromY) * i) / steps);
  }

  /**
   * Takes one of the boxes around a point that is on the screen and meets no other label, and gives its index, or -1.
   * The box of the last frame is kept if it still has room, so that labels do not jump about.
   */
  place(at: Point, boxes: readonly Rect[], last = -1, mayCover = false): number {
    const allowed = mayCover ? 1e9 : (MOST_COVERED * boxes[0].width * boxes[0].height) / CELL ** 2 + 1;
    let [best, least] = [-1, allowed];
    if (last >= 0 && this.covered(at, boxes[last], allowed) < allowed) [best, least] = [last, 0];
    for (let i = 0; i < boxes.length && least > 0; i++) {
      const count = this.covered(at, boxes[i], least);
      if (count < least) [best, least] = [i, count];
    }
    if (best >= 0) this.take({ ...boxes[best], x: at.x + boxes[best].x, y: at.y + boxes[best].y });
    return best;
  }

  /** Keeps labels out of a box of the screen. */
  take({ x, y, width, height }: Rect): void {
    const [first, end] = [
      Math.max(0, Math.floor((x - MARGIN) / CELL)),
      Math.min(this.columns, Math.ceil((x + width + MARGIN) / CELL)),
    ];
    for (let row = Math.max(0, Math.floor((y - MARGIN) / CELL)); row * CELL < y + height + MARGIN; row++)
      this.cells.fill(LABEL, row * this.columns + first, row * this.columns + end);
  }

  /** How many cells of a box have a route, counting no further than `enough`. Infinity where it may not go at all. */
  private covered(at: Point, box: Rect, enough: number): number {
    const [x, y] = [at.x + box.x, at.y + box.y];
    if (x < 0 || y < 0 || x + box.width > this.size.width || y + box.height > this.size.height) return Infinity;
    let count = 0;
    for (let row = Math.floor(y / CELL); row * CELL < y + box.height; row++) {
      for (let column = Math.floor(x / CELL); column * CELL < x + box.width; column++) {
        const cell = this.cells[row * this.columns + column];
        if (cell === LABEL) return Infinity;
        if (cell && ++count >= enough) return count;
      }
    }
    return count;
  }
}

export const contains = ({ x, y, width, height }: Rect, point: Point): boolean =>
  point.x >= x && point.y >= y && point.x <= x + width && point.y <= y + height;
