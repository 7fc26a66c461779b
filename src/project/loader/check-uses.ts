import { resolve } from 'node:path';
import type { Context } from '../../api/context.js';
import { SemapError } from '../../api/errors.js';
import type { BuiltIns, Role } from '../config/built-ins.js';
import { checkSchema } from '../config/check-schema.js';
import type { Typed } from '../config/coerce.js';
import { DEFAULTS } from '../config/default-lists.js';
import type { Mistake } from '../config/mistake.js';
import { didYouMean, listOf } from '../config/suggest.js';
import type { UseSite } from '../config/uses.js';
import type { Schema } from '../config/validator.js';
import { isFileName, loadExternal, type Settings } from './external.js';
import { importFactory, instantiate } from './instantiate.js';
import type { PluginRef } from './ref.js';

const KEY_OF_ROLE = { layer: 'layers', output: 'outputs', projection: 'projection', crop: 'crop', markup: 'markup' };

/** The hooks that let an entry of `plugins:` be named as a projection, a crop, a markup or an output. */
const HOOKS: Partial<Record<Role, string[]>> = {
  projection: ['project'],
  crop: ['crop'],
  markup: ['parse'],
  output: ['emit', 'emitSystem', 'emitProject'],
};

function notFound({ role, use: { name } }: UseSite, supplied: string[], root: string, builtIns: BuiltIns): string {
  if (isFileName(name)) return `There is no plugin file ${resolve(root, name)}.`;
  const start = `There is no ${role} "${name}".`;
  const rightKey = Object.entries(KEY_OF_ROLE).find(([other]) => builtIns.has(other as Role, name));
  if (rightKey) return `${start} That name belongs under "${rightKey[1]}".`;
  if (name.includes(':')) return `${start} Put a space after the colon.`;
  const known = [...(role === 'layer' || role === 'output' ? [DEFAULTS] : []), ...builtIns.names(role), ...supplied];
  const choices = known.length ? ` Choose from ${listOf(known, 'and')}.` : '';
  const own = ' A plugin file starts with ./ and a package must be installed with npm.';
  return start + (didYouMean(name, known) || choices + own);
}

/** Checks a plugin's options against its own schema, and fills in its defaults. */
export async function checkOptions(
  ref: PluginRef,
  builtIns: BuiltIns,
  base: UseSite['optionsAt'],
  typed?: Typed,
): Promise<{ ref: PluginRef; mistakes: Mistake[] }> {
  const schema = (await importFactory(ref, builtIns)).schema as Schema | undefined;
  if (!schema) return { ref, mistakes: [] };
  const subject = `the ${ref.role} ${ref.name}`;
  const { filled, mistakes } = await checkSchema(schema, ref.options, { subject, base, typed }).catch((error) => {
    throw new SemapError(`The schema of the plugin ${ref.name} is not valid: ${error.message}`, { cause: error });
  });
  return { ref: { ...ref, options: filled as PluginRef['options'] }, mistakes };
}

/** Finds each site's plugin and checks its options. The entries of `plugins:` must come first. */
export async function checkUses(
  sites: readonly UseSite[],
  settings: Settings,
  builtIns: BuiltIns,
  context: Context,
  typed?: Typed,
): Promise<{ refs: Map<UseSite, PluginRef>; mistakes: Mistake[]; failures: SemapError[] }> {
  const refs = new Map<UseSite, PluginRef>();
  const mistakes: Mistake[] = [];
  const failures: SemapError[] = [];
  const listed: { name: string; hooks: object; ref: PluginRef }[] = [];
  const suppliers = (role: Role) => listed.filter(({ hooks }) => HOOKS[role]?.some((hook) => hook in hooks));

  async function find({ role, use: { name, options } }: UseSite): Promise<PluginRef | undefined> {
    const supplier = suppliers(role).find((each) => each.name === name)?.ref;
    if (supplier) return { ...supplier, role, options: { ...supplier.options, ...options } };
    if (builtIns.has(role, name)) return { name, role, options, sourceHash: '' };
    const external = await loadExternal(name, settings, context);
    return external && { ...external, role, options };
  }

  let pluginsSeen = 0;
  for (const site of sites) {
    const isListed = site.role === 'plugin';
    if (isListed) pluginsSeen++;
    try {
      const found = await find(site);
      if (!found) {
        // An entry of `plugins:` that failed might have supplied this name.
        if (HOOKS[site.role] && listed.length < pluginsSeen) continue;
        const supplied = suppliers(site.role).map(({ name }) => name);
        mistakes.push({ ...site.nameAt, message: notFound(site, supplied, settings.root, builtIns) });
        continue;
      }
      const checked = await checkOptions(found, builtIns, site.optionsAt, typed);
      mistakes.push(...checked.mistakes);
      refs.set(site, checked.ref);
      if (isListed && !checked.mistakes.length) {
        const hooks = await instantiate(checked.ref, builtIns);
        listed.push({ name: hooks.name, hooks, ref: checked.ref });
      }
    } catch (error) {
      if (!(error instanceof SemapError)) throw error;
      failures.push(error);
    }
  }
  return { refs, mistakes, failures };
}
