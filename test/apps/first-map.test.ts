import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectText } from '../../src/apps/cli/project-template.js';
import { ring } from '../plugins/crop/first-map.js';
import { buildProject } from '../support/maps.js';
import { makeProject, PLAYER } from '../support/world.js';

test("the project that init writes shows a player's places and base beside the track of their saves", async () => {
  const grids = [{ name: 'Static Grid 12', isStatic: true, at: [20, 40], owners: [PLAYER] }];
  const project = makeProject({ size: 256, points: ring('Place', 6, [20, 40], 6), grids });
  // The player was first seen on the far side of the planet, where a respawn pod had put them.
  const seen = [
    [-20, -140],
    [20, 40],
    [21, 41],
    [22, 39],
    [19, 38],
    [18, 42],
  ];
  const rows = seen.map((at, i) => `2026-03-01T19:0${i}:00.0+01:00,Pilot,${project.positionAt(...at)},seen\n`);
  const text = projectText({ title: 'Mine', save: './Save', content: './Content', planets: [], schema: '' });
  project.write({
    'semap.yaml': `${text}outputs: [data]\n`.replace('  - defaults\n', '  - paths\n'),
    'tracks/saves.csv': `time,owner,x,y,z,mode\n${rows.join('')}`,
  });
  expect((await buildProject(project, { sheets: ['all', 'P01'] })).warnings).toEqual([]);

  const [all, part] = ['', 'P01'].map((sheet) =>
    JSON.parse(readFileSync(join(project.out, sheet, 'map.json'), 'utf8')),
  );
  const [north, south] = ['Place 0', 'Place 3'].map((name) => all.markers.find((one) => one.name === name));
  expect([all.width, all.height]).toEqual([1920, 1080]);
  // Twelve degrees, on a map whose equator is 1,024 px long and is enlarged the full 16 times.
  expect(south.y - north.y).toBeCloseTo((12 / 360) * 1024 * 16, 0);
  for (const { labels } of [all, part]) {
    expect(labels.map((label) => label.text)).toEqual(expect.arrayContaining(['Base', 'Place 0', 'Place 5']));
    expect(labels).toContainEqual(expect.objectContaining({ text: expect.stringMatching(/^Pilot, 18\d km$/) }));
  }
});
