import type { Config, PluginUse, SheetConfig } from '../api/config.js';
import type { Json } from '../api/geometry.js';
import { Recorder } from '../cache/context.js';
import { hashJson } from '../cache/hash.js';
import type { Inputs } from '../cache/inputs.js';
import { ConfigError } from '../errors.js';
import { builtInNames } from '../plugin-loader/built-in.js';
import type { PluginRef, Role } from '../plugin-loader/ref.js';
import { resolveBuiltIn, resolvePlugins } from '../plugin-loader/resolve.js';
import { type HookName, Hosted } from './hosted.js';

/** The plugins that make one sheet. */
export interface Stack {
  projection: Hosted;
  crop: Hosted;
  layers: Hosted[];
  /** Whichever have an `emit` or `emitProject` hook. */
  outputs: Hosted[];
  /** Whichever of the project's own parse or transform text. */
  text: Hosted[];
}

const LAYER_HOOKS: HookName[] = ['draw', 'paint', 'decorate'];

const unique = <T>(items: T[]): T[] => [...new Set(items)];

function needing(hosted: Hosted, role: string, ...hooks: HookName[]): Hosted {
  if (hosted.has(...hooks)) return hosted;
  throw new ConfigError(
    `The plugin ${hosted.ref.name} cannot be used as ${role}: it has no ${hooks.join(' or ')} hook.`,
  );
}

/** Every plugin of one build. Two uses with the same options share one instance. */
export class PluginSet {
  /** Sources, the `plugins:` list, then the rest in the project file's order. */
  all: Hosted[] = [];
  private listed: Hosted[] = [];
  private readonly started = new Map<string, Promise<Hosted>>();
  private readonly stacks = new Map<Partial<SheetConfig>, Stack>();
  private readonly markups = new Map<string, Hosted>();

  private constructor(
    private readonly config: Config,
    private readonly inputs: Inputs,
  ) {}

  static async start(config: Config, inputs: Inputs): Promise<PluginSet> {
    const set = new PluginSet(config, inputs);
    const refOf = await resolvePlugins(config, new Recorder(inputs, config).context);
    await set.startAll((use, role) => set.host(refOf(use, role)));
    return set;
  }

  /** For a chapter, or for the config itself. */
  stackOf(config: Partial<SheetConfig>): Stack {
    return this.stacks.get(config) as Stack;
  }

  /** A projection or markup that a hook asks for by name: one of the project's, else a built-in. */
  async byName(role: 'projection' | 'markup', name: string, options: Record<string, Json> = {}): Promise<Hosted> {
    const hook = role === 'projection' ? 'project' : 'parse';
    const own =
      (role === 'markup' ? this.markups.get(name) : undefined) ??
      this.all.find((hosted) => !hosted.isBuiltIn && hosted.plugin.name === name && hosted.has(hook));
    const ref = own
      ? { ...own.ref, options: { ...own.ref.options, ...options } }
      : await resolveBuiltIn(role, name, options);
    if (!ref) throw new ConfigError(`There is no ${role} "${name}". Choose from ${builtInNames(role).join(', ')}.`);
    return this.host(ref);
  }

  private host(ref: PluginRef): Promise<Hosted> {
    const id = hashJson([ref.url ?? [ref.role, ref.name], ref.options]);
    const hosted = this.started.get(id) ?? Hosted.start(ref, this.inputs, this.config);
    this.started.set(id, hosted);
    return hosted;
  }

  private async startAll(use: (use: PluginUse, role: Role) => Promise<Hosted>): Promise<void> {
    const { config } = this;
    const each = (uses: PluginUse[], role: Role): Promise<Hosted[]> => Promise.all(uses.map((one) => use(one, role)));
    const sources = await Promise.all(
      builtInNames('source').map(async (name) => this.host((await resolveBuiltIn('source', name)) as PluginRef)),
    );
    this.listed = await each(config.plugins, 'plugin');
    for (const name of [config.markup.gps, config.markup.notes]) {
      if (!builtInNames('markup').includes(name))
        this.markups.set(name, needing(await use({ name, options: {} }, 'markup'), 'a markup', 'parse'));
    }
    for (const sheet of [config, ...config.chapters]) {
      const layers = await each(sheet.layers ?? config.layers, 'layer');
      const named = (await each(sheet.outputs ?? config.outputs, 'output')).map((one) =>
        needing(one, 'an output', 'emit', 'emitProject'),
      );
      // An output in `plugins:` runs without being named. Naming it, perhaps with more options, does not run it twice.
      const unnamed = this.listed.filter((one) => !named.some(({ ref }) => ref.url === one.ref.url));
      this.stacks.set(sheet, {
        projection: needing(await use(sheet.projection ?? config.projection, 'projection'), 'a projection', 'project'),
        crop: needing(await use(sheet.crop ?? config.crop, 'crop'), 'a crop', 'crop'),
        layers,
        outputs: unique([...named, ...unnamed, ...layers]).filter((one) => one.has('emit', 'emitProject')),
        text: unique([...this.listed, ...this.markups.values(), ...layers]).filter((one) =>
          one.has('parse', 'transformText'),
        ),
      });
    }
    const stacks = [...this.stacks.values()];
    const misplaced = this.listed.find(
      (one) =>
        one.has(...LAYER_HOOKS) && !stacks.some(({ layers }) => layers.some(({ ref }) => ref.url === one.ref.url)),
    );
    if (misplaced)
      throw new ConfigError(
        `The plugin ${misplaced.ref.name} draws on the map, so it belongs under "layers", not "plugins".`,
      );
    const rest = stacks.flatMap(({ projection, crop, layers, outputs, text }) => [
      projection,
      crop,
      ...layers,
      ...outputs,
      ...text,
    ]);
    this.all = unique([...sources, ...this.listed, ...rest]);
  }
}
