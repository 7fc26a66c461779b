import type { Config, PluginUse, SheetConfig } from '../../api/config.js';
import { ConfigError } from '../../api/errors.js';
import type { Json } from '../../api/geometry.js';
import { hashJson } from '../../storage/cache/hash.js';
import type { Inputs } from '../../storage/cache/inputs.js';
import { Recorder } from '../../storage/cache/recorder.js';
import type { BuiltIns, Role } from '../config/built-ins.js';
import type { PluginRef } from '../loader/ref.js';
import { resolveBuiltIn, resolvePlugins } from '../loader/resolve.js';
import { type HookName, PluginInstance } from './plugin-instance.js';

/** The plugins that make one sheet. */
export interface SheetPlugins {
  projection: PluginInstance;
  crop: PluginInstance;
  layers: PluginInstance[];
  /** Plugins that write files. */
  outputs: PluginInstance[];
  /** The project's own plugins that parse or transform text. */
  text: PluginInstance[];
}

const LAYER_HOOKS: HookName[] = ['draw', 'paint', 'decorate', 'drawSystem'];

const unique = <T>(items: T[]): T[] => [...new Set(items)];

/** Refuses a plugin that has none of the hooks that its role needs. */
function needing(instance: PluginInstance, role: string, ...hooks: HookName[]): PluginInstance {
  if (instance.has(...hooks)) return instance;
  throw new ConfigError(
    `The plugin ${instance.ref.name} cannot be used as ${role}: it has no ${hooks.join(' or ')} hook.`,
  );
}

/** Every plugin of one build. Two uses with the same options share one instance. */
export class PluginSet {
  /** Every instance: the sources, the `plugins:` list, then the rest in the project file's order. */
  all: PluginInstance[] = [];
  /** The built-in plugins that run in every project. */
  sources: PluginInstance[] = [];
  private listed: PluginInstance[] = [];
  private readonly started = new Map<string, Promise<PluginInstance>>();
  private readonly bySheet = new Map<Partial<SheetConfig>, SheetPlugins>();
  private readonly markups = new Map<string, PluginInstance>();

  private constructor(
    private readonly config: Config,
    private readonly builtIns: BuiltIns,
    private readonly inputs: Inputs,
  ) {}

  static async start(config: Config, builtIns: BuiltIns, inputs: Inputs): Promise<PluginSet> {
    const set = new PluginSet(config, builtIns, inputs);
    const refOf = await resolvePlugins(config, builtIns, new Recorder(inputs, config).context);
    await set.startAll((use, role) => set.instanceOf(refOf(use, role)));
    return set;
  }

  /** The plugins of a chapter's sheet, or, given the config itself, of every other sheet. */
  forSheet(config: Partial<SheetConfig>): SheetPlugins {
    return this.bySheet.get(config) as SheetPlugins;
  }

  /** A projection or markup that a hook asks for by name: one of the project's, else a built-in. */
  async byName(
    role: 'projection' | 'crop' | 'markup',
    name: string,
    options: Record<string, Json> = {},
  ): Promise<PluginInstance> {
    const hook = ({ projection: 'project', crop: 'crop', markup: 'parse' } as const)[role];
    const own =
      (role === 'markup' ? this.markups.get(name) : undefined) ??
      this.all.find((instance) => !instance.isBuiltIn && instance.plugin.name === name && instance.has(hook));
    const ref = own
      ? { ...own.ref, options: { ...own.ref.options, ...options } }
      : await resolveBuiltIn(this.builtIns, role, name, options);
    if (!ref)
      throw new ConfigError(`There is no ${role} "${name}". Choose from ${this.builtIns.names(role).join(', ')}.`);
    return this.instanceOf(ref);
  }

  private instanceOf(ref: PluginRef): Promise<PluginInstance> {
    const id = hashJson([ref.url ?? [ref.role, ref.name], ref.options]);
    const instance = this.started.get(id) ?? PluginInstance.start(ref, this.builtIns, this.inputs, this.config);
    this.started.set(id, instance);
    return instance;
  }

  private async startAll(use: (use: PluginUse, role: Role) => Promise<PluginInstance>): Promise<void> {
    const { config } = this;
    const each = (uses: PluginUse[], role: Role): Promise<PluginInstance[]> =>
      Promise.all(uses.map((one) => use(one, role)));
    this.sources = await Promise.all(
      this.builtIns
        .names('source')
        .map(async (name) => this.instanceOf((await resolveBuiltIn(this.builtIns, 'source', name)) as PluginRef)),
    );
    this.listed = await each(config.plugins, 'plugin');
    for (const name of [config.markup.gps, config.markup.notes]) {
      if (!this.builtIns.names('markup').includes(name))
        this.markups.set(name, needing(await use({ name, options: {} }, 'markup'), 'a markup', 'parse'));
    }
    for (const sheet of [config, ...config.chapters]) {
      const layers = await each(sheet.layers ?? config.layers, 'layer');
      const named = (await each(sheet.outputs ?? config.outputs, 'output')).map((one) =>
        needing(one, 'an output', 'emit', 'emitSystem', 'emitProject'),
      );
      // An output in `plugins:` runs without being named. Naming it, perhaps with more options, does not run it twice.
      const unnamed = this.listed.filter((one) => !named.some(({ ref }) => ref.url === one.ref.url));
      this.bySheet.set(sheet, {
        projection: needing(await use(sheet.projection ?? config.projection, 'projection'), 'a projection', 'project'),
        crop: needing(await use(sheet.crop ?? config.crop, 'crop'), 'a crop', 'crop'),
        layers,
        outputs: unique([...named, ...unnamed, ...layers]).filter((one) =>
          one.has('emit', 'emitSystem', 'emitProject'),
        ),
        text: unique([...this.listed, ...this.markups.values(), ...layers]).filter((one) =>
          one.has('parse', 'transformText'),
        ),
      });
    }
    const bySheet = [...this.bySheet.values()];
    const misplaced = this.listed.find(
      (one) =>
        one.has(...LAYER_HOOKS) && !bySheet.some(({ layers }) => layers.some(({ ref }) => ref.url === one.ref.url)),
    );
    if (misplaced)
      throw new ConfigError(
        `The plugin ${misplaced.ref.name} draws on the map, so it belongs under "layers", not "plugins".`,
      );
    const rest = bySheet.flatMap(({ projection, crop, layers, outputs, text }) => [
      projection,
      crop,
      ...layers,
      ...outputs,
      ...text,
    ]);
    this.all = unique([...this.sources, ...this.listed, ...rest]);
  }
}
