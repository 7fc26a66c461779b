import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { ProjectOptions } from '../api/build.js';
import { createContext } from '../cache/context.js';
import { kindOf } from '../cache/inputs.js';
import { LOCKS, lockCache } from '../cache/lock.js';
import { locateProject } from '../config/locate.js';
import { readConfig } from '../config/read.js';
import { fileError } from '../files/file-error.js';
import { LEDGERS, Ledger } from '../output/ledger.js';
import { removeIfEmpty, removeWritten } from '../output/remove.js';
import { stagingFolder } from '../output/staging.js';

export interface CleanResult {
  out: string;
  cache: string;
  /** From the output folder. */
  removed: string[];
  /** Files that semap wrote and that were edited since. */
  kept: string[];
}

/** Removes the cache and the files that semap wrote. The ledgers of other projects in the same folder stay. */
export async function clean(options: ProjectOptions = {}): Promise<CleanResult> {
  const { out, cache } = await readConfig(options, createContext({ root: locateProject(options).root }));
  if (!kindOf(cache)) return { out, cache, removed: [], kept: [] };
  const unlock = await lockCache(cache);
  let result: Pick<CleanResult, 'removed' | 'kept'>;
  try {
    const ledger = new Ledger(cache, out);
    result = removeWritten(ledger, [...ledger.entries.keys()]);
    const shelves = readdirSync(cache).filter((name) => ![LEDGERS, LOCKS, '.gitignore'].includes(name));
    for (const path of [stagingFolder(ledger), ledger.file, ...shelves.map((name) => join(cache, name))]) {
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
