import type { Config } from '../api/config.js';
import type { Shape } from '../api/shapes.js';
import type { TileIndex } from '../geometry/tile-grid.js';
import { TILE, tileRect } from '../geometry/tile-grid.js';
import { ZoomedProjection } from '../geometry/zoomed-projection.js';
import type { BuiltIns } from '../project/config/built-ins.js';
import { checkShapes } from '../project/hooks/check-shapes.js';
import { PluginInstance } from '../project/hooks/plugin-instance.js';
import { startProjection } from '../project/hooks/start-projection.js';
import type { PluginRef } from '../project/loader/ref.js';
import { hashJson } from '../storage/cache/hash.js';
import { Inputs } from '../storage/cache/inputs.js';
import type { Store } from '../storage/cache/store.js';
import { Terrain, type TerrainSpec } from '../world/planet/terrain.js';
import { SampledTile } from './sampling/sampled-tile.js';
import { tileCode } from './sampling/scratch.js';
import { type TerrainStyle, type TileJob, type TileNotes, tileKey } from './tile-source.js';

const joined = new Uint8Array(TILE * TILE * 4);

/** Runs the `paint` hooks, and keeps their tiles in the cache. */
export class TilePainter {
  tilesPainted = 0;
  private opened?: Terrain;
  private readonly inputs: Inputs;
  private readonly plugins = new Map<string, PluginInstance>();
  private readonly styles = new Map<string, { zoomed: ZoomedProjection; layers: PluginInstance[] }>();

  constructor(
    private readonly config: Config,
    private readonly spec: TerrainSpec | undefined,
    private readonly builtIns: BuiltIns,
    private readonly store: Store,
  ) {
    this.inputs = new Inputs(config.root, store);
  }

  private get terrain(): Terrain {
    if (!this.spec) throw new Error('A tile was asked for, but this sheet shows no planet.');
    this.opened ??= new Terrain(this.spec, this.store);
    return this.opened;
  }

  /** A tile's pixels, from the cache or freshly painted. The next call overwrites them. Undefined where there is no ground. */
  async pixels(style: TerrainStyle, index: TileIndex, sheet: string): Promise<Uint8Array | undefined> {
    const cached = this.store.get('tiles', tileKey(style, index));
    if (cached) return cached.body;
    const { zoomed } = await this.open(style, sheet);
    return zoomed.pieces(tileRect(...index)).length ? (await this.paint(style, index, sheet)).pixels : undefined;
  }

  async paint(style: TerrainStyle, index: TileIndex, sheet: string): Promise<{ pixels: Uint8Array; notes: TileNotes }> {
    const { zoomed, layers } = await this.open(style, sheet);
    const area = tileRect(...index);
    const warnings = new Set<string>();
    const context = { planet: this.terrain.planet, warn: (message: string) => void warnings.add(String(message)) };
    const shapes = layers.map((): Shape[] => []);
    let opaque = true;
    joined.fill(0);
    for (const piece of zoomed.pieces(area)) {
      const tile = new SampledTile(this.terrain, zoomed, piece);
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
    // The notes go through JSON, so that a fresh tile gives exactly what a cached one does.
    const notes: TileNotes = JSON.parse(JSON.stringify({ shapes, warnings: [...warnings], opaque }));
    this.store.put('tiles', tileKey(style, index), notes, joined);
    this.tilesPainted++;
    return { pixels: joined, notes };
  }

  async trace({ sheet, style, tiles }: TileJob): Promise<Shape[][]> {
    const { zoomed, layers } = await this.open(style, sheet);
    const context = { planet: this.terrain.planet, warn() {} };
    const shapes = layers.map((): Shape[] => []);
    for (const piece of tiles.flatMap((index) => zoomed.pieces(tileRect(...index)))) {
      const tile = new SampledTile(this.terrain, zoomed, piece);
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

  private async instanceOf(ref: PluginRef, penScale = 1): Promise<PluginInstance> {
    const id = hashJson([ref, penScale]);
    const config = { ...this.config, scale: this.config.scale * penScale };
    const instance = this.plugins.get(id) ?? (await PluginInstance.start(ref, this.builtIns, this.inputs, config));
    this.plugins.set(id, instance);
    return instance;
  }

  private async open(
    style: TerrainStyle,
    sheet: string,
  ): Promise<{ zoomed: ZoomedProjection; layers: PluginInstance[] }> {
    let opened = this.styles.get(style.key);
    if (!opened) {
      const { projection } = startProjection(
        await this.instanceOf(style.projection),
        sheet,
        this.terrain.planet.faceSize,
        () => style.focus ?? [0, 0, 1],
      );
      opened = { zoomed: new ZoomedProjection(projection, style.zoom), layers: [] };
      for (const ref of style.layers) opened.layers.push(await this.instanceOf(ref, style.penScale));
      this.styles.set(style.key, opened);
    }
    return opened;
  }
}
