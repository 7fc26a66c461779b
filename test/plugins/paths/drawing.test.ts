import { describe, expect, test } from 'vitest';
import { smoothCurve } from '../../../src/geometry/curve.js';
import { drawn } from '../../support/maps.js';
import { BOT } from '../../support/world.js';

// Under this projection a degree is 4 px, and the equator is at y = 360.
const PLAIN = { projection: 'equirectangular', crop: 'none', palette: 'classic', outputs: ['overlay', 'svg'] };
const xOf = (longitude) => (longitude + 180) * 4;
const quiet = { arrows: false, ticks: false };
const routeMap = (points, paths = quiet, config = {}, sheets = ['P01']) =>
  drawn({ size: 360, height: () => 0, points, config: { ...PLAIN, layers: [{ paths }], ...config } }, sheets);
const inkAcross = ({ at }, x, y) => [-3, -2, -1, 0, 1, 2].reduce((sum, dy) => sum + at(x, y + dy)[3] / 255, 0);

test('every pen has its colour and width', async () => {
  const names = ['00.00', '01.00', '02.00', '02.10~', '02.20>', '02.30^', '02.40@'];
  const points = [
    ...names.map((name, i) => ({ name: `P01.00.${name}`, at: [0, i * 10] })),
    ...['00.00', '00.10~', '00.20>'].map((name, i) => ({ name: `P01.00.${name}`, at: [0, 70 + i * 10], owner: BOT })),
  ];
  const picture = await (await routeMap(points)).picture('P01/tilemap_overlay.png');
  const pens = [5, 15, 25, 35, 45, 55, 75, 85].map((longitude) => [
    ...picture.at(xOf(longitude), 360).slice(0, 3),
    inkAcross(picture, xOf(longitude), 360),
  ]);
  const expected = [
    [0, 0, 0, 2],
    [0, 0, 255, 2],
    [32, 32, 64, 1],
    [255, 69, 0, 1],
    [0, 0, 0, 0],
    [139, 0, 0, 2],
    [192, 64, 0, 2],
    [255, 69, 0, 1],
  ];
  expect(pens).toEqual(expected.map((pen) => pen.map((value, i) => expect.closeTo(value, i < 3 ? -0.7 : 1))));
});

test('dots and triangles have their colour and size, which `scale` multiplies', async () => {
  const kinds = [['%^'], ['$'], ['$', '[Bot] x'], ['='], ['$[Base]'], ['$[Empl]']];
  const points = kinds.map(([flags, description], i) => ({
    name: `P01.00.00.0${i}${flags}`,
    description,
    at: [0, i * 10],
  }));
  for (const scale of [1, 2]) {
    const picture = await (await routeMap(points, quiet, { scale })).picture('P01/tilemap_overlay.png');
    const inked = picture.where((_, __, ___, alpha) => alpha > 0);
    const areas = kinds.map((_, i) =>
      inked.filter(({ x }) => Math.abs(x - xOf(i * 10)) < 15).reduce((sum, { alpha }) => sum + alpha / 255, 0),
    );
    const [dot, triangle] = [Math.PI * 3.5 ** 2, (side) => (Math.sqrt(3) / 4) * side ** 2];
    expect(areas.map((area) => area / scale ** 2)).toEqual(
      [dot, dot, dot, 0, triangle(9), triangle(7)].map((area) => expect.closeTo(area, -0.5)),
    );
    expect([0, 10, 20].map((longitude) => picture.at(xOf(longitude), 360))).toEqual([
      [148, 0, 211, 255],
      [0, 100, 0, 255],
      [139, 0, 0, 255],
    ]);
  }
});

test('side trips are on the overall sheet only when asked, and earlier parts only when asked', async () => {
  const points = [
    ['P01.00.00.00', 0],
    ['P01.00.00.10', 10],
    ['P02.00.00.00', 20],
    ['P02.00.00.10@', 30],
  ].map(([name, longitude]) => ({ name, at: [0, longitude] }));
  const shown = async (paths) => {
    const map = await routeMap(points, { ...quiet, ...paths }, {}, ['all', 'P02']);
    const [overall, part] = [await map.picture('tilemap_overlay.png'), await map.picture('P02/tilemap_overlay.png')];
    return [overall.at(xOf(25), 360)[3], part.at(xOf(25), 360)[3], part.at(xOf(5), 360)[3]];
  };
  expect(await shown({})).toEqual([0, 255, 0]);
  expect(await shown({ sideTrips: 'all', earlier: true })).toEqual([
    255,
    255,
    expect.toSatisfy((alpha) => alpha > 30 && alpha < 128),
  ]);
});

test('a tick crosses the route at each tenth minute, and arrows point along it', async () => {
  const points = [
    ['00.00', 0],
    ['25.00', -50],
  ].map(([time, longitude]) => ({ name: `P01.00.${time}`, at: [0, longitude] }));
  const picture = await (await routeMap(points, { arrows: true, ticks: true })).picture('P01/tilemap_overlay.png');
  const beside = picture
    .where((_, __, ___, alpha) => alpha > 100)
    .filter(({ y }) => y === 362.5)
    .map(({ x }) => x);
  const near = (x, reach) => beside.filter((other) => Math.abs(other - x) < reach);
  const [first, arrow, second] = [near(xOf(-20), 3), near(xOf(-25), 6), near(xOf(-40), 3)];
  expect([first.length > 0, second.length > 0, first.length + arrow.length + second.length]).toEqual([
    true,
    true,
    beside.length,
  ]);
  // It points west, so its barbs trail to the east.
  expect(Math.min(...arrow)).toBeGreaterThan(xOf(-25));
});

test('a route crosses between faces that are not side by side, and inks nothing between', async () => {
  // From back, on the left of the net, over the edge to left, on its right.
  const points = [-35, -55].map((longitude, i) => ({ name: `P01.00.00.0${i}`, at: [0, longitude] }));
  const picture = await (await routeMap(points, quiet, { projection: 'cube' })).picture('P01/tilemap_overlay.png');
  const columns = new Set(picture.where((_, __, ___, alpha) => alpha > 200).map(({ x }) => Math.floor(x)));
  const reach = Math.round(180 * (1 - Math.tan((35 * Math.PI) / 180)));
  expect(Array.from({ length: reach }, (_, i) => [columns.has(i), columns.has(1439 - i)]).flat()).not.toContain(false);
  expect([...columns].filter((x) => x > reach + 1 && x < 1438 - reach)).toEqual([]);
});

describe('a smooth line', () => {
  const [a, b, c] = [
    [0, 0, 0],
    [10, 0, 0],
    [10, 10, 0],
  ];

  test('passes through its points, and leaves one in the direction in which it arrived', () => {
    const [first, second] = [smoothCurve(undefined, a, b, c), smoothCurve(a, b, c, undefined)];
    expect([first(0), first(1), second(1)]).toEqual([a, b, c]);
    const heading = (from, to) => (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
    expect([heading(first(0.99999), b), heading(b, second(0.00001))]).toEqual([
      expect.closeTo(45, 1),
      expect.closeTo(45, 1),
    ]);
  });

  test('does not overshoot a short step after a long one', () => {
    const curve = smoothCurve([-5000, 0, 0], a, [0, 1, 0], [-5000, 1, 0]);
    for (let t = 0; t <= 1; t += 0.05) expect(Math.hypot(...curve(t))).toBeLessThan(1.01);
  });
});

test('the graticule has a line every 15°, with its degrees on the edge', async () => {
  const map = await drawn({
    size: 360,
    points: [],
    height: () => 0,
    config: { ...PLAIN, palette: 'auto', layers: ['graticule'], outputs: ['overlay', 'data'] },
  });
  const picture = await map.picture('tilemap_overlay.png');
  const crossed = picture
    .where((_, __, ___, alpha) => alpha > 0)
    .filter(({ x, y }) => y === 330.5 && x > 9 && x < 1400);
  expect([...new Set(crossed.map(({ x }) => Math.round(x / 4) - 180))]).toEqual(
    Array.from({ length: 23 }, (_, i) => -165 + 15 * i),
  );
  const { labels } = JSON.parse(map.text('map.json'));
  const [east, north] = ['30°E', '45°N'].map((wanted) => labels.find(({ text }) => text === wanted));
  expect([east.x + east.width / 2, north.y + north.height / 2]).toEqual([
    expect.closeTo(xOf(30), -0.5),
    expect.closeTo(180, -0.5),
  ]);
});

test.each([
  ['over a seam', 'cube', [20, -45]],
  ['around a pole', 'equirectangular', [85, 0]],
  ['over 180°', 'equirectangular', [10, 178]],
])('a filled polygon %s covers just its inside', async (_, projection, [latitude, longitude]) => {
  const plugin = `export default () => ({ name: 'cap',
    draw: (sheet, { planet }) => {
      const centre = planet.positionAt(${JSON.stringify({ latitude, longitude })});
      return [{ type: 'polygon', fill: '#ff0000', points: Array.from({ length: 90 }, (_, i) => planet.travel(centre, i * 4, 15000)) }];
    },
    emit: (map, { planet }) => {
      const centre = planet.positionAt(${JSON.stringify({ latitude, longitude })});
      const ring = (metres) => Array.from({ length: 24 }, (_, i) => map.toImage(planet.travel(centre, i * 15 + 7, metres)));
      return [{ path: 'probes.json', content: JSON.stringify([[...ring(3000), ...ring(13000)], [...ring(17000), ...ring(60000)]]) }];
    } });`;
  const map = await drawn({
    size: 128,
    points: [],
    files: { 'cap.js': plugin },
    config: { projection, crop: 'none', layers: ['./cap.js'], outputs: ['overlay'] },
  });
  const { at } = await map.picture('tilemap_overlay.png');
  const alphas = JSON.parse(map.text('probes.json')).map((probes) => [
    ...new Set(probes.map(({ x, y }) => Math.round(at(x, y)[3] / 5) * 5)),
  ]);
  expect(alphas).toEqual([[255], [0]]);
});
