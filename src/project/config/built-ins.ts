import type { PluginFactory } from '../../api/plugin.js';
import type { SaveReader } from '../../api/track-saves.js';

/** The kinds of plugin that semap has built in. */
export type BuiltInRole = 'source' | 'projection' | 'crop' | 'layer' | 'markup' | 'output';

/** What a plugin is used as. An entry of `plugins:` has the role `plugin`. */
export type Role = BuiltInRole | 'plugin';

/** The names of the plugins that a project gets for each key that it leaves out. */
export interface DefaultPlugins {
  projection: string;
  crop: string;
  layers: string[];
  outputs: string[];
}

type Importers = Record<BuiltInRole, Record<string, () => Promise<{ default: PluginFactory<never> }>>>;

/** The plugins that come with semap. The entry points hand them to the build, which knows none of them by name. */
export class BuiltIns {
  constructor(
    private readonly importers: Importers,
    readonly defaults: DefaultPlugins,
    readonly saveReader: () => Promise<SaveReader>,
  ) {}

  names(role: Role): string[] {
    return role === 'plugin' ? [] : Object.keys(this.importers[role]);
  }

  has(role: Role, name: string): boolean {
    return this.names(role).includes(name);
  }

  async import(role: Role, name: string): Promise<PluginFactory> {
    return (await this.importers[role as BuiltInRole][name]()).default as PluginFactory;
  }
}

/** A build with nothing to do imports no plugin, so the build is handed a function that it calls when it has work. */
export type LoadBuiltIns = () => Promise<BuiltIns>;
