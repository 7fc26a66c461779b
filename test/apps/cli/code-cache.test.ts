import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { semap } from '../../support/cli.js';
import { temporaryFolder } from '../../support/folders.js';
import { snapshot } from '../../support/maps.js';
import { makeProject } from '../../support/world.js';

/** It makes a build last long enough for its compiled code to be kept. */
const SLOW = 'export default () => ({ name: "slow", load: () => new Promise((done) => setTimeout(done, 600, {})) });';

test('compiled code that was kept, or kept and then damaged, changes no map', async () => {
  const project = makeProject({ config: { plugins: ['./slow.js'] }, files: { 'slow.js': SLOW } });
  const temporary = temporaryFolder();
  async function maps() {
    const { status } = await semap(['build', '--force'], project.folder, { TMPDIR: temporary, TEMP: temporary });
    expect(status).toBe(0);
    return snapshot(project.out);
  }
  const first = await maps();
  const folder = join(
    temporary,
    readdirSync(temporary).find((name) => name.startsWith('semap-code')),
  );
  const files = readdirSync(folder).map((name) => join(folder, name));
  expect(new Set(files.map((file) => file.endsWith('-worker')))).toEqual(new Set([true, false]));
  expect(await maps()).toEqual(first);
  for (const file of files) writeFileSync(file, readFileSync(file).fill(7, 5000, 50_000));
  expect(await maps()).toEqual(first);
});
