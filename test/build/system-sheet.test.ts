import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeSave } from '../../src/apps/example/write-save.js';
import { buildProject, readPicture } from '../support/maps.js';
import { MOON, makeSystem, on } from '../support/system.js';
import { GLOBE, makeProject } from '../support/world.js';

/** A user's layer and output in one: magenta discs on the places in space, and a file with their pixels. */
const PLUGIN = `export default () => ({
  name: 'mine',
  drawSystem: ({ system }) => system.places.map(({ position }) => ({ type: 'circle', at: position, radius: 6, fill: '#ff00ff' })),
  emitSystem: (map) => [{ path: 'mine.json', content: JSON.stringify({
    places: map.system.places.map(({ name, position }) => ({ name, ...map.toImage(position) })),
    planets: map.planets.map(({ x, y, radius, planet }) => ({ x, y, radius, label: planet.label })),
  }) }],
});`;
const CONFIG = { layers: ['shade', './mine.js'], outputs: ['tilemap'], crop: { mode: 'fit', size: [640, 360] } };
const STATION = { name: 'Station', position: [1e6, 1e6, 0] };

async function spaceOf(project) {
  const result = await buildProject(project, { sheets: ['space'] });
  const picture = await readPicture(join(project.out, 'space/tilemap.png'));
  return { result, picture, ...JSON.parse(readFileSync(join(project.out, 'space/mine.json'), 'utf8')) };
}

test("the system sheet shows lit globes, and a user's layer at the places that are in space", async () => {
  const points = [STATION, { name: 'Camp', position: on(GLOBE, 0, 0) }, { name: 'Crater', position: on(MOON, 0, 0) }];
  const project = makeSystem({ config: { ...CONFIG, planets: 'visited' }, points, files: { 'mine.js': PLUGIN } });
  const { picture, places, planets } = await spaceOf(project);
  expect([picture.width, picture.height]).toEqual([640, 360]);
  expect(places.map(({ name }) => name)).toEqual(['Station']);
  expect(picture.at(places[0].x, places[0].y)).toEqual([255, 0, 255, 255]);
  expect(planets.map(({ label }) => label).sort()).toEqual(['EarthLike', 'Mars', 'Moon']);
  const brightness = (x, y) =>
    picture
      .at(x, y)
      .slice(0, 3)
      .reduce((sum, value) => sum + value);
  for (const { x, y, radius } of planets) {
    expect(brightness(x - radius / 2, y - radius / 2)).toBeGreaterThan(
      1.3 * brightness(x + radius / 2, y + radius / 2),
    );
  }
});

test('a flight is drawn from the ground of one planet to that of another', async () => {
  // The moon lies straight along y. The second marker is high above the planet, and the third in deep space.
  const above = (metres) => GLOBE.centre.with(1, GLOBE.centre[1] + metres);
  const points = [60_000, 90_000, 200_000, 300_000 - MOON.radius].map((metres, i) => ({
    name: `P01.00.${10 * i + 10}.00`,
    position: above(metres),
  }));
  const config = { ...CONFIG, layers: ['paths', './mine.js'], planets: 'visited' };
  const { picture, planets } = await spaceOf(
    makeSystem({ config, planets: [MOON], points, files: { 'mine.js': PLUGIN } }),
  );
  const xs = picture.where((red, green, blue) => red > 200 && green > 150 && blue < 110).map(({ x }) => x);
  const [left, right] = planets.toSorted((a, b) => a.x - b.x);
  expect(Math.abs(Math.min(...xs) - (left.x + left.radius))).toBeLessThan(3);
  expect(Math.abs(Math.max(...xs) - (right.x - right.radius))).toBeLessThan(3);
});

test('a world with no planet gets the system sheet as its map, with no edit to the project', async () => {
  const project = makeProject({ size: 8, config: CONFIG, files: { 'mine.js': PLUGIN } });
  writeSave(project.save, {
    name: 'Void',
    planets: [],
    grids: [],
    points: [STATION, { name: 'Rock', position: [0, 0, 0] }],
  });
  expect((await buildProject(project)).sheets.map(({ name }) => name)).toEqual(['space']);
  const { picture, places } = await spaceOf(project);
  for (const { x, y } of places) expect(picture.at(x, y)).toEqual([255, 0, 255, 255]);
  expect(Math.abs(places[0].x - places[1].x)).toBeGreaterThan(320);
});

test("the locator's mark lies in the middle of its globe, and a whole-planet map has no locator", async () => {
  const config = {
    layers: [{ locator: { background: 'none', pin: 'center' } }],
    outputs: ['tilemap'],
    projection: 'local',
  };
  const points = [{ name: 'P01.00.00.00%', at: [30, 50] }];
  const project = makeProject({
    size: 32,
    points,
    config: { ...config, crop: { mode: 'fit', size: [500, 500], maxZoom: 256 } },
  });
  const drawn = async () => {
    await buildProject(project, { sheets: ['all'] });
    return readPicture(join(project.out, 'tilemap.png'));
  };
  const picture = await drawn();
  const middle = (pixels, axis) => pixels.reduce((sum, pixel) => sum + pixel[axis], 0) / pixels.length;
  const globe = picture.where((red, green, blue, alpha) => alpha === 255 && green > blue + 5 && green > 0.7 * red);
  const mark = picture.where((red, green) => red > 180 && green < 70);
  for (const axis of ['x', 'y']) expect(Math.abs(middle(mark, axis) - middle(globe, axis))).toBeLessThan(4);

  project.setConfig({ ...config, projection: 'equirectangular', crop: 'none' });
  expect((await drawn()).where((_red, _green, _blue, alpha) => alpha > 0)).toEqual([]);
});
