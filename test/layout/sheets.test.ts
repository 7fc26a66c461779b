import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { build } from '../../dist/index.js';
import { temporaryFolder } from '../support/folders.js';
import { needsShared, shared } from '../support/needs.js';
import { makeProject, ROUTE } from '../support/world.js';
import { overlap } from './text-host.js';

// Writes what only an output can see: every layer's marks.
const SCENE = `export default () => ({
  name: 'scene',
  emit: async (map) => [{ path: 'scene.json', content: JSON.stringify(await map.scene()) }],
});`;

function project({ config = {}, files = {}, ...options } = {}) {
  const made = makeProject({
    config: { outputs: ['pois', 'data', './scene.js'], ...config },
    files: { 'scene.js': SCENE, ...files },
    ...options,
  });
  const read = (sheet, name) => readFileSync(join(made.out, sheet, name), 'utf8');
  const marks = (sheet, layer) =>
    JSON.parse(read(sheet, 'scene.json')).layers.find(({ name }) => name === layer)?.marks ?? [];
  return {
    ...made,
    read,
    marks,
    build: () => build({ cwd: made.folder, workers: 0 }),
    words: (sheet, layer) =>
      marks(sheet, layer).flatMap((mark) => (mark.type === 'text' && mark.fill ? mark.text : [])),
  };
}

const built = ({ sheets }) =>
  sheets
    .filter(({ status }) => status === 'built')
    .map(({ name }) => name)
    .sort();

test("editing P02's notes rebuilds only the sheets that show P02, though the lines below it move", async () => {
  const notes = (middle) => ({
    'notes.md': `# P01 One\n# P02 ${middle}\n# P03 Three\n- P03.00.01.30 **Late** in {part.title}, {chapter.title}\n`,
  });
  const chapters = ['P01-02', { name: 'end', title: 'The End', parts: 'P03-03' }];
  const { build, write, read, words } = project({ config: { notes: 'notes.md', chapters }, files: notes('Two') });
  expect((await build()).warnings).toEqual([]);
  write(notes('Second\n\n- P02.00.01.00 Ridge\n'));
  expect(built(await build())).toEqual(['P01-02', 'P02', 'all']);
  write(notes('Second\n\n- P02.00.01.00 Ridge\n\nSome prose.\n'));
  expect(built(await build())).toEqual([]);
  expect(words('P02', 'title')).toEqual(['P02', 'Second']);
  expect(read('P03', 'POIs.txt').split('\n').slice(4)).toEqual([
    '[P03.00.01.30] Late in Three, The End',
    '[P03.00.02.00] End',
    '',
  ]);
});

test('a new notes file, a missing image that appears and a changed value are noticed', async () => {
  const config = (rover) => ({ notes: 'notes/*.md', vars: { rover }, outputs: ['pois', './scene.js'] });
  const { build, write, marks, words, setConfig } = project({ config: config('Mule') });
  expect((await build()).warnings).toEqual([expect.stringContaining('notes/*.md')]);
  write({ 'notes/a.md': '- P01.00.00.00 {rover}![](dot.gif)' });
  expect((await build()).warnings).toEqual([expect.stringContaining('dot.gif')]);
  write({ 'dot.gif': Buffer.from('R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=', 'base64') });
  expect((await build()).warnings).toEqual([]);
  expect(marks('P01', 'annotations').filter(({ type }) => type === 'image')).toHaveLength(1);
  setConfig(config('Ox'));
  expect(built(await build())).toEqual(['P01', 'all']);
  expect(words('P01', 'annotations')).toEqual(['Ox']);
});

test('a plugin can add a markup, and another can change every text', async () => {
  const files = {
    'stars.js': `export default () => ({ name: 'stars', parse: (text) => ({ type: 'root', children: [{ type: 'text', value: '*' + text }] }) });`,
    'loud.js': `const loud = (node) => node.children ? { ...node, children: node.children.map(loud) } : { ...node, value: node.value?.toUpperCase() };
      export default () => ({ name: 'loud', transformText: loud });`,
  };
  const { build, words } = project({ config: { markup: { gps: './stars.js' }, plugins: ['./loud.js'] }, files });
  await build();
  expect(words('P01', 'annotations')).toEqual(['*START']);
});

test('strict fails on an unknown name, and says where it is', async () => {
  const { build } = project({
    config: { strict: true },
    points: [...ROUTE, { name: 'P01.00.00.30$', at: [9, 3], description: '{nope}' }],
  });
  await expect(build()).rejects.toThrow('P01.00.00.30$: {nope}');
});

test('a crowded sheet warns, and counts what it left out', async () => {
  const points = Array.from({ length: 400 }, (_, i) => ({
    name: `P01.00.${String(Math.floor(i / 20)).padStart(2, '0')}.${String(i % 20).padStart(2, '0')}%`,
    description: `Deposit number ${i}`,
    at: [i % 20, Math.floor(i / 20)],
  }));
  const { build, words } = project({ points, config: { crop: { mode: 'fit', size: [300, 300] } } });
  const { warnings } = await build();
  expect(warnings[0]).toContain(`all has no room for ${400 - words('', 'annotations').length} label`);
});

describe('the frame', () => {
  const layers = ['paths', 'title', 'scale', 'north', 'legend', 'stats', 'profile'];
  // Along the parallel of 60°, climbing 500 m.
  const points = [
    { name: 'P01.00.00.00%', at: [60, -10] },
    { name: 'P01.00.01.00', at: [60, 10, 500] },
    { name: 'P02.00.01.00~', at: [60, 30] },
  ];
  const framed = async (config) => {
    const made = project({
      points,
      height: () => 0,
      config: { layers, crop: { mode: 'fit', size: [900, 900] }, ...config },
    });
    await made.build();
    const { markers } = JSON.parse(made.read('P01', 'map.json'));
    return { ...made, west: markers[0], east: markers[1] };
  };

  test.each([
    ['mercator', 1],
    ['equirectangular', 2],
  ])('the scale is true at the centre under %s, at scale %d', async (projection, scale) => {
    const { marks, words, west, east } = await framed({ projection, scale });
    const [left, , right] = marks('P01', 'scale').find(({ fill }) => fill === '#ffffff').lines[0];
    const [amount, unit] = words('P01', 'scale')[0].split(' ');
    const metresPerPixel = (60_000 * 0.5 * ((20 * Math.PI) / 180)) / (east.x - west.x);
    expect(((right - left) * metresPerPixel) / (amount * (unit === 'km' ? 1000 : 1))).toBeCloseTo(1, 1);
  });

  test.each([0, 90])('north is to the left of an eastward route, with the face turned %d°', async (down) => {
    const { marks, west, east } = await framed({ rotations: { down } });
    const [tipX, tipY, , , tailX, tailY] = marks('P01', 'north').at(-1).lines[0];
    const angle = Math.atan2(east.y - west.y, east.x - west.x) - Math.atan2(tipY - tailY, tipX - tailX);
    expect(Math.sin(angle)).toBeCloseTo(1, 2);
  });

  test('the legend, the figures and the profile tell only of their own sheet', async () => {
    const { words } = await framed({});
    expect(words('P01', 'legend').sort()).toEqual(['Route', 'Waypoint']);
    expect(words('P02', 'legend')).toEqual(['Flight']);
    // The chord of 20° on a circle of radius 30 km is 10.42 km, and the climb adds a little.
    expect(words('P01', 'stats')).toEqual(['Travelled', '10.5 km', 'Up and down', '500 m']);
    expect(words('P01', 'profile')).toEqual(['Elevation', '10.5 km', '500 m', '0 m']);
  });
});

describe.skipIf(!needsShared())('worlds from make-world.mjs', () => {
  // Small faces put the same labels on an eighth of the room.
  test.each([2, 3])("every label on a part's sheet is drawn, apart and inside (seed %d)", async (seed) => {
    const folder = temporaryFolder({
      'semap.yaml': 'save: Save\ncontent: Content\nlayers: [paths, annotations, title, scale]\noutputs: [data, pois]',
    });
    const options = ['--size', 256, '--sector-mb', 1, '--parts', 6, '--seed', seed].map(String);
    execFileSync(process.execPath, [join(shared, 'tools/make-world.mjs'), folder, ...options]);
    const { sheets, out } = await build({ cwd: folder, workers: 0 });
    for (const { name } of sheets.filter((sheet) => sheet.name !== 'all')) {
      const { labels, width, height } = JSON.parse(readFileSync(join(out, name, 'map.json'), 'utf8'));
      // Ten waypoints and three points of interest, and a bot in every third part.
      expect(labels).toHaveLength(name.slice(1) % 3 ? 13 : 14);
      for (const [i, box] of labels.entries()) {
        expect(box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height).toBe(true);
        expect(labels.slice(i + 1).filter((other) => overlap(box, other))).toEqual([]);
      }
    }
  });
});
