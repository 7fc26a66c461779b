import { SemapError } from '../api/errors.js';
import type { Rect } from '../api/geometry.js';
import type { ImageFormat, Picture } from '../api/output.js';
import { intersect } from '../geometry/rect.js';
import { tileRect, tilesUnder } from '../geometry/tile-grid.js';
import { hashJson } from '../storage/cache/hash.js';
import type { JobScheduler } from './job-scheduler.js';
import type { Composite, PictureSpec } from './jobs.js';
import { LONGEST_SIDE } from './lossy.js';

const MOST_PIXELS = 1e9;
/**
 * The lower limit for a picture that must be in memory all at once: a WebP, a JPEG, or pixels that a plugin asks for.
 */
const MOST_AT_ONCE = 5e8;

export function checkSize(
  sheet: string,
  { width, height }: Rect,
  format: ImageFormat,
  atOnce = format !== 'png',
): void {
  const start = `A picture of sheet ${sheet} would be ${width} × ${height} px`;
  if (width * height > (atOnce ? MOST_AT_ONCE : MOST_PIXELS)) {
    throw new SemapError(
      `${start}, which is over the limit of ${(atOnce ? MOST_AT_ONCE : MOST_PIXELS) / 1e6} million pixels. Use a smaller crop, such as { mode: fit, size: [3840, 2160] }.`,
    );
  }
  if (Math.max(width, height) > LONGEST_SIDE[format]) {
    throw new SemapError(
      `${start}, but ${format} allows at most ${LONGEST_SIDE[format]} px a side. Use format: png, or a smaller crop.`,
    );
  }
}

/**
 * Splits a picture into bands. A band's key is a hash of what it shows, so equal bands are compressed once, even on
 * different sheets.
 */
export function pictureSpec(
  source: string,
  whole: Composite,
  area: Rect,
  alpha: boolean,
  format: ImageFormat,
): PictureSpec {
  const cells = whole.cells.filter(({ column, row }) => intersect(tileRect(column, row), area));
  const bands = tilesUnder(area).rows.map((row) => {
    const rect = intersect({ ...tileRect(0, row), x: area.x, width: area.width }, area) as Rect;
    const overlay = cells.filter((cell) => cell.row === row).map(({ column, key }) => [column, key]);
    return { ...rect, alpha, key: hashJson([rect, alpha, whole.terrain?.key, overlay]) };
  });
  return {
    key: hashJson([format, bands.map(({ key }) => key)]),
    source,
    composite: { ...whole, cells },
    area,
    format,
    bands,
  };
}

/** The `Picture` that plugins are given. Nothing is painted until the build or the plugin asks for its content. */
export class LazyPicture implements Picture {
  readonly extension: string;
  readonly #scheduler: JobScheduler;
  readonly #format: ImageFormat;
  readonly #plan: () => Promise<PictureSpec>;
  #spec?: Promise<PictureSpec>;

  constructor(scheduler: JobScheduler, format: ImageFormat, plan: () => Promise<PictureSpec>) {
    this.extension = format === 'jpeg' ? 'jpg' : format;
    this.#scheduler = scheduler;
    this.#format = format;
    this.#plan = plan;
  }

  static specOf(picture: LazyPicture): Promise<PictureSpec> {
    picture.#spec ??= picture.#plan();
    return picture.#spec;
  }

  embedded(before: string, after: string): Picture {
    const embedding: [string, string] = [String(before), String(after)];
    return new LazyPicture(this.#scheduler, this.#format, async () => {
      const spec = await LazyPicture.specOf(this);
      return { ...spec, key: hashJson([spec.key, embedding]), embedding };
    });
  }

  async pixels(): Promise<{ width: number; height: number; data: Uint8Array }> {
    const spec = await LazyPicture.specOf(this);
    checkSize(spec.composite.sheet, spec.area, 'png', true);
    return { width: spec.area.width, height: spec.area.height, data: await this.#scheduler.run('pixels', spec) };
  }

  async encode(): Promise<Uint8Array> {
    return this.#scheduler.run('encode', await this.#scheduler.compressed(await LazyPicture.specOf(this)));
  }
}
