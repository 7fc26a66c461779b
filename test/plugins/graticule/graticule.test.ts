import { expect, test } from 'vitest';
import { drawn } from '../../support/maps.js';

const outputs = ['tilemap', 'data'];
const degreesOn = (map) => JSON.parse(map.text('map.json')).labels;

test("a whole-planet map has meridians from edge to edge, numbered at the map's top and not the picture's", async () => {
  const crop = { mode: 'fit', size: [720, 500] };
  const layers = [{ graticule: { interval: 30, color: 'red' } }];
  const map = await drawn({ size: 180, points: [], config: { projection: 'equirectangular', crop, layers, outputs } });
  const { width, height, at } = await map.picture();
  const label = degreesOn(map).find(({ text }) => text === '30°E');
  // The map is twice as wide as it is high, in the middle of the picture.
  const [x, top] = [(width * 210) / 360, (height - width / 2) / 2];
  expect(label.x + label.width / 2).toBeCloseTo(x, 0);
  expect(label.y).toBeCloseTo(top + 4, 0);
  expect(at(x, height - top - 3)[3]).toBeGreaterThan(0);
});

test.each([
  ['the date line', [10, 179], [12, -178]],
  ['a pole', [86, 20], [85, -150]],
])('across %s, each number stands on its line', async (_, ...places) => {
  const points = places.map((at, i) => ({ name: `P01.00.00.0${i}`, at }));
  const crop = { mode: 'fit', size: [500, 300] };
  const layers = [{ graticule: { interval: 2, color: 'red' } }, 'paths'];
  const map = await drawn({ size: 512, points, config: { projection: 'local', crop, layers, outputs } });
  const { at } = await map.picture();
  const longitudes = degreesOn(map).filter(({ y }) => y < 5);
  expect(longitudes.length).toBeGreaterThan(1);
  for (const { x, width, text } of longitudes)
    expect(
      [-1, 0, 1].some((dx) => at(x + width / 2 + dx, 0)[3] > 0),
      text,
    ).toBe(true);
});
