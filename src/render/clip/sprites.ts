import type { Rect } from '../../api/geometry.js';
import type { Mark } from '../../api/scene.js';
import { boxAround, intersect } from '../../geometry/rect.js';
import { TILE } from '../../geometry/tile-grid.js';
import { markBox } from '../../layout/mark-box.js';
import type { MarkCanvas } from '../mark-canvas.js';
import { addressOf, type FrameCode, type Surface } from './frame-code.js';

/** Some marks, drawn: the premultiplied pixels of the box around them. */
export interface Sprite extends Rect {
  pixels: Uint8Array;
}

const KEPT_BYTES = 12e6;

/** The box around all that some marks ink, in whole pixels and with room for anti-aliasing. */
export function inkedBox(marks: readonly Mark[]): Rect | undefined {
  const boxes = marks.flatMap((mark) => markBox(mark) ?? []);
  return boxAround(
    boxes.map(({ x, y, width, height }) => [
      Math.floor(x - 2),
      Math.floor(y - 2),
      Math.ceil(x + width + 2),
      Math.ceil(y + height + 2),
    ]),
  );
}

/** Draws lists of marks, and keeps the latest ones for the frames that follow. */
export class Sprites {
  private readonly kept = new Map<string, Sprite | undefined>();
  private bytes = 0;

  constructor(private readonly canvas: MarkCanvas) {}

  /** `key` must stand for the marks and for `limit`, the box beyond which they are not needed. */
  async get(key: string, marks: () => readonly Mark[], limit: Rect): Promise<Sprite | undefined> {
    const { kept } = this;
    const isKept = kept.has(key);
    const sprite = isKept ? kept.get(key) : await this.draw(marks(), limit);
    const sizeOf = (name: string, one?: Sprite): number => 2 * name.length + 200 + (one?.pixels.length ?? 0);
    if (!isKept) this.bytes += sizeOf(key, sprite);
    kept.delete(key);
    kept.set(key, sprite);
    for (const [oldest, old] of kept) {
      if (this.bytes <= KEPT_BYTES) break;
      this.bytes -= sizeOf(oldest, old);
      kept.delete(oldest);
    }
    return sprite;
  }

  private async draw(marks: readonly Mark[], limit: Rect): Promise<Sprite | undefined> {
    const inked = inkedBox(marks);
    const box = inked && intersect(inked, limit);
    if (!box) return undefined;
    const pixels = new Uint8Array(box.width * box.height * 4);
    for (let top = 0; top < box.height; top += TILE) {
      for (let left = 0; left < box.width; left += TILE) {
        const [width, height] = [Math.min(TILE, box.width - left), Math.min(TILE, box.height - top)];
        const piece = await this.canvas.drawSmall(marks, { x: box.x + left, y: box.y + top, width, height });
        for (let row = 0, from = 0; row < height; row++, from += piece.stride)
          pixels.set(piece.pixels.subarray(from, from + width * 4), ((top + row) * box.width + left) * 4);
      }
    }
    return { ...box, pixels };
  }
}

/** Lays a sprite over a surface, through `scratch`: the address of room for one tile. `opacity` is from 0 to 1. */
export function laySprite(code: FrameCode, scratch: number, sprite: Sprite, target: Surface, opacity = 1): void {
  const shown = intersect(sprite, { x: 0, y: 0, width: target.width, height: target.height });
  if (!shown) return;
  const [memory, stride] = [new Uint8Array(code.buffer), sprite.width * 4];
  const atOnce = Math.floor((TILE * TILE) / sprite.width);
  for (let y = shown.y; y < shown.y + shown.height; y += atOnce) {
    const rows = Math.min(atOnce, shown.y + shown.height - y);
    memory.set(sprite.pixels.subarray((y - sprite.y) * stride, (y - sprite.y + rows) * stride), scratch);
    const [from, to] = [scratch + (shown.x - sprite.x) * 4, addressOf(target, shown.x, y)];
    code.run.layOver(from, stride, to, target.stride, shown.width, rows, 0, Math.round(opacity * 255));
  }
}
