import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { build } from '../../../dist/index.js';
import csv from '../../../examples/plugins/csv.js';
import { createContext } from '../../../src/storage/cache/recorder.js';
import { temporaryFolder } from '../../support/folders.js';
import { repository } from '../../support/needs.js';
import { coordinatesOf, GLOBE, makeProject } from '../../support/world.js';

const examples = join(repository, 'examples/plugins');
const files = Object.fromEntries(
  readdirSync(examples).map((name) => [`plugins/${name}`, readFileSync(join(examples, name))]),
);

/** A whole equirectangular map at 2 pixels a degree, with nothing on it but what `config` adds. */
async function draw(config, options = {}) {
  const project = makeProject({
    size: 180,
    ...options,
    files: { ...files, ...options.files },
    config: { projection: 'equirectangular', crop: 'none', outputs: ['tilemap', 'data'], ...config },
  });
  await build({ cwd: project.folder, workers: 0, sheets: ['all'] });
  const image = sharp(readFileSync(join(project.out, 'tilemap.png')));
  const { data, info } = await image.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const pixels = Array.from({ length: info.width * info.height }, (_, index) => ({
    latitude: 90 - (Math.floor(index / info.width) + 0.5) / 2,
    longitude: ((index % info.width) + 0.5) / 2 - 180,
    color: data.subarray(index * 4, index * 4 + 4).join(),
    alpha: data[index * 4 + 3],
  }));
  return { project, pixels, painted: pixels.filter(({ alpha }) => alpha > 60) };
}

const RADIAN = 180 / Math.PI;
function degreesFrom([latitude, longitude], pixel) {
  const [a, b, turn] = [latitude, pixel.latitude, pixel.longitude - longitude].map((degrees) => degrees / RADIAN);
  return RADIAN * Math.acos(Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(turn));
}

test.each([
  [{ radius: 20 }, 20],
  [null, 12],
])('ring with the options %j fills a circle of %d px around each marker', async (options, radius) => {
  const points = [{ name: 'P01.00.00.00', at: [0, 30] }];
  const { pixels } = await draw({ layers: [{ './plugins/ring.js': options }] }, { points });
  const filled = pixels.filter(({ color }) => color === '255,0,255,255');
  expect(filled.length / (Math.PI * radius ** 2)).toBeGreaterThan(0.85);
  expect(Math.max(...filled.map((pixel) => degreesFrom([0, 30], pixel)))).toBeLessThan(radius / 2 + 0.1);
});

test('antenna rings lie at the range from each base, across the edge of the map and around a pole', async () => {
  const points = [
    { name: 'P01.00.00.00$[Base]', at: [70, 170] },
    { name: 'P01.00.01.00', at: [-20, 0] },
  ];
  // A chord as long as the radius spans 60°.
  const { painted } = await draw({ layers: [{ './plugins/antenna.js': { range: GLOBE.radius } }] }, { points });
  expect(painted.filter((pixel) => Math.abs(degreesFrom([70, 170], pixel) - 60) > 1)).toEqual([]);
  expect(new Set(painted.map(({ longitude }) => Math.floor(longitude / 30))).size).toBe(12);
});

test('passability tints a ramp only when it is steeper than the limit', async () => {
  // 4,000 m over 8° of latitude, at a radius of about 62 km, is 25°.
  const height = (direction) => 500 * Math.min(8, Math.max(0, coordinatesOf(direction).latitude - 20));
  const tinted = async (limit) =>
    (await draw({ layers: [{ './plugins/passability.js': { limit } }] }, { height })).painted;
  const ramp = await tinted(20);
  expect(ramp.filter(({ latitude }) => latitude < 20 || latitude > 28)).toEqual([]);
  expect(ramp.length).toBeGreaterThan(720 * 13);
  expect(await tinted(30)).toEqual([]);
});

describe('the CSV source', () => {
  const read = (text) =>
    csv({ file: 'a.csv' }).load({ readText: () => text, readFile: () => Buffer.from(text), warn() {} }).points;

  test('adds markers and places to a build, and an edit to its file is noticed', async () => {
    const [x, y, z] = GLOBE.centre;
    const table = (name) => `name,x,y,z\nP07.00.00.00,${x},${y},${z + 61000}\n${name},${x - 61000},${y},${z}\n`;
    const config = { plugins: [{ './plugins/csv.js': { file: 'a.csv' } }], layers: ['paths', 'places'] };
    const { project } = await draw(config, { points: [], files: { 'a.csv': table('Mine') } });
    project.write({ 'a.csv': table('Old mine') });
    await build({ cwd: project.folder, workers: 0 });
    expect(JSON.parse(readFileSync(join(project.out, 'map.json'), 'utf8')).markers).toMatchObject([
      { name: 'P07.00.00.00', longitude: expect.closeTo(0) },
      { name: 'Old mine', longitude: expect.closeTo(90) },
    ]);
  });

  test('reads a table as spreadsheets save it', () => {
    expect(read('My points;;\r\n\r\nZ;Name ;X;Y;Description\r\n3,5; Mine;-1;2E3;"a;""b""\r\nc"\r\n;;;;\r\n')).toEqual([
      { name: 'Mine', position: [-1, 2000, 3.5], description: 'a;"b"\nc' },
    ]);
  });

  test('leaves out a total, and reads another code page when it is named, or else warns', () => {
    // "Озеро" in Windows-1251.
    const bytes = Buffer.from('name,x,y,z\n\xce\xe7\xe5\xf0\xee,"1,234.5",2,"3,5"\nTotal,1234.5,2,3.5', 'latin1');
    const load = (options) => {
      const context = createContext({ root: temporaryFolder({ 'a.csv': bytes }) });
      return [csv({ file: 'a.csv', ...options }).load(context).points, ...context.warnings];
    };
    const total = expect.stringMatching(/^a\.csv, row 3 is taken for a total/);
    const lake = { name: 'Озеро', description: '', position: [1234.5, 2, 3.5] };
    expect(load({ encoding: 'windows-1251' })).toEqual([[lake], total]);
    expect(load({}).slice(1)).toEqual([expect.stringMatching(/^a\.csv:2: .*UTF-8/), total]);
  });

  test('gives back any quoted text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a ,;\t"\né') });
    fc.assert(
      fc.property(text, fc.constantFrom(',', ';', '\t'), (name, separator) => {
        const rows = [
          ['name', 'x', 'y', 'z'],
          [`"${name.replaceAll('"', '""')}"`, 1, 2, 3],
        ];
        expect(read(rows.map((row) => row.join(separator)).join('\n'))).toEqual([
          { name: name.trim(), description: '', position: [1, 2, 3] },
        ]);
      }),
    );
  });

  test.each([
    ['name,x,y,z\nA,1,,3', /a\.csv, row 2: y is ""/],
    ['name,x,y,z\nA,"1,234",2,3', /x is "1,234"/],
    ['name;x;y;z\nA;1.500;2,5;3', /x is "1.500"/],
    ['name,x,y,z\nA,1,5,2,5,3,5', /too many cells/],
    ['A,1,2,3', /names the columns/],
  ])('names what is wrong with %j', (text, cause) => expect(() => read(text)).toThrow(cause));
});

test("the tutorial's first layer has ten lines, and marks the highest marker", async () => {
  const page = readFileSync(join(repository, 'docs/plugins.md'), 'utf8');
  const block = (language) => page.match(new RegExp(`\`\`\`${language}\\n(.*?)\\n\`\`\``, 's'))[1];
  expect(block('js').split('\n')).toHaveLength(10);
  const points = [0, 2500, 900].map((above, index) => ({ name: `P01.00.00.0${index}`, at: [0, index * 20, above] }));
  const project = makeProject({
    points,
    height: () => 100,
    files: { 'plugins/summit.js': block('js') },
    config: `${block('yaml')}\noutputs: [data, tilemap]\n`,
  });
  await build({ cwd: project.folder, workers: 0 });
  const { labels } = JSON.parse(readFileSync(join(project.out, 'P01/map.json'), 'utf8'));
  expect(labels.map(({ text }) => text)).toContain('Highest: 2600 m');
});
