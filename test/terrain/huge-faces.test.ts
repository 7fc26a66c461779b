import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cubeNet } from '../../plugins/project/cube-net.js';
import { azimuthal } from '../../plugins/project/local.js';
import { FACES } from '../../src/geometry/cube-face.js';
import { ZoomedProjection } from '../../src/geometry/zoomed-projection.js';
import { NoStore } from '../../src/storage/cache/recorder.js';
import { openScratchFile } from '../../src/storage/files/scratch-file.js';
import { freeNow } from '../../src/storage/free-now.js';
import { SampledTile } from '../../src/terrain/sampling/sampled-tile.js';
import { FIRST_ID, HEADER, thinImage } from '../../src/world/planet/plane.js';
import { planImages, Terrain } from '../../src/world/planet/terrain.js';
import { hills, makeProject } from '../support/world.js';

const SIZE = 512;
const { content, planet } = makeProject({
  size: SIZE,
  material: ([x, y]) => (Math.sin(40 * x + 25 * y) > 0 ? 'A' : 'B'),
  ores: [{ value: 7, type: 'Iron', start: 3, depth: 5 }],
  ore: ([, y, z]) => (Math.sin(60 * y - 35 * z) > 0.5 ? 7 : undefined),
});
const images = (suffix) =>
  Object.fromEntries(
    FACES.map((face) => [face, { path: join(content, `Data/PlanetDataFiles/EarthLike/${face}${suffix}.png`) }]),
  );
const surface = { rules: { 1: [{ material: 'Ice', slope: [0, 3] }] }, ores: [], defaultMaterial: 'Rock' };
const open = (allocate) =>
  new Terrain(
    {
      ...planImages({ heights: images(''), materials: images('_mat') }, allocate),
      key: '',
      entity: { id: '1', ...planet },
      surface,
    },
    new NoStore(''),
  );

const inMemory = open();
/** The same faces, treated as huge ones are. */
const inFiles = open((_, kind) => {
  const memory = new SharedArrayBuffer(HEADER + 128 * 128 * (kind === 'height' ? 2 : 1));
  return { id: FIRST_ID, memory, descriptor: openScratchFile(memory) };
});

const face = (turn) =>
  cubeNet({ tiles: [['up']], rotations: Object.fromEntries(FACES.map((f) => [f, turn])), rotate45: false }, SIZE);

function tiles(terrain, projection, zoom) {
  const zoomed = new ZoomedProjection(projection, zoom);
  const middle = Math.round(zoomed.whole.width / 2);
  return [-256, 0].flatMap((offset) =>
    zoomed.pieces({ x: middle + offset, y: middle + offset, width: 256, height: 256 }).map((piece) => {
      const tile = new SampledTile(terrain, zoomed, piece);
      const arrays = [tile.heights, tile.riseX, tile.ores, tile.cover((material) => material === 'Ice')];
      return arrays.map((array) => array.slice());
    }),
  );
}

test.each([
  ['a face', face(0), 1],
  ['a turned face', face(90), 1],
  ['a shrunken face', face(270), 0.5],
  ['a corner of the cube', azimuthal({ latitude: 35, longitude: 45 }, SIZE), 1],
  ['an enlarged edge', azimuthal({ latitude: 0, longitude: 45 }, SIZE), 8],
])('faces in scratch files give the same tiles of %s as faces in memory', (_, projection, zoom) => {
  const [expected, found] = [inMemory, inFiles].map((terrain) => tiles(terrain, projection, zoom).flat());
  expect(found.map((array, i) => Buffer.from(array.buffer).equals(Buffer.from(expected[i].buffer)))).toEqual(
    Array(8).fill(true),
  );
  expect(new Set(expected[3].with(0, 0)).size + new Set(expected[7]).size).toBeGreaterThan(2);
});

test('the thinned copy has the same ground, in fewer texels', () => {
  const { planet: thinned } = inFiles.thinned;
  expect([inFiles.planet.faceSize, thinned.faceSize]).toEqual([SIZE, 128]);
  for (const direction of [
    [0, 0, 1],
    [0.6, 0.8, 0],
    [-0.48, 0.6, -0.64],
  ])
    expect(Math.abs(thinned.heightAt(inFiles.position(direction)) - hills(direction))).toBeLessThan(15);
});

test('a thinned image keeps evenly spaced texels and its edges', () => {
  const into = new Uint8Array(16);
  thinImage(
    Uint8Array.from({ length: 13 * 13 }, (_, i) => i),
    into,
  );
  expect([...into]).toEqual([0, 4, 8, 12].flatMap((y) => [0, 4, 8, 12].map((x) => y * 13 + x)));
});

test('a large array is emptied when it is freed, and a small one is left alone', () => {
  const arrays = [new Uint8Array(1 << 20), Buffer.from('small')];
  arrays.forEach(freeNow);
  expect(arrays.map(({ length }) => length)).toEqual([0, 5]);
});
