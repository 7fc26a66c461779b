import type { Rect } from '../api/geometry.js';
import type { Shape } from '../api/shapes.js';
import { hashJson } from '../cache/hash.js';
import type { Hosted } from '../engine/hosted.js';
import { type Lens, tileRect, tilesUnder } from '../tiles/lens.js';
import type { TerrainStyle, TileJob, TileNotes } from '../workers/jobs.js';
import type { Drawing } from './drawing.js';

/** Some of a sheet's paint layers, under its projection and enlargement. */
export class TerrainView {
  readonly style: TerrainStyle;

  constructor(
    private readonly drawing: Drawing,
    private readonly lens: Lens,
    readonly layers: readonly Hosted[],
  ) {
    const { hosted, focus } = drawing.started;
    const { zoom } = lens;
    const key = hashJson([
      drawing.workshop.shared.terrain.spec.key,
      hosted.key,
      focus,
      zoom,
      layers.map((layer) => layer.key),
    ]);
    this.style = { key, projection: hosted.ref, focus, zoom, layers: layers.map(({ ref }) => ref) };
  }

  /** Paints whatever tiles under an area are not in the cache. */
  async notes(area: Rect): Promise<TileNotes[]> {
    if (this.layers.length === 0) return [];
    const { workshop } = this.drawing;
    const notes = await workshop.shared.darkroom.notes(this.job(area));
    for (const warning of notes.flatMap(({ warnings }) => warnings)) workshop.warnings.add(warning);
    return notes;
  }

  async isOpaque(area: Rect): Promise<boolean> {
    const notes = await this.notes(area);
    const covered = this.lens.pieces(area).reduce((sum, { rect }) => sum + rect.width * rect.height, 0);
    return notes.length > 0 && covered === area.width * area.height && notes.every(({ opaque }) => opaque);
  }

  /** By layer. */
  async trace(area: Rect): Promise<Shape[][]> {
    return this.layers.length ? this.drawing.workshop.shared.darkroom.trace(this.job(area)) : [];
  }

  private job(area: Rect): TileJob {
    const { columns, rows } = tilesUnder(area);
    const tiles = rows.flatMap((row) => columns.map((column) => [column, row] as const));
    return {
      sheet: this.drawing.workshop.sheet.name,
      style: this.style,
      tiles: tiles.filter((tile) => this.lens.pieces(tileRect(...tile)).length > 0),
    };
  }
}
