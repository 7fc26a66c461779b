import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { hashBytes } from '../../storage/cache/hash.js';
import { writeAtomically } from '../../storage/files/atomic.js';

function holds(path: string, code: string): boolean {
  try {
    return readFileSync(path, 'utf8') === code;
  } catch {
    return false;
  }
}

/** Gives an address from which any thread can import `code`. Writing a plugin's new bundle removes its older ones. */
export function bundleUrl(name: string, code: string, cache: string | undefined): string {
  const inline = () => `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`;
  if (!cache) return inline();
  const folder = join(cache, 'plugins');
  const prefix = hashBytes(name).slice(0, 8);
  const file = `${prefix}${hashBytes(code)}.mjs`;
  if (!holds(join(folder, file), code)) {
    try {
      writeAtomically(join(folder, file), [Buffer.from(code)]);
      for (const old of readdirSync(folder)) {
        if (old.startsWith(prefix) && !old.startsWith(file)) rmSync(join(folder, old), { force: true });
      }
    } catch {
      return inline();
    }
  }
  return pathToFileURL(join(folder, file)).href;
}
