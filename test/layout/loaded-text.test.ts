import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn } from '../support/cli.js';
import { buildProject, drawn } from '../support/maps.js';
import { makeProject } from '../support/world.js';

test('no control code reaches a text file, whichever source it came from', async () => {
  const plugin = `export default () => ({ name: 'mine', load: () => {
    const owner = { id: '9', name: 'A\\x1b[1mda', isPlayer: true }, position = [200000, -50000, 761000];
    return {
      points: [{ name: 'La\\x07ke', description: 'de\\x9bep', position, owner }],
      grids: [{ name: 'Ba\\x1b[31mse', position, isStatic: true, owners: [owner] }],
    };
  } });`;
  const project = makeProject({
    points: [
      { name: 'P01.00.00.00%', at: [5, 0], description: '^^ Red camESC-p' },
      { name: 'P01.00.09.00', at: [9, 9] },
    ],
    files: { 'mine.js': plugin, 'notes/a.md': '## P01 Land\x1bfall\n\n- P01.00.04.00 Ri\x07dge\n' },
    config: {
      title: 'Sur\x1b[2Jvival',
      notes: ['notes/*.md'],
      plugins: ['./mine.js'],
      layers: ['defaults', 'grids'],
      outputs: ['pois', 'data', 'geojson', 'svg', 'lcd'],
      crop: { mode: 'fit', size: [320, 240] },
    },
  });
  const checkpoint = join(project.save, 'Sandbox.sbc');
  writeFileSync(checkpoint, readFileSync(checkpoint, 'utf8').replace('ESC-', '&#x1B;'));
  await buildProject(project, { sheets: ['all'] });
  const map = { out: project.out, text: (name) => readFileSync(join(project.out, name), 'utf8') };
  for (const file of filesIn(map.out).filter((path) => !path.endsWith('.dds')))
    expect(map.text(file), file).not.toMatch(/[^\P{Cc}\n]|\\u00[01]|\\[bf]\b/u);
  expect(map.text('POIs.txt')).toMatch(/\] Red camp\n.*\] Ridge\n/);
  expect(map.text('map.geojson')).toMatch(/"Lake".*"deep".*"Ada"/s);
  expect(map.text('lcd/Data/LCDTextures.sbc')).toContain('Survival');
});

test("{planet.name} is the planet's name, unless the project has a value of that name", async () => {
  const said = async (description, vars) => {
    const points = [{ name: 'P01.00.00.00%', at: [5, 0], description }];
    return (await drawn({ points, config: { vars, layers: ['annotations'], outputs: ['pois'] } })).text('POIs.txt');
  };
  expect(await said('On {planet.name}')).toContain('] On EarthLike\n');
  expect(await said('On {planet}', { planet: 'Home' })).toContain('] On Home\n');
});
