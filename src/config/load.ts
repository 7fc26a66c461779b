import type { ProjectOptions } from '../api/build.js';
import type { Config } from '../api/config.js';

/** Reads a project file and fills in its defaults. Rejects with a `ConfigError` that lists every mistake. */
export async function loadConfig(options: ProjectOptions = {}): Promise<Config> {
  const [{ readConfig }, { createContext }] = await Promise.all([import('./read.js'), import('../cache/context.js')]);
  return readConfig(options, createContext({ root: '.' }));
}
