import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { ProjectOptions } from '../api/build.js';
import type { BuiltIns } from '../project/config/built-ins.js';
import { locateProject } from '../project/config/locate.js';
import { readConfig } from '../project/read-config.js';
import { kindOf } from '../storage/cache/inputs.js';
import { LOCKS, lockCache } from '../storage/cache/lock.js';
import { createContext } from '../storage/cache/recorder.js';
import { fileError } from '../storage/files/file-error.js';
import { LEDGERS, Ledger } from '../storage/output/ledger.js';
import { removeIfEmpty, removeWritten } from '../storage/output/remove.js';
import { stagingFolder } from '../storage/output/staging.js';

export interface CleanResult {
  out: string;
  cache: string;
  /** From the output folder. */
  removed: string[];
  /** Files that semap wrote and that were edited since. */
  kept: string[];
}

/** Removes the cache and the files that semap wrote. The ledgers of other projects in the same folder stay. */
export async function clean(options: ProjectOptions, builtIns: BuiltIns): Promise<CleanResult> {
  const { out, cache } = await readConfig(options, createContext({ root: locateProject(options).root }), builtIns);
  if (!kindOf(cache)) return { out, cache, removed: [], kept: [] };
  const unlock = await lockCache(cache);
  let result: Pick<CleanResult, 'removed' | 'kept'>;
  try {
    const ledger = new Ledger(cache, out);
    result = removeWritten(ledger, [...ledger.entries.keys()]);
    const sections = readdirSync(cache).filter((name) => ![LEDGERS, LOCKS, '.gitignore'].includes(name));
    for (const path of [stagingFolder(ledger), ledger.file, ...sections.map((name) => join(cache, name))]) {
      rmSync(path, { recursive: true, force: true, maxRetries: 5 });
    }
  } catch (error) {
    throw fileError('remove', cache, error);
  } finally {
    unlock();
  }
  for (const name of [LEDGERS, LOCKS]) removeIfEmpty(join(cache, name));
  if (readdirSync(cache).length === 1) rmSync(cache, { recursive: true, force: true });
  removeIfEmpty(out);
  return { out, cache, ...result };
}
