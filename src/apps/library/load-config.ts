import type { ProjectOptions } from '../../api/build.js';
import type { Config } from '../../api/config.js';
import { loadBuiltIns } from './built-ins.js';

/** Reads a project file and fills in its defaults. Rejects with a `ConfigError` that lists every mistake. */
export async function loadConfig(options: ProjectOptions = {}): Promise<Config> {
  const [{ readConfig }, { createContext }, builtIns] = await Promise.all([
    import('../../project/read-config.js'),
    import('../../storage/cache/recorder.js'),
    loadBuiltIns(),
  ]);
  return readConfig(options, createContext({ root: '.' }), builtIns);
}
