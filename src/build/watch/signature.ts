import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/**
 * A text that changes when a file is written or replaced, or when the names in a folder change. A folder's times are
 * left out, since a build's own temporary files would change them. No file is opened.
 */
export function signatureOf(path: string): { text: string; changedAt: number } {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return { text: '', changedAt: 0 };
    const parts = stats.isDirectory()
      ? ['.', ...readdirSync(path)]
      : [stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino];
    return { text: parts.join('/'), changedAt: stats.ctimeMs };
  } catch {
    return { text: '', changedAt: 0 };
  }
}

/** A text that changes with any file directly in a folder. It is empty if there is no such folder. */
export function folderSignature(folder: string): string {
  const names = signatureOf(folder).text.split('/');
  return names[0] === '.' ? names.map((name) => signatureOf(join(folder, name)).text).join() : '';
}
