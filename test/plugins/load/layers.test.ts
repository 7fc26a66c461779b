import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { build } from '../../../dist/index.js';
import grids from '../../../plugins/grids/index.js';
import { kindsByValue } from '../../../plugins/ores/deposits.js';
import { coordinatesOf, makeProject } from '../../support/world.js';

/** Builds the overall sheet, and gives its labels and the colour under each marker. */
async function look(project) {
  const { warnings } = await build({ cwd: project.folder, workers: 0 });
  const { markers, labels, width } = JSON.parse(readFileSync(join(project.out, 'map.json'), 'utf8'));
  const pixels = await sharp(readFileSync(join(project.out, 'tilemap.png')))
    .ensureAlpha()
    .raw()
    .toBuffer();
  const under = ({ x, y }) => `#${pixels.subarray(4 * (Math.floor(y) * width + Math.floor(x))).toString('hex', 0, 3)}`;
  const colors = markers.map(under);
  return { warnings, colors, labels: labels.map(({ text }) => text) };
}

const config = (...layers) => ({ crop: 'none', outputs: ['tilemap', 'data'], layers: ['shade', ...layers] });

describe('grids', () => {
  const GRIDS = [
    { name: 'Fort', isStatic: true, at: [0, 0] },
    { name: 'Static Grid 1234', isStatic: true, at: [20, 90] },
    { name: 'Rover', isStatic: false, at: [-20, -90] },
    { name: 'Far station', isStatic: true, at: [0, 20, 900_000] },
  ];

  test('shows named stations on this planet, and vehicles when asked', async () => {
    const project = makeProject({
      grids: GRIDS,
      points: [{ name: 'P01.00.00.00', at: [0, 0] }],
      config: config('grids'),
    });
    expect(await look(project)).toMatchObject({ labels: ['Fort'], colors: ['#4a3426'] });
    project.setConfig(config({ grids: { vehicles: true, unnamed: true } }));
    expect((await look(project)).labels.sort()).toEqual(['Fort', 'Rover']);
  });

  test("keeps them from the site, and from stretching a route's map", () => {
    const stations = GRIDS.slice(0, 2).map((grid, i) => ({ ...grid, position: [1000 * i, 0, 0] }));
    const planet = { locate: () => ({ elevation: 0 }), datum: 1000, maxRadius: 1000 };
    const shapes = grids({ unnamed: true }).draw({ kind: 'overall', markers: [{}], grids: stations }, { planet });
    expect(shapes).toMatchObject(
      ['symbol', 'symbol', 'label'].map((type) => ({ type, secret: 'grid', frames: false })),
    );
  });
});

describe('ores', () => {
  const ORES = [
    { value: 1, type: 'Gold_01', start: 80, depth: 5 },
    { value: 1, type: 'Iron_02', start: 10, depth: 5 },
    { value: 2, type: 'Uraninite_01', start: 40, depth: 30 },
    { value: 3, type: 'Iron_01', start: 25, depth: 5 },
  ];
  const names = (filter) => [1, 2, 3].map((value) => kindsByValue(ORES, filter)[value]?.name);

  test('are filtered by type and depth, and the shallowest shows', () => {
    expect(names({})).toEqual(['Iron', 'Uranium', 'Iron']);
    expect(names({ types: ['gold', 'Uraninite'] })).toEqual(['Gold', 'Uranium', undefined]);
    expect(names({ types: 'Iron_01' })).toEqual([undefined, undefined, 'Iron']);
    expect(names({ maxDepth: 20 })).toEqual(['Iron', undefined, undefined]);
    expect(names({ minDepth: 60 })).toEqual(['Gold', 'Uranium', undefined]);
    expect(kindsByValue(ORES, {})[1]).toEqual({ name: 'Iron', from: 10, to: 25 });
  });

  test('are painted where the maps have them, and a type that the planet lacks gets a warning', async () => {
    const project = makeProject({
      ores: ORES,
      ore(direction) {
        const { latitude } = coordinatesOf(direction);
        return latitude > 20 ? 1 : latitude < -20 ? 2 : undefined;
      },
      points: [30, 0, -30].map((latitude, index) => ({ name: `P01.00.00.0${index}`, at: [latitude, 10] })),
      config: config(),
    });
    const bare = (await look(project)).colors;
    project.setConfig(config({ ores: { types: ['Gold', 'Tin'], opacity: 1, colors: { gold: '#123456' } } }));
    const { colors, warnings } = await look(project);
    expect(colors).toEqual(['#123456', bare[1], bare[2]]);
    expect(warnings).toContainEqual(expect.stringContaining('no ore "Tin". It has Gold, Iron, Uranium'));
  });
});
