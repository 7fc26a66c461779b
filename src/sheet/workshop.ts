import type { Config } from '../api/config.js';
import type { PlanetContext } from '../api/context.js';
import type { Vec3 } from '../api/geometry.js';
import type { LabelShape } from '../api/label.js';
import type { PanelShape } from '../api/panel.js';
import type { Shape } from '../api/shapes.js';
import type { TextNode } from '../api/text.js';
import type { Sheet } from '../api/world.js';
import { Recorder } from '../cache/context.js';
import { type Inputs, splitFact } from '../cache/inputs.js';
import type { Hosted } from '../engine/hosted.js';
import type { PluginSet, Stack } from '../engine/plugin-set.js';
import { SemapError } from '../errors.js';
import { middleOf } from '../geometry/sphere.js';
import { unit } from '../geometry/vector.js';
import type { Lettering } from '../labels/lettering.js';
import type { Terrain } from '../planet/terrain.js';
import type { Darkroom } from '../render/darkroom.js';
import { SHEET_KEYS, type Slice } from '../world/sheets.js';

/** What all the sheets of one build share. */
export interface Shared {
  config: Config;
  inputs: Inputs;
  plugins: PluginSet;
  terrain: Terrain;
  darkroom: Darkroom;
}

/** The focus moves in steps of a thousandth of the radius, so that a small edit keeps the terrain that was painted. */
const FOCUS_STEPS = 1000;

export const isText = (shape: Shape): shape is LabelShape | PanelShape =>
  shape.type === 'label' || shape.type === 'panel';

function checkTree(tree: unknown): TextNode {
  if (typeof (tree as TextNode | undefined)?.type === 'string') return tree as TextNode;
  throw new SemapError("it must return a text tree, such as { type: 'root', children: [] }, and cannot be async.");
}

/** One sheet's side of a build: what its hooks are given, and the record of what they read. */
export class Workshop extends Recorder {
  readonly sheet: Sheet;
  readonly stack: Stack;
  private letters?: Promise<Lettering>;

  constructor(
    readonly shared: Shared,
    private readonly slice: Slice,
  ) {
    super(shared.inputs, shared.config);
    this.sheet = this.watched('sheet', slice.sheet, SHEET_KEYS);
    this.stack = shared.plugins.stackOf(slice.settings);
  }

  override current(fact: string): string {
    const [kind, key] = splitFact(fact);
    return kind === 'sheet' ? this.slice.hashOf(key) : super.current(fact);
  }

  planetContext(hosted?: Hosted): PlanetContext {
    return { ...this.contextFor(hosted?.identity ?? ''), planet: this.shared.terrain.planet };
  }

  /** A plugin that is started on demand. What its `setup` read becomes part of this sheet's record. */
  async pluginByName(...request: Parameters<PluginSet['byName']>): Promise<Hosted> {
    const hosted = await this.shared.plugins.byName(...request);
    Object.assign(this.facts, hosted.recorder.facts);
    if (!hosted.isBuiltIn) this.note('config:plugins');
    return hosted;
  }

  /** The middle of the sheet's route, else of its places. */
  focus(): Vec3 {
    const { sheet, shared } = this;
    const points = sheet.markers.length
      ? [...sheet.markers, ...sheet.segments.slice(0, 1).map(({ from }) => from)]
      : sheet.places;
    const middle = middleOf(points.map(({ position }) => shared.terrain.direction(position)));
    return unit(middle.map((value) => Math.round(value * FOCUS_STEPS)) as unknown as Vec3);
  }

  /** Ready to set the text among `shapes`. The canvas is loaded only for a sheet that has any. */
  async lettering(shapes: readonly Shape[]): Promise<Lettering | undefined> {
    const texts = shapes.filter(isText);
    if (texts.length === 0) return undefined;
    this.letters ??= this.startLettering();
    const lettering = await this.letters;
    await lettering.prepare(texts);
    return lettering;
  }

  private async startLettering(): Promise<Lettering> {
    const { createLettering } = await import('../labels/lettering.js');
    const { name } = this.sheet;
    const markups = new Map<string, Hosted>();
    const transformers = this.stack.text.filter((hosted) => hosted.has('transformText'));
    return createLettering({
      context: this.planetContext(),
      sheet: this.sheet,
      loadMarkup: async (markup) => void markups.set(markup, await this.pluginByName('markup', markup)),
      parse: (markup, text) => {
        const hosted = markups.get(markup) as Hosted;
        return hosted.callSync('parse', name, (plugin) =>
          checkTree(plugin.parse?.(text, this.contextFor(hosted.identity))),
        );
      },
      transform: (tree) =>
        transformers.reduce(
          (given, hosted) =>
            hosted.callSync('transformText', name, (plugin) =>
              checkTree(plugin.transformText?.(given, this.contextFor(hosted.identity)) ?? given),
            ),
          tree,
        ),
    });
  }
}
