import type { Rect } from '../api/geometry.js';
import type { Shape } from '../api/shapes.js';
import { tileRect, tilesUnder } from '../geometry/tile-grid.js';
import type { ZoomedProjection } from '../geometry/zoomed-projection.js';
import type { PluginInstance } from '../project/hooks/plugin-instance.js';
import type { StartedProjection } from '../project/hooks/start-projection.js';
import { hashJson } from '../storage/cache/hash.js';
import type { TerrainStyle, TileJob, TileNotes, TileSource } from './tile-source.js';

export interface TerrainViewSetup {
  tiles: TileSource;
  planetKey: string;
  projection: StartedProjection;
  zoomed: ZoomedProjection;
  /** The sheet that shows the terrain, for error messages. */
  sheet: string;
  warn(message: string): void;
}

/** The terrain that some paint layers give under one projection and zoom. Areas are in pixels of the enlarged map. */
export class TerrainView {
  readonly style: TerrainStyle;

  constructor(
    private readonly setup: TerrainViewSetup,
    readonly layers: readonly PluginInstance[],
  ) {
    const { instance, focus } = setup.projection;
    const { zoom } = setup.zoomed;
    const key = hashJson([setup.planetKey, instance.key, focus, zoom, layers.map((layer) => layer.key)]);
    this.style = { key, projection: instance.ref, focus, zoom, layers: layers.map(({ ref }) => ref) };
  }

  /** Paints the tiles under an area, and gives a way to look up the shapes that a layer returned for them. */
  async paintedShapes(area: Rect): Promise<(layer: PluginInstance) => Shape[]> {
    const notes = await this.paint(area);
    return (layer) => notes.flatMap(({ shapes }) => shapes[this.layers.indexOf(layer)] ?? []);
  }

  /** Whether terrain covers every pixel of the area, so that its picture needs no transparency. */
  async isOpaque(area: Rect): Promise<boolean> {
    const notes = await this.paint(area);
    const covered = this.setup.zoomed.pieces(area).reduce((sum, { rect }) => sum + rect.width * rect.height, 0);
    return notes.length > 0 && covered === area.width * area.height && notes.every(({ opaque }) => opaque);
  }

  /** The shapes that each layer's `trace` hook gives for the tiles under an area. */
  async trace(area: Rect): Promise<Shape[][]> {
    return this.layers.length ? this.setup.tiles.trace(this.job(area)) : [];
  }

  private async paint(area: Rect): Promise<TileNotes[]> {
    if (this.layers.length === 0) return [];
    const notes = await this.setup.tiles.paint(this.job(area));
    for (const warning of notes.flatMap(({ warnings }) => warnings)) this.setup.warn(warning);
    return notes;
  }

  private job(area: Rect): TileJob {
    const { sheet, zoomed } = this.setup;
    const { columns, rows } = tilesUnder(area);
    const tiles = rows.flatMap((row) => columns.map((column) => [column, row] as const));
    return { sheet, style: this.style, tiles: tiles.filter((tile) => zoomed.pieces(tileRect(...tile)).length > 0) };
  }
}
