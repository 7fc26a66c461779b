import type { Canvas, Image } from '@napi-rs/canvas';
import { SemapError } from '../api/errors.js';
import type { Rect } from '../api/geometry.js';
import type { Mark } from '../api/scene.js';
import { TILE } from '../geometry/tile-grid.js';
import { type CanvasModule, loadCanvas } from '../layout/text/canvas.js';
import { drawMark } from './draw-mark.js';

/** One canvas of each size. All builds on a thread share them, since a thread draws one thing at a time. */
const canvases = new Map<string, Canvas>();

/** Draws marks on a canvas of at most one tile. */
export class MarkCanvas {
  private module?: CanvasModule;
  private readonly images = new Map<string, Image>();
  private readonly colors = new Map<string, number>();

  constructor(private readonly fonts: string[]) {}

  /** Gives the tile's premultiplied pixels. The marks are enlarged `scale` times, then moved by `x` and `y`. */
  draw(marks: readonly Mark[], x: number, y: number, scale = 1): Promise<Uint8Array> {
    return this.drawOn(TILE, TILE, marks, x, y, scale);
  }

  /** Gives the premultiplied pixels of an area that is no larger than a tile. `stride` is the bytes from row to row. */
  async drawSmall(marks: readonly Mark[], area: Rect): Promise<{ pixels: Uint8Array; stride: number }> {
    const [width, height] = [area.width, area.height].map((side) => Math.ceil(side / 64) * 64);
    return { pixels: await this.drawOn(width, height, marks, -area.x, -area.y, 1), stride: width * 4 };
  }

  private async drawOn(
    width: number,
    height: number,
    marks: readonly Mark[],
    x: number,
    y: number,
    scale: number,
  ): Promise<Uint8Array> {
    this.module ??= await loadCanvas(this.fonts);
    for (const mark of marks) {
      if (mark.type !== 'image' || this.images.has(mark.src)) continue;
      const image = await this.module
        .loadImage(Buffer.from(mark.src.slice(mark.src.indexOf(',') + 1), 'base64'))
        .catch(() => {
          throw new SemapError('A picture that a layer shows is damaged, or is not a PNG, JPEG, WebP or SVG file.');
        });
      this.images.set(mark.src, image);
    }
    const canvas = canvases.get(`${width} ${height}`) ?? this.module.createCanvas(width, height);
    canvases.set(`${width} ${height}`, canvas);
    const context = canvas.getContext('2d');
    context.reset();
    context.lineCap = 'round';
    context.lineJoin = 'round';
    context.translate(x, y);
    if (scale !== 1) context.scale(scale, scale);
    for (const mark of marks) drawMark(context, mark, this.images);
    return canvas.data();
  }

  /** A CSS colour over black, as the 32 bits of one pixel. */
  async opaqueColor(color: string): Promise<number> {
    if (!this.colors.has(color)) {
      const discs = ['#000000', color].map((fill): Mark => ({ type: 'circle', x: 0, y: 0, radius: 4, fill }));
      this.colors.set(color, Buffer.from((await this.draw(discs, 0, 0)).subarray(0, 4)).readUInt32LE());
    }
    return this.colors.get(color) as number;
  }
}
