import type { Point, Rect } from '../../api/geometry.js';
import type { Mark } from '../../api/scene.js';
import { boxAround, intersect } from '../../geometry/rect.js';
import { TILE } from '../../geometry/tile-grid.js';
import { markBox } from '../../layout/mark-box.js';
import { splitIntoCells } from '../cells.js';
import type { MarkCanvas } from '../mark-canvas.js';
import { addressOf, type FrameCode, type Surface } from './frame-code.js';

/** Pixels of drawn squares that are kept for later frames. */
const KEPT_PIXELS = 6e6;

/** Draws lists of marks onto frames, a square at a time. A square that an earlier frame had is not drawn again. */
export class MarkPainter {
  private readonly drawn = new Map<string, Uint8Array | undefined>();

  /** `scratch` is the address of room for one tile. */
  constructor(
    private readonly canvas: MarkCanvas,
    private readonly code: FrameCode,
    private readonly scratch: number,
  ) {}

  async layOver(marks: readonly Mark[], target: Surface): Promise<void> {
    const boxes = marks.flatMap((mark) => markBox(mark) ?? []);
    const around = boxAround(boxes.map(({ x, y, width, height }) => [x - 2, y - 2, x + width + 2, y + height + 2]));
    const whole = { x: 0, y: 0, width: target.width, height: target.height };
    const inked = around && intersect(around, whole);
    if (!inked) return;
    // The squares start at the marks' own corner, so that a small list needs only one.
    const window = { ...whole, x: -Math.floor(inked.x), y: -Math.floor(inked.y) };
    for (const { column, row, key, marks: touching } of splitIntoCells(marks, window)) {
      const square = { x: column * TILE - window.x, y: row * TILE - window.y, width: TILE, height: TILE };
      const shown = column >= 0 && row >= 0 && intersect(square, whole);
      if (shown) this.layPixels(await this.pixels(`${key} ${column} ${row}`, touching, square), shown, target);
    }
  }

  /** Lays a tile's worth of premultiplied pixels over `area`, whose corner is theirs. */
  layPixels(pixels: Uint8Array, { x, y, width, height }: Rect, target: Surface): void {
    const { code, scratch } = this;
    new Uint8Array(code.buffer, scratch).set(pixels);
    code.run.layOver(scratch, TILE * 4, addressOf(target, x, y), target.stride, width, height, 0, 255);
  }

  private async pixels(key: string, marks: Mark[], corner: Point): Promise<Uint8Array> {
    const { drawn } = this;
    const isRepeated = drawn.has(key);
    const pixels = drawn.get(key) ?? (await this.canvas.draw(marks, -corner.x, -corner.y));
    drawn.delete(key);
    // Most squares are never seen again. Kept, they would outlive the young heap and be freed late.
    drawn.set(key, isRepeated ? pixels : undefined);
    if (drawn.size * TILE * TILE > KEPT_PIXELS) drawn.delete(drawn.keys().next().value as string);
    return pixels;
  }
}
