import { expect, test } from 'vitest';
import { positionOn } from '../../../src/apps/example/globe.js';
import { drawn } from '../../support/maps.js';
import { directionAt, GLOBE } from '../../support/world.js';
import { HEAD, row, rows } from '../../world/tracks/made-up.js';
import { firstMap, HEIGHT, ring, WIDTH } from './first-map.js';

/** A track file with a position from a save every five minutes. Each is a latitude and a height, at longitude 0. */
const seenAt = (...stops) => ({
  'tracks/mine.csv':
    HEAD +
    stops
      .map(([latitude, height], i) =>
        row(300 * i, positionOn(GLOBE, directionAt(latitude, 0), height), { mode: 'seen' }),
      )
      .join(''),
});
const ofTrack = ({ data }) => data.markers.filter(({ name }) => name.startsWith('P01'));
const isInside = ({ x, y }) => x >= 0 && y >= 0 && x <= WIDTH && y <= HEIGHT;

test.each([
  ['on the ground', 0],
  ['high up', 9000],
])('a route that leaves the places in short steps, %s, is framed to its end', async (_, height) => {
  const files = seenAt([0, 0], [5, height], [10, height], [15, height]);
  const map = await firstMap({ points: ring('Ore', 12, [0, 0], 1), files }, { tracks: 'tracks' });
  expect(ofTrack(map).map(isInside)).toEqual([true, true, true, true]);
});

test('one long step does not shrink the places to a knot', async () => {
  const map = await firstMap(
    { points: ring('Ore', 12, [0, 0], 1), files: seenAt([0, 0], [40, 0]) },
    { tracks: 'tracks' },
  );
  expect(Math.abs(map.find('Ore 0').y - map.find('Ore 6').y)).toBeGreaterThan(HEIGHT / 2);
});

test('the bends of a recorded route get no insets', async () => {
  // Five winding stretches of 600 m, with straight ones of 6 km between them.
  const at = (second) => {
    const [leg, within] = [Math.floor(second / 160), second % 160];
    const east = 6.6 * leg + (within < 60 ? within / 100 : 0.6 + (within - 60) * 0.06);
    return positionOn(GLOBE, directionAt(within < 60 ? 0.2 * Math.sin((within * Math.PI) / 10) : 0, east), 0);
  };
  const files = { 'tracks/mine.csv': HEAD + rows(0, 699, {}, at) };
  const crop = { mode: 'fit', size: [1280, 720] };
  const { data } = await firstMap({ points: [], files }, { tracks: 'tracks', crop });
  expect([data.markers.length > 30, data.insets]).toEqual([true, undefined]);
});

test('the end crop follows track that no recording covers', async () => {
  const config = { tracks: 'tracks', crop: { mode: 'end', size: 64 }, layers: ['paths', 'places'], outputs: ['data'] };
  const points = [
    { name: 'P01.00.00.00', at: [-20, 0] },
    { name: 'Tonight', at: [10, 0] },
  ];
  const project = await drawn({ height: () => 0, points, files: seenAt([5, 0], [10, 0]), config }, ['all']);
  const { x, y } = JSON.parse(project.text('map.json')).markers.find(({ name }) => name === 'Tonight');
  expect(Math.hypot(x - 32, y - 32)).toBeLessThan(1);
});

test.each([
  [
    'to space',
    [
      [0, 0],
      [6, 20_000],
      [12, 30_000],
      [18, 40_000],
      [24, 50_000],
    ],
  ],
  [
    'from space',
    [
      [24, 50_000],
      [18, 40_000],
      [12, 30_000],
      [6, 9000],
      [0, 0],
    ],
  ],
])('a slanting flight %s does not shrink the places to a knot', async (_, stops) => {
  const map = await firstMap({ points: ring('Ore', 12, [0, 0], 1), files: seenAt(...stops) }, { tracks: 'tracks' });
  expect(Math.abs(map.find('Ore 0').y - map.find('Ore 6').y)).toBeGreaterThan(HEIGHT / 2);
});
