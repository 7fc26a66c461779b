import { SemapError } from '../../api/errors.js';
import type { Plugin, PluginFactory } from '../../api/plugin.js';
import type { BuiltIns } from '../config/built-ins.js';
import { importModule } from './import-module.js';
import type { PluginRef } from './ref.js';

const EXAMPLE = "export default (options) => ({ name: 'mine', draw: (sheet) => [] })";

const failure = (name: string, when: string, error: unknown): SemapError =>
  new SemapError(`The plugin ${name} failed ${when}: ${error instanceof Error ? error.message : error}`, {
    cause: error,
  });

/** The default export of a user's bundled plugin. */
export async function importBundle(name: string, url: string): Promise<PluginFactory> {
  const module = await importModule(url).catch((error) => {
    throw failure(name, 'while its file was loaded', error);
  });
  // A CommonJS file that was compiled from a module has its default export one level down.
  const factory = module.default?.default ?? module.default;
  if (typeof factory === 'function') return factory;
  throw new SemapError(`The plugin ${name} must have a function as its default export, such as: ${EXAMPLE}`);
}

export const importFactory = ({ name, role, url }: PluginRef, builtIns: BuiltIns): Promise<PluginFactory> =>
  url ? importBundle(name, url) : builtIns.import(role, name);

/** Calls the plugin's function with its options. */
export async function instantiate(ref: PluginRef, builtIns: BuiltIns): Promise<Plugin> {
  const factory = await importFactory(ref, builtIns);
  let plugin: Plugin;
  try {
    plugin = factory(structuredClone(ref.options));
  } catch (error) {
    throw failure(ref.name, 'when it was given its options', error);
  }
  if (plugin instanceof Promise) {
    plugin.catch(() => {});
    throw new SemapError(
      `The function of the plugin ${ref.name} must not be async. Do what takes time in its setup hook.`,
    );
  }
  if (typeof plugin?.name === 'string' && plugin.name) return plugin;
  throw new SemapError(`The plugin ${ref.name} must return an object with a name and its hooks, such as: ${EXAMPLE}`);
}
