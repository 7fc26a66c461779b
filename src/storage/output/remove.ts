import { rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { SemapError } from '../../api/errors.js';
import { kindOf } from '../cache/inputs.js';
import { fileError } from '../files/file-error.js';
import { removeIfEmpty } from '../files/remove-if-empty.js';
import type { WrittenFiles } from './written-files.js';

export interface Removal {
  removed: string[];
  /** Edited since semap wrote them. They are the user's from now on. */
  kept: string[];
  /** One for each file that could not be removed. Those stay on the list, for the next try. */
  failures: SemapError[];
}

/** Removes files that semap wrote, and the folders that this leaves empty. */
export function removeWritten(written: WrittenFiles, paths: readonly string[]): Removal {
  const removal: Removal = { removed: [], kept: [], failures: [] };
  for (const path of paths) {
    const file = join(written.out, path);
    if (written.isUnedited(path)) {
      try {
        // Node retries only when `recursive` is set.
        rmSync(file, { force: true, recursive: true, maxRetries: removal.failures.length ? 0 : 5 });
      } catch (error) {
        removal.failures.push(fileError('remove', file, error));
        continue;
      }
      removal.removed.push(path);
    } else if (kindOf(file)) removal.kept.push(path);
    written.forget(path);
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder))
      removeIfEmpty(join(written.out, folder));
  }
  return removal;
}
