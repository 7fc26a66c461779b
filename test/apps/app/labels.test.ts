import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { momentAt, momentNear } from '../../../src/apps/app/browser/route-times.js';
import { addLabel } from '../../../src/apps/app/edit/add-label.js';
import { History } from '../../../src/apps/app/edit/history.js';
import { withInsets } from '../../../src/apps/app/inset-lines.js';
import { loadAppBuiltIns, ROUTE_FILE, ROUTE_OUTPUT } from '../../../src/apps/app/route-output.js';
import { loadConfig } from '../../../src/apps/library/load-config.js';
import { Builder } from '../../../src/build/builder.js';
import { makeProject } from '../../support/world.js';

const TEXTS = [
  '*Not* **bold** `or` ~~code~~ _a_',
  '![x](a.png) [y](b) <b>&amp;</b> \\',
  '{part.name} { title } {{x}}',
  'GPS:Base:1:2:3:',
  '- 1. # Three | four',
  '1. First',
  '<- Left',
  'vv Down, see https://example.com/v at 12:30',
  '[Bot] % Ada: 50%',
  '— Привет',
];

test('a label is drawn as it was typed, at the point of the route that was clicked', async () => {
  const config = {
    layers: ['paths', 'annotations'],
    outputs: ['data'],
    projection: 'local',
    crop: { mode: 'fit', size: [800, 600] },
  };
  const project = makeProject({ config });
  const secondsOf = (index) => 5 + index * 12;
  for (const [index, text] of TEXTS.entries())
    addLabel(
      await loadConfig({ config: project.file }),
      { part: 'P01', seconds: secondsOf(index), text },
      new History(project.folder),
    );

  const builder = new Builder(
    { config: project.file, workers: 0, sheets: ['P01'], extraOutputs: [ROUTE_OUTPUT] },
    loadAppBuiltIns,
  );
  expect((await builder.build().finally(() => builder.close())).warnings).toEqual([]);
  const [{ labels, markers }, route] = ['map.json', ROUTE_FILE].map((name) =>
    JSON.parse(readFileSync(join(project.out, 'P01', name), 'utf8')),
  );
  expect(labels.map(({ text }) => text.replace(/\s+/g, ' ')).sort()).toEqual([...TEXTS, 'Start'].sort());

  const { x, y } = markers.find(({ name }) => name.startsWith('P01.00.00.29'));
  expect(momentNear(route, x, y, 1)).toMatchObject({ part: 'P01', seconds: 29 });
  expect(momentAt(route, 'P01', 29)).toMatchObject({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0) });
  expect(momentNear(route, x + 40, y + 40, 12)).toBeUndefined();
  expect(momentAt(route, 'P01', 121)).toBeUndefined();
});

test('the route can be clicked inside an inset, and not where the inset covers it', async () => {
  // The inset shows the map from (0, 0) to (25, 25), four times as large.
  const scene = {
    insets: [{ x: 100, y: 0, width: 100, height: 100 }],
    moved: [
      { position: [5, 5], x: 120, y: 20, inset: 0 },
      { position: [15, 20], x: 160, y: 80, inset: 0 },
    ],
  };
  const map = { scene: async () => scene, toImage: ([x, y]) => ({ x, y }) };
  const points = [10, 20, 90, 150, 190].map((x) => [x, 10, x]);
  const route = { lines: await withInsets([{ part: 'P01', points }], map) };
  expect(momentNear(route, 160, 41, 3)?.seconds).toBe(15);
  expect(momentNear(route, 50, 10, 3)?.seconds).toBe(50);
  expect(momentNear(route, 170, 10, 3)).toBeUndefined();
});
