import type { Point, Rect } from '../../api/geometry.js';

/** A tile is 32 by 32 squares, so that each of its rows is the bits of one integer. */
const TILE_BITS = 5;
const TILE_MASK = 31;

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Which small squares of the image a line passes through. Asking about a box costs the same however many thousand
 * segments are under it, and only tiles that a line touches take memory.
 */
export class LineGrid {
  /** Row by row. A tile that no line touches is undefined. */
  private readonly tiles: (Int32Array | undefined)[];
  private readonly tilesAcross: number;
  private readonly columns: number;
  private readonly rows: number;

  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly cell: number,
  ) {
    this.columns = Math.ceil(width / cell);
    this.rows = Math.ceil(height / cell);
    this.tilesAcross = (this.columns >> TILE_BITS) + 1;
    this.tiles = new Array(this.tilesAcross * ((this.rows >> TILE_BITS) + 1)).fill(undefined);
  }

  /** Marks the squares that a line (x, y, x, y…) passes through. */
  addLine(line: readonly number[]): void {
    for (let i = 2; i < line.length; i += 2) {
      const x = line[i - 2];
      const y = line[i - 1];
      const dx = line[i] - x;
      const dy = line[i + 1] - y;
      // Only the stretch within the image is walked, since a line may run far beyond it.
      const left = -x / (dx || 1e-9);
      const right = (this.width - x) / (dx || 1e-9);
      const top = -y / (dy || 1e-9);
      const bottom = (this.height - y) / (dy || 1e-9);
      const from = Math.max(0, Math.min(left, right), Math.min(top, bottom));
      const to = Math.min(1, Math.max(left, right), Math.max(top, bottom));
      if (!(from <= to)) continue;
      const steps = Math.ceil((Math.max(Math.abs(dx), Math.abs(dy)) * (to - from)) / (0.7 * this.cell)) || 1;
      for (let step = 0; step <= steps; step++) {
        const t = from + ((to - from) * step) / steps;
        this.set(Math.floor((x + dx * t) / this.cell), Math.floor((y + dy * t) / this.cell));
      }
    }
  }

  /** How many squares with a line in them have their centres in the box, once it is grown by `margin`. */
  count({ x, y, width, height }: Rect, margin: number): number {
    const { cell } = this;
    const left = Math.max(0, Math.round((x - margin) / cell));
    const top = Math.max(0, Math.round((y - margin) / cell));
    const right = Math.min(this.columns, Math.round((x + width + margin) / cell)) - 1;
    const bottom = Math.min(this.rows, Math.round((y + height + margin) / cell)) - 1;
    let total = 0;
    for (let row = top; row <= bottom; row = (row | TILE_MASK) + 1) {
      for (let column = left; column <= right; column = (column | TILE_MASK) + 1) {
        const tile = this.tiles[(row >> TILE_BITS) * this.tilesAcross + (column >> TILE_BITS)];
        if (!tile) continue;
        const mask =
          (-1 << (column & TILE_MASK)) & (-1 >>> (TILE_MASK - (Math.min(right, column | TILE_MASK) & TILE_MASK)));
        const last = Math.min(bottom, row | TILE_MASK) & TILE_MASK;
        for (let i = row & TILE_MASK; i <= last; i++) if (tile[i] & mask) total += countBits(tile[i] & mask);
      }
    }
    return total;
  }

  /** How many squares with a line in them lie between two points, after its first `skipped` squares. */
  along(from: Point, to: Point, skipped: number): number {
    const { cell, tiles, tilesAcross } = this;
    const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y)) / cell;
    const [x, y] = [from.x / cell, from.y / cell];
    const stepX = (to.x - from.x) / cell / steps;
    const stepY = (to.y - from.y) / cell / steps;
    let total = 0;
    for (let step = skipped + 1; step < steps; step++) {
      const column = (x + stepX * step) | 0;
      const row = (y + stepY * step) | 0;
      const tile = tiles[(row >> TILE_BITS) * tilesAcross + (column >> TILE_BITS)];
      if (tile) total += (tile[row & TILE_MASK] >>> (column & TILE_MASK)) & 1;
    }
    return total;
  }

  private set(column: number, row: number): void {
    if (column < 0 || row < 0 || column >= this.columns || row >= this.rows) return;
    const index = (row >> TILE_BITS) * this.tilesAcross + (column >> TILE_BITS);
    this.tiles[index] ??= new Int32Array(1 << TILE_BITS);
    this.tiles[index][row & TILE_MASK] |= 1 << (column & TILE_MASK);
  }
}
