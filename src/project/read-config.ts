import { statSync } from 'node:fs';
import type { ProjectOptions } from '../api/build.js';
import type { Config } from '../api/config.js';
import type { Context } from '../api/context.js';
import { ConfigError } from '../api/errors.js';
import { createContext } from '../storage/cache/recorder.js';
import type { BuiltIns } from './config/built-ins.js';
import { meaningMistakes } from './config/check-meaning.js';
import { checkSchema } from './config/check-schema.js';
import { locateProject } from './config/locate.js';
import type { ProjectFile } from './config/project-file.js';
import { projectSchema } from './config/project-schema.js';
import { toConfig, withOverrides } from './config/to-config.js';
import { type UseSite, useSites } from './config/uses.js';
import { checkUses } from './loader/check-uses.js';
import { mayBeExternal } from './loader/external.js';

/** A series of 1,000 episodes, each with its video and recordings, takes a quarter of this. */
const MOST_BYTES = 1_000_000;

/** Reads and checks the project file. It loads users' plugins only if the file has mistakes, to list theirs too. */
export async function readConfig(
  options: ProjectOptions,
  io: Pick<Context, 'readText' | 'env'>,
  builtIns: BuiltIns,
): Promise<Config> {
  const env = (name: string) => io.env(name);
  if (typeof options.config === 'object') return withOverrides(options.config, options, env);

  const location = locateProject(options);
  if (statSync(location.file as string).size > MOST_BYTES)
    throw new ConfigError(`${location.file} is too large for a project file. The limit is 1 MB.`);
  const { Source } = await import('./config/source.js');
  const source = new Source(location.file as string, io.readText(location.file as string));
  const data = source.data();
  // A path that the command line replaces is not checked, since it may make sense only on another computer.
  for (const key of ['save', 'content', 'workshop'] as const) if (options[key]) data[key] = '.';

  const { value, mistakes } = await checkSchema(projectSchema, data, {
    subject: 'the project file',
    typed: source.typed,
  });
  const file = value as Record<string, unknown>;
  mistakes.push(...meaningMistakes(file, env));

  const { root } = location;
  const context = createContext({ root });
  const check = async (sites: UseSite[]) =>
    (await checkUses(sites, { root, hookTimeout: 10 }, builtIns, context, source.typed)).mistakes;
  const sites = [...useSites(file, builtIns.defaults)];
  // An entry of `plugins:` may replace any built-in but a layer, so with such entries only layers can be checked yet.
  const hasPlugins = sites.some(({ role }) => role === 'plugin');
  const needsNoCode = sites.filter(
    ({ role, use }) =>
      (role === 'layer' || !hasPlugins) && (builtIns.has(role, use.name) || !mayBeExternal(use.name, root, context)),
  );
  if (mistakes.length || (await check(needsNoCode)).length) throw source.error([...mistakes, ...(await check(sites))]);

  return withOverrides(toConfig(file as unknown as ProjectFile, location, env, builtIns.defaults), options, env);
}
