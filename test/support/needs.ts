import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../..', import.meta.url));
export const shared = join(repository, '../shared');

function need(found, what) {
  if (found) return found;
  if (process.env.SEMAP_REQUIRE_ALL) throw new Error(`These tests need ${what}.`);
  process.stderr.write(`Skipping tests that need ${what}.\n`);
  return undefined;
}

/** For `describe.skipIf(!needsShared())`. Where every test must run, a missing folder is a failure. */
export const needsShared = () => need(existsSync(join(shared, 'real')) && shared, 'the ../shared folder');

/** The full path of a program, under the same rule. */
export function needsProgram(name) {
  const candidates = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]);
  return need(candidates.find(existsSync), `the program ${name}`);
}
