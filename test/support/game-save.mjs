// Saves a world in the steps that the game takes.
//   node test/support/game-save.mjs FROM SAVE [PAUSE_MS]
import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const looseFiles = (folder) =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? [entry.name] : []));

/** A folder's files, by name. */
export const readSave = (folder) =>
  Object.fromEntries(looseFiles(folder).map((name) => [name, readFileSync(join(folder, name))]));

/** Each file is left half-written for `pause` milliseconds. The save is finished when this settles. */
export async function saveLikeTheGame(files, save, pause = 0) {
  const staging = join(save, '.new');
  rmSync(staging, { recursive: true, force: true });
  mkdirSync(staging);
  for (const folder of [staging, save]) {
    for (const [name, bytes] of Object.entries(files)) {
      writeFileSync(join(folder, name), bytes.subarray(0, bytes.length >> 1));
      await sleep(pause);
      appendFileSync(join(folder, name), bytes.subarray(bytes.length >> 1));
      await sleep(pause);
    }
  }
  for (const name of looseFiles(save)) if (!(name in files)) rmSync(join(save, name));
  rmSync(staging, { recursive: true });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [from, save, pause = 200] = process.argv.slice(2);
  await saveLikeTheGame(readSave(from), save, Number(pause));
  cpSync(from, join(save, 'Backup', '2030-01-01 120000'), { recursive: true });
}
