import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Changes when a file is written or replaced, or a folder's entries change. Asking opens no file. */
export function signatureOf(path: string): { text: string; changedAt: number } {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats)
      return { text: `${stats.size}/${stats.mtimeMs}/${stats.ctimeMs}/${stats.ino}`, changedAt: stats.ctimeMs };
  } catch {
    // A path that cannot be reached counts as missing.
  }
  return { text: '', changedAt: 0 };
}

/** The same for a folder with all that lies directly in it. */
export function folderSignature(folder: string): string {
  try {
    const entries = readdirSync(folder).map((name) => `${name}:${signatureOf(join(folder, name)).text}`);
    return [signatureOf(folder).text, ...entries].join();
  } catch {
    return '';
  }
}
