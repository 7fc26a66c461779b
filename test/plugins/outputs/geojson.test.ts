import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../../dist/index.js';
import { needsProgram } from '../../support/needs.js';
import { BOT, makeProject, PLAYER } from '../../support/world.js';

async function geojson(points) {
  const project = makeProject({ points, height: () => 250, config: { outputs: ['geojson'], layers: ['paths'] } });
  await build({ cwd: project.folder, workers: 0 });
  const path = join(project.out, 'map.geojson');
  const text = readFileSync(path, 'utf8');
  const of = (kind) => JSON.parse(text).features.filter(({ properties }) => properties.kind === kind);
  return { path, text, routes: of('route'), markers: of('marker'), places: of('place') };
}
const route = (...spots) => spots.map((at, index) => ({ name: `P01.00.00.0${index}`, at }));

test('gives markers, places and a route for each owner, part and manner of travel', async () => {
  const { text, routes, markers, places } = await geojson([
    { name: 'P01.00.00.00%', at: [10, 20], description: '-> "Start"' },
    { name: 'P01.00.01.00', at: [11, 21] },
    { name: 'P01.00.01.30@', at: [15, 21] },
    { name: 'P01.00.02.00', at: [12, 22] },
    { name: 'P02.00.00.00~', at: [13, 23] },
    { name: 'P01.00.00.00', at: [0, 0], owner: BOT },
    { name: 'P01.00.00.10', at: [0, 1], owner: BOT },
    { name: 'Mine', at: [-30, -100, 50], color: '#102030' },
  ]);
  expect(routes.map(({ properties: { owner, part, travel, to } }) => [owner, part, travel, to])).toEqual([
    ['Pilot', 'P01', 'ground', 'P01.00.02.00'],
    ['Pilot', 'P01', 'sideTrip', 'P01.00.01.30@'],
    ['Pilot', 'P02', 'flight', 'P02.00.00.00~'],
    ['Drone', 'P01', 'ground', 'P01.00.00.10'],
  ]);
  expect(markers[0]).toMatchObject({
    properties: { description: '-> "Start"', flags: ['waypoint'] },
    geometry: { type: 'Point', coordinates: [20, 10, 250] },
  });
  expect(places).toMatchObject([{ properties: { color: '#102030' }, geometry: { coordinates: [-100, -30, 300] } }]);
  expect(text).not.toContain(PLAYER.id);
});

test.each([1, -1])('cuts a route at 180°, where its great circle crosses (direction %i)', async (sign) => {
  const { routes } = await geojson(route([45, 150 * sign], [45, -150 * sign]));
  const [first, second] = routes[0].geometry.coordinates;
  const top = expect.closeTo((Math.atan(1 / Math.cos(Math.PI / 6)) * 180) / Math.PI, 2);
  expect([first.at(-1), second[0]]).toEqual([
    [180 * sign, top, 250],
    [-180 * sign, top, 250],
  ]);
});

test.each([
  ['over a pole', [80, 10], [80, -170]],
  ['to the far side of the planet', [0, 0], [0, 180]],
  ['along 180°', [0, 180], [10, -180]],
])('a route %s has only short steps, away from the pole itself', async (_, from, to) => {
  const [{ geometry }] = (await geojson(route(from, to))).routes;
  for (const line of geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates) {
    expect(line.flat().every(Number.isFinite)).toBe(true);
    const steps = line.slice(1).map(([x, y], i) => (y > 89.99 ? 0 : Math.hypot(x - line[i][0], y - line[i][1])));
    expect(Math.max(...steps)).toBeLessThan(1.5);
  }
});

test.skipIf(!needsProgram('ogrinfo'))('GDAL reads it', async () => {
  const { path } = await geojson([...route([0, 170], [0, -170]), { name: 'Åsen', at: [20, 0] }]);
  const report = execFileSync('ogrinfo', ['-al', path], { encoding: 'utf8' });
  expect(report).toContain('Feature Count: 4');
  expect(report).toMatch(/Extent: \(-180\.0+, -?0\.0+\) - \(180\.0+, 20\.0+\)/);
  expect(report).toMatch(/MULTILINESTRING.*name \(String\) = Åsen/s);
});
