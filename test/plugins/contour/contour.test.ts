import { expect, test } from 'vitest';
import { automaticInterval, roundStep } from '../../../plugins/contour/interval.js';
import { isolines } from '../../../plugins/contour/isolines.js';
import { drawn } from '../../support/maps.js';

/** 30 m for each degree north, which is 4 px under the equirectangular projection of a 360 px face. */
const ramp = ([, y]) => 2000 + (30 * Math.asin(-y) * 180) / Math.PI;
const contours = (contour, options, outputs = ['tilemap']) =>
  drawn({
    points: [],
    size: 360,
    height: ramp,
    ...options,
    config: {
      projection: { name: 'equirectangular', minLongitude: 0, maxLongitude: 64 },
      crop: 'none',
      layers: [{ contour }],
      outputs,
    },
  });

test('lines lie at their levels, anti-aliased, and every fifth is heavier', async () => {
  const { at } = await (await contours({ interval: 100, numbers: false })).picture();
  const inkAround = (level) => {
    const y = 360 - ((level - 2000) / 30) * 4;
    const rows = [-3, -2, -1, 0, 1, 2, 3].map((dy) => ({ y: Math.floor(y) + dy + 0.5, ink: at(50, y + dy)[3] }));
    const ink = rows.reduce((sum, row) => sum + row.ink, 0);
    expect(rows.reduce((sum, row) => sum + row.y * row.ink, 0) / ink).toBeCloseTo(y, 1);
    return ink;
  };
  const [plain, other, index] = [2100, 1700, 2500].map(inkAround);
  expect(Math.abs(plain - other)).toBeLessThan(3);
  expect(index / plain).toBeGreaterThan(1.6);
});

test('flat ground exactly at a level does not fill in', async () => {
  const map = await contours({ interval: 100 }, { height: () => -1000 });
  expect((await map.picture()).where((_, __, ___, alpha) => alpha > 0)).toEqual([]);
});

test('a lake at the lowest height, or of lava, has no lines or numbers', async () => {
  // The northern half is flat, and its shore runs at a slant to the texels.
  const land = ([x, y]) => Math.max(0, y + 0.3 * x) * 9000;
  for (const options of [
    { height: (d) => land(d) - 1000 },
    { height: land, material: (d) => (land(d) < 50 ? 'RavLava' : 'Rock') },
  ]) {
    const map = await contours({ interval: 500 }, { size: 64, ...options }, ['tilemap']);
    const picture = await map.picture();
    const inked = picture.where((_, __, ___, alpha) => alpha > 0);
    // At longitude 0 the shore is the equator, and the first line on land lies 3° south of it.
    const atLeftEdge = inked.filter(({ x }) => x < 2).map(({ y }) => y);
    expect(Math.min(...atLeftEdge)).toBeGreaterThan(picture.height / 2);
    expect(atLeftEdge.length).toBeGreaterThan(5);
  }
});

test('numbers sit on index lines with their tops uphill, and the SVG has the lines as vectors', async () => {
  const map = await contours({ interval: 100 }, { height: (d) => 4000 - ramp(d) }, ['data', 'svg']);
  const { labels } = JSON.parse(map.text('map.json'));
  expect(labels.length).toBeGreaterThan(1);
  for (const { text, y, height } of labels) {
    const level = Number(text.replace('−', '-'));
    expect(Math.abs(level % 500)).toBe(0);
    expect(Math.abs(y + height / 2 - (360 + ((level - 2000) / 30) * 4))).toBeLessThan(1);
  }
  const svg = map.text('tilemap.svg');
  // Uphill is south.
  expect([...svg.matchAll(/rotate\((-?[\d.]+)/g)].every(([, turn]) => Math.abs(Number(turn)) > 177)).toBe(true);
  expect(svg).toMatch(/<g id="contour"[^>]*>\s*<path d="M/);
  expect(svg).toMatch(/M-?[\d.]+ 400(\.0\d?)? /);
});

test('the automatic interval is a round figure that keeps lines on steep ground about 3 px apart', () => {
  expect([0.9, 1.5, 3.1, 3.3, 7.2, 140, 480].map(roundStep)).toEqual([1, 2, 2, 5, 10, 100, 500]);
  const planet = { survey: () => ({ slopes: Array(101).fill(45), elevations: Array(101).fill(0) }) };
  expect([60, 15, 7].map((metresPerPixel) => automaticInterval(planet, metresPerPixel, 1))).toEqual([200, 50, 20]);
});

test('isolines close around a peak and stay open across a slope', () => {
  const peak = Float32Array.from([5, 5, 5, 5, 15, 5, 5, 5, 5]);
  const [ring] = isolines(peak, 3, 2, 2, 10).get(1);
  expect(ring[0]).toEqual(ring[4]);
  expect(
    ring
      .slice(1)
      .map(({ x, y }) => `${x},${y}`)
      .sort(),
  ).toEqual(['0.5,1', '1,0.5', '1,1.5', '1.5,1']);
  const slope = isolines(Float32Array.from([5, 25, 5, 25, 5, 25]), 2, 1, 2, 10);
  expect([...slope].map(([level, lines]) => [level, lines.map((line) => line.map(({ x }) => x))])).toEqual([
    [1, [[0.25, 0.25, 0.25]]],
    [2, [[0.75, 0.75, 0.75]]],
  ]);
});
