import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigError, SemapError } from '../api/errors.js';
import type { Shape } from '../api/shapes.js';
import type { TileIndex } from '../geometry/tile-grid.js';
import { TILE } from '../geometry/tile-grid.js';
import { HookError } from '../project/hooks/plugin-instance.js';
import type { Store } from '../storage/cache/store.js';
import { type TileJob, type TileNotes, type TileSource, tileKey } from '../terrain/tile-source.js';
import type { Band, JobPool, JobSetting, Jobs, PictureSpec } from './jobs.js';

/** Tiles are painted in batches that are large enough to be worth a message, and small enough to share out evenly. */
const TILES_A_JOB = 4;

const ERRORS: Record<string, new (message: string) => Error> = { SemapError, ConfigError, HookError };

function batches<T>(items: readonly T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / TILES_A_JOB) }, (_, i) =>
    items.slice(i * TILES_A_JOB, (i + 1) * TILES_A_JOB),
  );
}

/** Hands one build's pixel work to the pool, so that no tile is painted twice and no band is compressed twice. */
export class JobScheduler implements TileSource {
  tilesPainted = 0;
  private readonly tiles = new Map<string, Promise<TileNotes> | TileNotes>();
  private readonly bands = new Map<string, Promise<void> | undefined>();
  private open = true;

  constructor(
    private readonly pool: JobPool,
    private readonly setting: JobSetting,
    private readonly store: Store,
  ) {}

  async run<Name extends keyof Jobs>(
    name: Name,
    job: Parameters<Jobs[Name]>[0],
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    if (!this.open) throw new SemapError('The build has ended.');
    const reply = await this.pool.run(this.setting, { name, job });
    this.tilesPainted += reply.tilesPainted;
    if ('value' in reply) return reply.value as Awaited<ReturnType<Jobs[Name]>>;
    const { name: kind, message, stack } = reply.error;
    throw Object.assign(new (ERRORS[kind] ?? Error)(message), { stack });
  }

  paint({ sheet, style, tiles }: TileJob): Promise<TileNotes[]> {
    const missing: TileIndex[] = [];
    for (const tile of tiles) {
      const key = tileKey(style, tile);
      const known = this.tiles.get(key) ?? this.store.json<TileNotes>('tiles', key);
      if (known) this.tiles.set(key, known);
      else missing.push(tile);
    }
    for (const batch of batches(missing)) {
      const painted = this.run('paint', { sheet, style, tiles: batch });
      for (const [i, tile] of batch.entries())
        this.tiles.set(
          tileKey(style, tile),
          painted.then((notes) => notes[i]),
        );
    }
    return Promise.all(tiles.map((tile) => this.tiles.get(tileKey(style, tile)) as Promise<TileNotes>));
  }

  async trace(job: TileJob): Promise<Shape[][]> {
    const traced = await Promise.all(batches(job.tiles).map((tiles) => this.run('trace', { ...job, tiles })));
    return job.style.layers.map((_, layer) => traced.flatMap((shapes) => shapes[layer]));
  }

  /** Starts compressing the bands of PNG pictures. Bands that show the same row of the same composite share one job. */
  compress(pictures: readonly PictureSpec[]): void {
    const rows = new Map<string, { pictures: Set<PictureSpec>; bands: Map<string, Band> }>();
    for (const picture of pictures.filter(({ format }) => format === 'png')) {
      for (const band of picture.bands) {
        if (this.bands.has(band.key)) continue;
        this.bands.set(band.key, undefined);
        if (existsSync(join(this.store.folder, 'bands', band.key))) continue;
        const id = `${picture.source} ${Math.floor(band.y / TILE)}`;
        const row = rows.get(id) ?? { pictures: new Set(), bands: new Map() };
        rows.set(id, row);
        row.pictures.add(picture);
        row.bands.set(band.key, band);
      }
    }
    for (const row of rows.values()) {
      const [shown, bands] = [[...row.pictures], [...row.bands.values()]];
      const cells = new Set(
        shown.flatMap(({ composite }) => composite.cells.filter((cell) => cell.row === Math.floor(bands[0].y / TILE))),
      );
      const done = this.run('compress', { composite: { ...shown[0].composite, cells: [...cells] }, bands });
      // This only avoids an unhandled rejection. `compressed` throws the failure to whoever waits for the picture.
      done.catch(() => {});
      for (const { key } of bands) this.bands.set(key, done);
    }
  }

  /** Waits until all of a picture's bands are compressed and in the cache. */
  async compressed(picture: PictureSpec): Promise<PictureSpec> {
    this.compress([picture]);
    await Promise.all(picture.bands.map(({ key }) => this.bands.get(key)));
    return picture;
  }

  close(): void {
    this.open = false;
  }
}
