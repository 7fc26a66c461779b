import { rmdirSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { kindOf } from '../cache/inputs.js';
import { fileError } from '../files/file-error.js';
import type { Ledger } from './ledger.js';

/** Does nothing to a folder that holds anything. */
export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {}
}

/** Removes files of the ledger, and the folders that this empties. One that was edited since is the user's, and is kept. */
export function removeWritten(ledger: Ledger, paths: readonly string[]): { removed: string[]; kept: string[] } {
  const removed: string[] = [];
  const kept: string[] = [];
  for (const path of paths) {
    const file = join(ledger.out, path);
    if (ledger.isOurs(path)) {
      try {
        rmSync(file, { force: true, recursive: true, maxRetries: 5 });
      } catch (error) {
        throw fileError('remove', file, error);
      }
      removed.push(path);
    } else if (kindOf(file)) kept.push(path);
    ledger.entries.delete(path);
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder))
      removeIfEmpty(join(ledger.out, folder));
  }
  return { removed, kept };
}
