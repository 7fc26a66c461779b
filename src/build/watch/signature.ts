import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Changes when a file is written or replaced, or a folder's names change. A folder's times would also change when a
 * build's own temporary file comes and goes. Asking opens no file.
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

/** The same for a folder with all that lies directly in it; empty if there is no such folder. */
export function folderSignature(folder: string): string {
  const names = signatureOf(folder).text.split('/');
  return names[0] === '.' ? names.map((name) => signatureOf(join(folder, name)).text).join() : '';
}
