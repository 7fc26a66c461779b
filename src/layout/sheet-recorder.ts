import type { Config } from '../api/config.js';
import type { Context, PlanetContext } from '../api/context.js';
import { SemapError } from '../api/errors.js';
import type { Vec3 } from '../api/geometry.js';
import type { LabelShape } from '../api/label.js';
import type { PanelShape, Shape } from '../api/shapes.js';
import type { TextNode } from '../api/text.js';
import type { Sheet } from '../api/world.js';
import { middleOf } from '../geometry/sphere.js';
import type { PluginInstance } from '../project/hooks/plugin-instance.js';
import type { PluginSet, SheetPlugins } from '../project/hooks/plugin-set.js';
import { type Inputs, splitFact } from '../storage/cache/inputs.js';
import { Recorder } from '../storage/cache/recorder.js';
import type { TileSource } from '../terrain/tile-source.js';
import type { Terrain } from '../world/planet/terrain.js';
import { sheetId } from '../world/sheet-names.js';
import { SHEET_KEYS, type Slice } from '../world/sheets.js';
import type { TextLayout } from './text-layout.js';

/** What all the sheets of one build share. */
export interface BuildScope {
  config: Config;
  inputs: Inputs;
  plugins: PluginSet;
}

export const isText = (shape: Shape): shape is LabelShape | PanelShape =>
  shape.type === 'label' || shape.type === 'panel';

function checkTree(tree: unknown): TextNode {
  if (typeof (tree as TextNode | undefined)?.type === 'string') return tree as TextNode;
  throw new SemapError("it must return a text tree, such as { type: 'root', children: [] }, and cannot be async.");
}

/** Gives hooks their contexts for one sheet, and records what they read and the warnings that they give. */
export class SheetRecorder extends Recorder {
  readonly sheet: Sheet;
  /** The sheet's name in messages. */
  readonly id: string;
  readonly plugins: SheetPlugins;
  private layout?: Promise<TextLayout>;

  constructor(
    readonly scope: BuildScope,
    private readonly slice: Slice,
  ) {
    super(scope.inputs, scope.config);
    this.sheet = this.watched('sheet', slice.sheet, SHEET_KEYS);
    this.id = sheetId(slice.sheet);
    this.plugins = scope.plugins.forSheet(slice.settings);
  }

  override current(fact: string): string {
    const [kind, key] = splitFact(fact);
    return kind === 'sheet' ? this.slice.hashOf(key) : super.current(fact);
  }

  /** Starts a plugin that the project file need not name. What its `setup` read becomes part of this sheet's record. */
  async pluginByName(...request: Parameters<PluginSet['byName']>): Promise<PluginInstance> {
    const instance = await this.scope.plugins.byName(...request);
    Object.assign(this.facts, instance.recorder.facts);
    if (!instance.isBuiltIn) this.note('config:plugins');
    return instance;
  }

  /** Loads what the labels and panels among `shapes` need. With none it gives nothing, and the canvas is not loaded. */
  async textLayout(shapes: readonly Shape[]): Promise<TextLayout | undefined> {
    const texts = shapes.filter(isText);
    if (texts.length === 0) return undefined;
    this.layout ??= this.startTextLayout();
    const textLayout = await this.layout;
    await textLayout.prepare(texts);
    return textLayout;
  }

  /** The context in which templates are filled in. */
  protected textContext(): Context {
    return this.contextFor('');
  }

  private async startTextLayout(): Promise<TextLayout> {
    const { createTextLayout } = await import('./text-layout.js');
    const name = this.id;
    const markups = new Map<string, PluginInstance>();
    const transformers = this.plugins.text.filter((instance) => instance.has('transformText'));
    return createTextLayout({
      context: this.textContext(),
      sheet: this.sheet,
      loadMarkup: async (markup) => void markups.set(markup, await this.pluginByName('markup', markup)),
      parse: (markup, text) => {
        const instance = markups.get(markup) as PluginInstance;
        return instance.callSync('parse', name, (plugin) =>
          checkTree(plugin.parse?.(text, this.contextFor(instance.identity))),
        );
      },
      transform: (tree) =>
        transformers.reduce(
          (given, instance) =>
            instance.callSync('transformText', name, (plugin) =>
              checkTree(plugin.transformText?.(given, this.contextFor(instance.identity)) ?? given),
            ),
          tree,
        ),
    });
  }
}

/** The recorder of a sheet that shows a planet's ground. */
export class PlanetSheetRecorder extends SheetRecorder {
  constructor(
    scope: BuildScope,
    slice: Slice,
    readonly terrain: Terrain,
    readonly tiles: TileSource,
  ) {
    super(scope, slice);
  }

  planetContext(instance?: PluginInstance): PlanetContext {
    return { ...this.contextFor(instance?.identity ?? ''), planet: this.terrain.planet };
  }

  protected override textContext(): Context {
    return this.planetContext();
  }

  /** The direction of the middle of the sheet's route, or else of the players' own places on the ground. */
  focus(): Vec3 {
    const { sheet, terrain } = this;
    const points = sheet.markers.length
      ? [...sheet.markers, ...sheet.segments.slice(0, 1).map(({ from }) => from)]
      : sheet.places.filter(({ madeByGame, aloft }) => !madeByGame && !aloft);
    return middleOf(points.map(({ position }) => terrain.direction(position)));
  }
}
