import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { ProjectOptions } from '../api/build.js';
import type { BuiltIns } from '../project/config/built-ins.js';
import { CACHE_FOLDER, locateProject } from '../project/config/locate.js';
import { findOtherProjects } from '../project/config/start-staging.js';
import { readConfig } from '../project/read-config.js';
import { kindOf } from '../storage/cache/inputs.js';
import { LOCKS, lockCache } from '../storage/cache/lock.js';
import { createContext } from '../storage/cache/recorder.js';
import { fileError, joinFileErrors } from '../storage/files/file-error.js';
import { removeIfEmpty } from '../storage/files/remove-if-empty.js';
import { NO_PROJECT_FILE, OLD_LISTS, oldListPath, readFileList } from '../storage/output/file-list.js';
import { removeWritten } from '../storage/output/remove.js';
import { WrittenFiles } from '../storage/output/written-files.js';

export interface CleanResult {
  out: string;
  /** From the output folder. */
  removed: string[];
  /** Files that semap wrote and that were edited since. */
  kept: string[];
}

/** What semap 1.0 listed for other output folders stays until those are built or cleaned. */
function emptyCache(cache: string): void {
  try {
    for (const name of readdirSync(cache).filter((each) => ![OLD_LISTS, LOCKS, '.gitignore'].includes(each)))
      rmSync(join(cache, name), { recursive: true, force: true, maxRetries: 5 });
  } catch (error) {
    throw fileError('remove', cache, error);
  }
}

async function cleanFolder(project: { file?: string; cache: string }, out: string): Promise<CleanResult> {
  const { file, cache } = project;
  const unlock = await lockCache(cache);
  try {
    const written = new WrittenFiles(project, out);
    await findOtherProjects(written, file);
    const { removed, kept, failures } = removeWritten(written, [...written.checksums.keys()]);
    written.saveList();
    rmSync(written.temporaryFolder, { recursive: true, force: true, maxRetries: 5 });
    emptyCache(cache);
    if (failures.length)
      throw joinFileErrors(failures, 'Everything else was removed. Close any program that shows it, and try again.');
    return { out, removed, kept };
  } finally {
    unlock();
    removeIfEmpty(join(cache, LOCKS));
    if (readdirSync(cache).length === 1) rmSync(cache, { recursive: true, force: true });
    removeIfEmpty(out);
  }
}

/** Whether a build by the original tool's flags has written into a folder. Such a build keeps its cache there too. */
export function isBuiltByFlags(out: string): boolean {
  return readFileList(out)?.has(NO_PROJECT_FILE) || kindOf(oldListPath(join(out, CACHE_FOLDER), out)) === 'file';
}

/** Removes the files and the cache of a build by the original tool's flags. */
export const cleanAfterFlags = (out: string): Promise<CleanResult> =>
  cleanFolder({ cache: join(out, CACHE_FOLDER) }, out);

/** Removes the cache and the files that semap wrote. Those of other project files stay. */
export async function clean(options: ProjectOptions, builtIns: BuiltIns): Promise<CleanResult> {
  const config = await readConfig(options, createContext({ root: locateProject(options).root }), builtIns);
  const { out } = config;
  const results = [await cleanFolder(config, out)];
  // A project that was made with --print-config shares its output folder with the builds by flags that came before.
  if (isBuiltByFlags(out) || kindOf(join(out, CACHE_FOLDER, 'records'))) results.push(await cleanAfterFlags(out));
  return { out, removed: results.flatMap(({ removed }) => removed), kept: results.flatMap(({ kept }) => kept) };
}
