import type { Config, PluginUse } from '../../api/config.js';
import type { Context } from '../../api/context.js';
import { ConfigError, SemapError } from '../../api/errors.js';
import type { Json } from '../../api/geometry.js';
import type { BuiltIns, Role } from '../config/built-ins.js';
import { checkSchema } from '../config/check-schema.js';
import type { Mistake } from '../config/mistake.js';
import { type UseSite, useSites } from '../config/uses.js';
import { checkOptions, checkUses } from './check-uses.js';
import type { PluginRef } from './ref.js';

const keyOf = ({ name, options }: PluginUse, role: Role): string => JSON.stringify([role, name, options]);

const errorWithoutLines = (mistakes: Mistake[]) => new ConfigError(mistakes.map(({ message }) => message).join('\n'));

function sitesOf(config: Config, builtIns: BuiltIns): UseSite[] {
  const uses: [Role, PluginUse | undefined][] = config.plugins.map((use) => ['plugin', use]);
  for (const { projection, crop, layers = [], outputs = [] } of [config, ...config.chapters]) {
    uses.push(['projection', projection], ['crop', crop]);
    for (const use of layers) uses.push(['layer', use]);
    for (const use of outputs) uses.push(['output', use]);
  }
  // A built-in markup has no options to check, and is imported only when some text needs it.
  for (const name of [config.markup.gps, config.markup.notes]) {
    if (!builtIns.has('markup', name)) uses.push(['markup', { name, options: {} }]);
  }
  const sites = new Map<string, UseSite>();
  for (const [role, use] of uses)
    if (use) sites.set(keyOf(use, role), { role, use, nameAt: { at: [] }, optionsAt: [role] });
  return [...sites.values()];
}

/** Makes an error that points at the mistakes' lines. A config has no line numbers, so this checks its file again. */
async function errorWithLines(
  mistakes: Mistake[],
  config: Config,
  builtIns: BuiltIns,
  context: Context,
): Promise<ConfigError> {
  if (!config.file || !context.kind(config.file)) return errorWithoutLines(mistakes);
  const [{ Source }, { projectSchema }] = await Promise.all([
    import('../config/source.js'),
    import('../config/project-schema.js'),
  ]);
  const source = new Source(config.file, context.readText(config.file));
  const { value } = await checkSchema(projectSchema, source.data(), {
    subject: 'the project file',
    typed: source.typed,
  });
  const again = await checkUses(
    [...useSites(value as Record<string, unknown>, builtIns.defaults)],
    config,
    builtIns,
    context,
    source.typed,
  );
  return again.mistakes.length ? source.error(again.mistakes) : errorWithoutLines(mistakes);
}

/**
 * Finds and checks every plugin that the config uses, and gives a way to look each use up. A projection, crop, markup
 * or output that an entry of `plugins:` supplies gives that entry, with the use's options added to its own.
 */
export async function resolvePlugins(
  config: Config,
  builtIns: BuiltIns,
  context: Context,
): Promise<(use: PluginUse, role: Role) => PluginRef> {
  const { refs, mistakes, failures } = await checkUses(sitesOf(config, builtIns), config, builtIns, context);
  if (mistakes.length) throw await errorWithLines(mistakes, config, builtIns, context);
  if (failures.length > 1) throw new SemapError([...new Set(failures.map(({ message }) => message))].join('\n'));
  if (failures.length) throw failures[0];
  const byKey = new Map([...refs].map(([{ use, role }, ref]) => [keyOf(use, role), ref]));
  return (use, role) => {
    const ref = byKey.get(keyOf(use, role));
    if (!ref) throw new Error(`The config does not use the ${role} ${use.name}.`);
    return ref;
  };
}

/** Looks up a built-in that the config does not list: a source, a markup, or a projection that an output asks for. */
export async function resolveBuiltIn(
  builtIns: BuiltIns,
  role: Role,
  name: string,
  options: Record<string, Json> = {},
): Promise<PluginRef | undefined> {
  if (!builtIns.has(role, name)) return undefined;
  const { ref, mistakes } = await checkOptions({ name, role, options, sourceHash: '' }, builtIns, [role]);
  if (mistakes.length) throw errorWithoutLines(mistakes);
  return ref;
}
