import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cubeNet } from '../../plugins/project/cube-net.js';
import { azimuthal } from '../../plugins/project/local.js';
import { FACES, fromCube } from '../../src/geometry/cube-face.js';
import { ZoomedProjection } from '../../src/geometry/zoomed-projection.js';
import { NoStore } from '../../src/storage/cache/recorder.js';
import { SampledTile } from '../../src/terrain/sampling/sampled-tile.js';
import { planImages, Terrain } from '../../src/world/planet/terrain.js';
import { directionAt, hills, makeProject } from '../support/world.js';

const STEP = 7000 / 65535;
const unit = (v) => v.map((c) => c / Math.hypot(...v));

function terrainOf(options, surface = { rules: {}, ores: [] }) {
  const { content, planet } = makeProject(options);
  const images = (suffix) =>
    Object.fromEntries(
      FACES.map((face) => [face, { path: join(content, `Data/PlanetDataFiles/EarthLike/${face}${suffix}.png`) }]),
    );
  const files = { heights: images(''), materials: options.material ? images('_mat') : {} };
  return new Terrain({ ...planImages(files), key: '', entity: { id: '1', ...planet }, surface }, new NoStore(''));
}

const tileOf = (terrain, projection, zoom, rect) => {
  const zoomed = new ZoomedProjection(projection, zoom);
  return new SampledTile(terrain, zoomed, zoomed.pieces(rect)[0]);
};
const face = (name, turn, size, rotate45 = false) =>
  cubeNet(
    {
      tiles: [[name]],
      rotations: { [name]: turn, ...Object.fromEntries(FACES.filter((f) => f !== name).map((f) => [f, 0])) },
      rotate45,
    },
    size,
  );

describe('heights', () => {
  test("are Catmull-Rom between texels, of which the outer ones lie on the cube's edges", () => {
    // Five texels a side, at a = -1, -0.5, 0, 0.5 and 1. Only the middle of back is raised.
    const terrain = terrainOf({ size: 5, height: ([, , z]) => (z > 0.999 ? 1600 : 0) });
    const at = (a, b) => terrain.planet.heightAt(terrain.position(fromCube({ face: 'back', a, b })));
    const expected = [1600, 0, (1600 * 9) / 16, (1600 * 81) / 256, -100];
    [at(0, 0), at(0.5, 0), at(0.25, 0), at(0.25, -0.25), at(0.75, 0)].forEach((height, i) => {
      expect(Math.abs(height - expected[i])).toBeLessThan(STEP);
    });
  });

  test('follow a smooth planet across edges and corners', () => {
    const terrain = terrainOf({ size: 128 });
    for (const name of FACES) {
      for (const [a, b] of [
        [0.999, 0.3],
        [-1, -0.995],
        [0.2, 0.993],
        [0.1, 0.1],
        [1, 1],
      ]) {
        const direction = unit(fromCube({ face: name, a, b }));
        expect(Math.abs(terrain.planet.heightAt(terrain.position(direction)) - hills(direction))).toBeLessThan(0.4);
      }
    }
  });

  test.each([
    ...[0, 90, 180, 270].map((turn) => [`a face turned by ${turn}°`, face('up', turn, 128), 1]),
    ['a face enlarged 8 times', face('left', 90, 128), 8],
    ['the cube turned by 45°', face('back', 180, 128, true), 1],
    ['the local projection', azimuthal({ latitude: 35, longitude: 45 }, 128), 1.5],
    ['the local projection enlarged 500 times', azimuthal({ latitude: 10, longitude: 20 }, 128), 500],
    ['the local projection enlarged 8 times', azimuthal({ latitude: 35, longitude: 45 }, 128), 8],
  ])('in a tile of %s are those of the planet', (_, projection, zoom) => {
    const terrain = terrainOf({ size: 128 });
    const corner = Math.max(0, (projection.width * zoom) / 2 - 100);
    const tile = tileOf(terrain, projection, zoom, { x: corner, y: corner, width: 201, height: 199 });
    let [worstHeight, worstSlope] = [0, 0];
    for (let i = 0; i < tile.heights.length; i += 7) {
      const position = tile.toWorld((i % tile.width) + 0.5, Math.floor(i / tile.width) + 0.5);
      worstHeight = Math.max(worstHeight, Math.abs(tile.heights[i] - terrain.planet.heightAt(position)));
      worstSlope = Math.max(worstSlope, Math.abs(tile.slopes[i] - terrain.planet.slopeAt(position)));
    }
    expect(worstHeight).toBeLessThan(0.5);
    expect(worstSlope).toBeLessThan(0.05);
  });

  test.each([
    ['a face', face('back', 0, 256)],
    ['the local projection', azimuthal({ latitude: 0, longitude: 0 }, 256)],
  ])('are averaged where %s is shrunk', (_, projection) => {
    // Stripes of ±500 m, a few texels wide.
    const terrain = terrainOf({ size: 256, height: ([x, , z]) => 1000 + 500 * Math.sin((x / (z || 1)) * 230) });
    const middle = projection.width / 16;
    const { heights } = tileOf(terrain, projection, 1 / 8, { x: middle - 6, y: middle - 6, width: 12, height: 12 });
    expect(Math.max(...heights.map((height) => Math.abs(height - 1000)))).toBeLessThan(90);
  });
});

test.each([2, 3, 5, 8])(
  'a map shrunk %i times keeps the heights of smooth ground, across edges and corners',
  (times) => {
    const terrain = terrainOf({ size: 512 });
    const projection = azimuthal({ latitude: 35, longitude: 45 }, 512);
    const corner = Math.round(projection.width / times / 2) - 40;
    const tile = tileOf(terrain, projection, 1 / times, { x: corner, y: corner, width: 79, height: 79 });
    const errors = [...tile.heights].map((height, i) =>
      Math.abs(height - terrain.planet.heightAt(tile.toWorld((i % 79) + 0.5, Math.floor(i / 79) + 0.5))),
    );
    expect(Math.max(...errors)).toBeLessThan(times * 0.5);
  },
);

test('a material test is asked anew at each call of cover', () => {
  const terrain = terrainOf({ size: 16 }, { rules: {}, ores: [], defaultMaterial: 'Rock' });
  const tile = tileOf(terrain, face('up', 0, 16), 1, { x: 0, y: 0, width: 16, height: 16 });
  let wanted = '';
  const isWanted = (material) => material === wanted;
  const shares = ['Rock', 'Ice'].map((name) => {
    wanted = name;
    return [...new Set(tile.cover(isWanted))];
  });
  expect(shares).toEqual([[255], [0]]);
});

test('slopes are over true ground distance', () => {
  // The ground climbs 3,000 m in each radian northwards.
  const { planet } = terrainOf({ size: 256, height: ([, y]) => 3000 + 3000 * Math.asin(-y) });
  for (const [latitude, longitude] of [
    [0, 0],
    [35, 45],
    [-20, 135],
  ]) {
    const position = planet.positionAt({ latitude, longitude });
    const radius = 63000 + (3000 * latitude * Math.PI) / 180;
    expect(planet.slopeAt(position)).toBeCloseTo((Math.atan(3000 / radius) * 180) / Math.PI, 1);
  }
});

test("materials follow the first of the definition's rules that holds", () => {
  const rules = [
    { material: 'Snow', latitude: [60, 90] },
    { material: 'Ice', height: [0, 0.2], slope: [0, 5] },
    { material: 'Sand', longitude: [170, 200] },
  ];
  // Level at 0 m west of longitude 0; a cliff and a plateau to its east.
  const height = ([x]) => Math.min(4000, Math.max(0, -x * 30000));
  const { planet } = terrainOf(
    { size: 128, height, material: () => 'A' },
    { rules: { 1: rules }, defaultMaterial: 'Rock', ores: [] },
  );
  const at = ([latitude, longitude]) => planet.materialAt(planet.positionAt({ latitude, longitude }));
  expect(
    [
      [-70, -30],
      [10, -30],
      [0, 0.6],
      [0, 60],
      [0, 171],
    ].map(at),
  ).toEqual(['Snow', 'Ice', 'Rock', 'Rock', 'Sand']);
});

test('travel goes along a great circle, on a bearing', () => {
  const { planet, position } = ((terrain) => ({ ...terrain, position: (d) => terrain.position(d) }))(
    terrainOf({ size: 4 }),
  );
  const quarter = (Math.PI * 60000) / 2;
  const from = position(directionAt(0, 0));
  expect(planet.locate(planet.travel(from, 90, quarter))).toMatchObject({
    latitude: expect.closeTo(0),
    longitude: expect.closeTo(90),
  });
  expect(planet.locate(planet.travel(from, 0, quarter / 3))).toMatchObject({
    latitude: expect.closeTo(30),
    longitude: expect.closeTo(0),
  });
});
