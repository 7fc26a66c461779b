import { resolve } from 'node:path';
import type { Shape } from '../api/shapes.js';
import type { BuiltIns } from '../project/config/built-ins.js';
import { Store } from '../storage/cache/store.js';
import { type Destination, writeOutput } from '../storage/output/staging.js';
import { TilePainter } from '../terrain/tile-painter.js';
import type { TileJob, TileNotes } from '../terrain/tile-source.js';
import type { FramesJob } from './clip/frame-jobs.js';
import type { FrameRenderer } from './clip/frame-renderer.js';
import { Compositor } from './compositor.js';
import type { Band, Composite, JobSetting, Jobs, PictureSpec } from './jobs.js';
import { encodeLossy } from './lossy.js';
import { MarkCanvas } from './mark-canvas.js';
import { type CompressedBand, compressBand, pngPieces } from './png.js';

/** Does one build's jobs on one thread. */
export class JobRunner implements Jobs {
  readonly painter: TilePainter;
  private readonly store: Store;
  private readonly canvas: MarkCanvas;
  private readonly compositor: Compositor;
  private frameRenderer?: FrameRenderer;

  constructor(setting: JobSetting, builtIns: BuiltIns) {
    const { cache, root, fonts } = setting.config;
    this.store = new Store(cache);
    this.painter = new TilePainter(setting.config, setting.terrain, builtIns, this.store);
    this.canvas = new MarkCanvas(fonts.map((font) => resolve(root, font)));
    this.compositor = new Compositor(this.painter, this.store, this.canvas);
  }

  async paint({ sheet, style, tiles }: TileJob): Promise<TileNotes[]> {
    const notes: TileNotes[] = [];
    for (const tile of tiles) notes.push((await this.painter.paint(style, tile, sheet)).notes);
    return notes;
  }

  trace(job: TileJob): Promise<Shape[][]> {
    return this.painter.trace(job);
  }

  async compress({ composite, bands }: { composite: Composite; bands: Band[] }): Promise<void> {
    await this.compressAll(composite, bands);
  }

  async write({ picture, to }: { picture: PictureSpec; to: Destination }): Promise<string> {
    return writeOutput(to, this.pieces(picture));
  }

  async encode(picture: PictureSpec): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    for await (const piece of this.pieces(picture)) pieces.push(Buffer.from(piece));
    return Buffer.concat(pieces);
  }

  async pixels({ composite, area, bands }: PictureSpec): Promise<Uint8Array> {
    const pixels = new Uint8Array(area.width * area.height * 4);
    for (const band of bands) {
      const strip = await this.compositor.compose(composite, [band]);
      for (let y = band.y; y < band.y + band.height; y++)
        pixels.set(strip.row(band.x, y, band.width), (y - area.y) * area.width * 4);
    }
    return pixels;
  }

  async frames(job: FramesJob): Promise<Uint8Array[]> {
    this.frameRenderer ??= new (await import('./clip/frame-renderer.js')).FrameRenderer(this.painter, this.canvas);
    return this.frameRenderer.render(job);
  }

  private async compressAll(composite: Composite, bands: Band[]): Promise<CompressedBand[]> {
    const strip = await this.compositor.compose(composite, bands);
    return bands.map((band) => {
      const compressed = compressBand(strip, band);
      this.store.put('bands', band.key, compressed.json, compressed.body);
      return compressed;
    });
  }

  private async *bands({ composite, bands }: PictureSpec): AsyncGenerator<CompressedBand> {
    for (const band of bands) {
      yield this.store.get<CompressedBand['json']>('bands', band.key) ?? (await this.compressAll(composite, [band]))[0];
    }
  }

  private async *pieces(picture: PictureSpec): AsyncGenerator<Uint8Array> {
    const { area, format, bands, embedding } = picture;
    if (embedding) {
      const { buffer, byteOffset, length } = await this.encode({ ...picture, embedding: undefined });
      const base64 = Buffer.from(buffer, byteOffset, length).toString('base64');
      yield Buffer.from(`${embedding[0]}data:image/${format};base64,${base64}${embedding[1]}`);
    } else if (format === 'png') yield* pngPieces(area, bands[0].alpha, this.bands(picture));
    else yield await encodeLossy(await this.pixels(picture), area, format);
  }
}
