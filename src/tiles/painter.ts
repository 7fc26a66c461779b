import type { Shape } from '../api/shapes.js';
import { hashJson } from '../cache/hash.js';
import { Inputs } from '../cache/inputs.js';
import type { Store } from '../cache/store.js';
import { Hosted } from '../engine/hosted.js';
import { Terrain } from '../planet/terrain.js';
import type { PluginRef } from '../plugin-loader/ref.js';
import { checkShapes } from '../sheet/check-shapes.js';
import { startProjection } from '../sheet/start-projection.js';
import type { Setting, TerrainStyle, TileIndex, TileJob, TileNotes } from '../workers/jobs.js';
import { Lens, TILE, tileKey, tileRect } from './lens.js';
import { SampledTile } from './sampled-tile.js';
import { tileCode } from './scratch.js';

const joined = new Uint8Array(TILE * TILE * 4);

/** Runs the `paint` hooks, and keeps their tiles in the cache. */
export class Painter {
  tilesPainted = 0;
  private readonly terrain: Terrain;
  private readonly inputs: Inputs;
  private readonly plugins = new Map<string, Hosted>();
  private readonly styles = new Map<string, { lens: Lens; layers: Hosted[] }>();

  constructor(
    private readonly setting: Setting,
    private readonly store: Store,
  ) {
    this.terrain = new Terrain(setting.terrain, store);
    this.inputs = new Inputs(setting.config.root, store);
  }

  /** Valid until the next tile is asked for. Nothing where the map is blank. */
  async pixels(style: TerrainStyle, index: TileIndex, sheet: string): Promise<Uint8Array | undefined> {
    const cached = this.store.get('tiles', tileKey(style, index));
    if (cached) return cached.body;
    const { lens } = await this.open(style, sheet);
    return lens.pieces(tileRect(...index)).length ? (await this.paint(style, index, sheet)).pixels : undefined;
  }

  async paint(style: TerrainStyle, index: TileIndex, sheet: string): Promise<{ pixels: Uint8Array; notes: TileNotes }> {
    const { lens, layers } = await this.open(style, sheet);
    const area = tileRect(...index);
    const warnings = new Set<string>();
    const context = { planet: this.terrain.planet, warn: (message: string) => void warnings.add(String(message)) };
    const shapes = layers.map((): Shape[] => []);
    let opaque = true;
    joined.fill(0);
    for (const piece of lens.pieces(area)) {
      const tile = new SampledTile(this.terrain, lens, piece);
      for (const [i, layer] of layers.entries()) {
        shapes[i].push(
          ...(await layer.call(
            'paint',
            sheet,
            (plugin) => plugin.paint?.(tile, context),
            (result) => checkShapes(result, layer.isBuiltIn),
          )),
        );
      }
      opaque &&= Boolean(tileCode.run.isOpaque(tile.pixels.byteOffset, tile.width * tile.height));
      const rows = tile.width === TILE ? tile.height : 1;
      for (let y = 0; y < tile.height; y += rows) {
        joined.set(
          tile.pixels.subarray(y * tile.width * 4, (y + rows) * tile.width * 4),
          ((tile.y - area.y + y) * TILE + tile.x - area.x) * 4,
        );
      }
    }
    // Through JSON, so that a fresh tile gives just what a cached one does.
    const notes: TileNotes = JSON.parse(JSON.stringify({ shapes, warnings: [...warnings], opaque }));
    this.store.put('tiles', tileKey(style, index), notes, joined);
    this.tilesPainted++;
    return { pixels: joined, notes };
  }

  async trace({ sheet, style, tiles }: TileJob): Promise<Shape[][]> {
    const { lens, layers } = await this.open(style, sheet);
    const context = { planet: this.terrain.planet, warn() {} };
    const shapes = layers.map((): Shape[] => []);
    for (const piece of tiles.flatMap((index) => lens.pieces(tileRect(...index)))) {
      const tile = new SampledTile(this.terrain, lens, piece);
      for (const [i, layer] of layers.entries()) {
        shapes[i] = shapes[i].concat(
          await layer.call(
            'trace',
            sheet,
            (plugin) => plugin.trace?.(tile, context),
            (result) => checkShapes(result, layer.isBuiltIn),
          ),
        );
      }
    }
    return shapes;
  }

  private async host(ref: PluginRef): Promise<Hosted> {
    const id = hashJson(ref);
    const hosted = this.plugins.get(id) ?? (await Hosted.start(ref, this.inputs, this.setting.config));
    this.plugins.set(id, hosted);
    return hosted;
  }

  private async open(style: TerrainStyle, sheet: string): Promise<{ lens: Lens; layers: Hosted[] }> {
    let opened = this.styles.get(style.key);
    if (!opened) {
      const { projection } = startProjection(
        await this.host(style.projection),
        sheet,
        this.terrain.planet.faceSize,
        () => style.focus ?? [0, 0, 1],
      );
      opened = { lens: new Lens(projection, style.zoom), layers: [] };
      for (const ref of style.layers) opened.layers.push(await this.host(ref));
      this.styles.set(style.key, opened);
    }
    return opened;
  }
}
