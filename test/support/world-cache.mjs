import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const generator = fileURLToPath(new URL('../../../shared/tools/make-world.mjs', import.meta.url));
const home = join(tmpdir(), 'semap-worlds');

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return error.code === 'EPERM';
  }
}

/** An unfinished world's folder is named `<key>.<pid>.<random>`, so one left by a killed run holds nobody up. */
const isBeingMade = (key) =>
  readdirSync(home).some((name) => name.startsWith(`${key}.`) && isRunning(Number(name.split('.')[1])));

/** A folder that `make` fills once for each `recipe`: the texts or bytes that decide what it holds. */
export async function cachedWorld(recipe, make) {
  const hash = createHash('sha1');
  for (const piece of recipe) hash.update(piece);
  const key = hash.digest('hex').slice(0, 16);
  const folder = join(home, key);
  mkdirSync(home, { recursive: true });
  while (!existsSync(folder) && isBeingMade(key)) await sleep(200);
  if (existsSync(folder)) return folder;

  const unfinished = mkdtempSync(join(home, `${key}.${process.pid}.`));
  try {
    await make(unfinished);
    renameSync(unfinished, folder);
  } catch (error) {
    // Two that start in the same instant both make it, and the second finds the name taken.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
  return folder;
}

/**
 * The folder, holding `Content` and `Save`, of a world from ../shared's generator. `options` are its flags, such as
 * `{ size: 256, seed: 2 }`; with none it is the standard world. It is made once and shared: copy what you would edit.
 */
export function standardWorld(options = {}) {
  const flags = Object.keys(options)
    .sort()
    .map((name) => `--${name}=${options[name]}`);
  return cachedWorld([readFileSync(generator), flags.join(' ')], (folder) =>
    promisify(execFile)(process.execPath, [generator, folder, ...flags]),
  );
}
