import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../../dist/index.js';
import { makeProject, ROUTE } from '../../support/world.js';

const config = { layers: ['shade', 'paths'], outputs: ['tilemap'], crop: 'none' };
const run = (project) => build({ cwd: project.folder, workers: 0 });
const map = (project) => readFileSync(join(project.out, 'tilemap.png'));

test('a save that is cut short stops the build and keeps the maps, which count again once it is whole', async () => {
  const project = makeProject({ config });
  await run(project);
  const before = map(project);
  for (const name of ['Sandbox.sbc', 'Sandbox_config.sbc', 'SANDBOX_0_0_0_.sbs']) {
    const whole = readFileSync(join(project.save, name));
    writeFileSync(join(project.save, name), whole.subarray(0, whole.length >> 1));
    await expect(run(project)).rejects.toThrow(`${name} is cut short`);
    expect(map(project)).toEqual(before);
    writeFileSync(join(project.save, name), whole);
  }
  expect((await run(project)).sheets.filter(({ status }) => status === 'built')).toEqual([]);
});

test('a marker with NaN coordinates gets a warning, and the map is as without it', async () => {
  const project = makeProject({ config });
  await run(project);
  const before = map(project);
  project.setPoints([...ROUTE, { name: 'P02.00.00.30', position: [Number.NaN, 0, 0] }]);
  expect((await run(project)).warnings).toEqual([expect.stringContaining('"P02.00.00.30"')]);
  expect(map(project)).toEqual(before);
});
