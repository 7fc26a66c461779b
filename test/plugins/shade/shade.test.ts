import { describe, expect, test } from 'vitest';
import { cubeNet } from '../../../plugins/project/cube-net.js';
import { FACES } from '../../../src/geometry/cube-face.js';
import { angleBetween } from '../../../src/geometry/vector.js';
import { buildProject, difference, drawn, readPicture } from '../../support/maps.js';
import { coordinatesOf, directionAt, makeProject } from '../../support/world.js';

const ONE_TINT = [
  { elevation: 0, color: '#b0b0b0' },
  { elevation: 1, color: '#b0b0b0' },
];
const terrain = (config, options = {}) =>
  drawn({
    points: [],
    size: 128,
    ...options,
    config: { layers: ['shade'], crop: 'none', outputs: ['tilemap'], ...config },
  });
const brightness = ([red, green, blue]) => (red + green + blue) / 3;

/** For each of the cube's edges, two faces turned so that they join side by side. */
function edgeLayouts() {
  const level = Object.fromEntries(FACES.map((face) => [face, 0]));
  const layouts = [];
  for (const [i, left] of FACES.entries()) {
    for (const right of FACES.slice(i + 1)) {
      for (let turns = 0; turns < 16; turns++) {
        const layout = {
          tiles: [[left, right]],
          rotations: { ...level, [left]: (turns & 3) * 90, [right]: (turns >> 2) * 90 },
        };
        const { inverse, panes } = cubeNet(layout, 100);
        if ([20, 70].every((y) => angleBetween(...panes.map((pane) => inverse({ x: 100, y }, pane))) < 1e-9))
          layouts.push(layout);
      }
    }
  }
  return layouts;
}

test.each(['relief', 'slope'])(
  'under %s shading, a smooth planet has no seam on any of its 12 edges',
  async (style) => {
    const layouts = edgeLayouts();
    expect(layouts).toHaveLength(12);
    const project = makeProject({ points: [], size: 128 });
    for (const layout of layouts) {
      project.setConfig({ ...layout, layers: [{ shade: { style } }], crop: 'none', outputs: ['tilemap'] });
      await buildProject(project);
      const { at } = await readPicture(`${project.out}/tilemap.png`);
      // The step across the edge is no greater than the steps beside it. At a corner, three faces cannot all agree on up.
      for (let y = 4; y < 124; y++) {
        const step = (x) => difference(at(x, y), at(x + 1, y));
        expect(step(127)).toBeLessThanOrEqual(Math.max(step(126), step(128)) + 2);
      }
    }
  },
);

describe('relief', () => {
  /** A cone whose sides have a gradient of 0.3, on the cube's front-most corner and in the middle of a face. */
  const peaks = [directionAt(0, 0), directionAt(27, 36)];
  const height = (direction) => Math.max(0, ...peaks.map((peak) => 2000 - 0.3 * 60000 * angleBetween(direction, peak)));
  const around = async (style) => {
    const map = await terrain(
      { palette: ONE_TINT, layers: [{ shade: { style, exaggeration: 2 } }] },
      { size: 256, height },
    );
    const { at } = await map.picture();
    const { forward } = cubeNet({ tiles: [[], ['back']], rotations: { back: 180 } }, 256);
    // Sixteen points 3.5° from each peak, clockwise from north.
    return peaks.map((peak) => {
      const { latitude, longitude } = coordinatesOf(peak);
      return Array.from({ length: 16 }, (_, i) => {
        const turn = (i * Math.PI) / 8;
        const { x, y } = forward(
          directionAt(
            latitude + 3.5 * Math.cos(turn),
            longitude + (3.5 * Math.sin(turn)) / Math.cos((latitude * Math.PI) / 180),
          ),
        );
        return at(x, y);
      });
    });
  };

  test('shades one slope alike mid-face and in a corner', async () => {
    const [middle, corner] = (await around('relief')).map((ring) => ring.map(brightness));
    expect(Math.abs(Math.max(...middle) - Math.max(...corner))).toBeLessThan(3);
    expect(Math.abs(Math.min(...middle) - Math.min(...corner))).toBeLessThan(3);
    const steepness = (await around('slope')).flat().map(brightness);
    expect(Math.max(...steepness) - Math.min(...steepness)).toBeLessThan(3);
    expect(Math.max(...steepness)).toBeLessThan(0xb0 - 15);
  });

  test('is lit from the upper left, warm in the light and cool in the shade, and shows ridges that point at the sun', async () => {
    const [ring] = await around('relief');
    const [northEast, southEast, southWest, northWest] = [2, 6, 10, 14].map((i) => ring[i]);
    expect(Math.max(...ring.map(brightness))).toBe(brightness(northWest));
    expect(brightness(southEast)).toBeLessThan(brightness(northWest) - 50);
    expect([northWest[0] > northWest[2], southEast[2] > southEast[0]]).toEqual([true, true]);
    expect(difference(northEast, southWest)).toBeGreaterThan(10);
  });
});

test('bands are a few flat colours', async () => {
  const { data } = await (await terrain({ tiles: [['back']], layers: [{ shade: { style: 'bands' } }] })).picture();
  const colours = new Set(new Uint32Array(Uint8Array.from(data).buffer)).size;
  expect(colours).toBeGreaterThan(5);
  expect(colours).toBeLessThan(30);
});

describe('the automatic palette', () => {
  const meanColour = async (options) => {
    const { data } = await (await terrain({ tiles: [['back']] }, options)).picture();
    return [0, 1, 2].map(
      (channel) => data.reduce((sum, value, i) => (i % 4 === channel ? sum + value : sum), 0) / (data.length / 4),
    );
  };

  test('makes Mars red and a moon grey, whatever the generator is called', async () => {
    const [red, green] = await meanColour({ material: () => 'MarsSoil' });
    expect(red - green).toBeGreaterThan(25);
    const moon = await meanColour({ material: () => 'MoonSoil' });
    expect(Math.max(...moon) - Math.min(...moon)).toBeLessThan(12);
  });

  test('gives a moonlet with 146 m of relief as much contrast as a planet', async () => {
    const planet = { radius: 5000, minRadius: 5000, maxRadius: 5146 };
    const map = await terrain(
      { tiles: [['back']] },
      { planet, material: () => 'MoonSoil', height: ([x, y]) => 73 + 73 * Math.sin(9 * x) * Math.sin(9 * y) },
    );
    const greens = (await map.picture()).data.filter((_, i) => i % 4 === 1).sort();
    expect(greens.at(-100) - greens[100]).toBeGreaterThan(80);
  });
});

test('custom stops colour each elevation, and the sea deepens from a shoreline', async () => {
  const palette = [
    { elevation: 0, color: '#00ff00' },
    { elevation: 1000, color: '#ff0000' },
  ];
  // Level terraces by latitude: 500 m of land, then shallows, then the deep.
  const height = ([, y]) => (y < 0 ? 500 : y < 0.4 ? -30 : -950);
  const config = { palette, projection: 'equirectangular' };
  const { at } = await (await terrain(config, { height, planet: { seaRadius: 60000 } })).picture();
  expect(difference(at(100, 80), [128, 128, 0, 255])).toBeLessThan(2);
  const [shallow, deep] = [at(100, 145), at(100, 200)];
  expect([shallow[2] > shallow[0], deep[2] > deep[0], brightness(deep) < brightness(shallow) - 25]).toEqual([
    true,
    true,
    true,
  ]);
  const shore = [127, 128, 129].map((y) => at(100, y));
  expect(shore.some((colour) => colour[2] > colour[0] && brightness(colour) < brightness(shallow) - 15)).toBe(true);
});

test.each([
  ['cube', {}],
  ['cube', { rotate45: true }],
  [{ name: 'mercator', north: 'up', minLongitude: 100, maxLongitude: 90 }, {}],
  ['equirectangular', {}],
  [{ name: 'local', latitude: 20, longitude: 10 }, { crop: { mode: 'fit', size: [900, 900] } }],
])('ice lies where the heights say under %j %j', async (projection, more) => {
  // A lake in a pit. The pit is told by its tint, on a second map without ice.
  const inLake = (direction) => angleBetween(direction, directionAt(35, 50)) < 0.2;
  const palette = [
    { elevation: 249, color: '#ff0000' },
    { elevation: 251, color: '#000000' },
  ];
  const options = { height: (d) => (inLake(d) ? 0 : 500), material: (d) => (inLake(d) ? 'Ice_03' : 'Grass') };
  const centre = async (ice, isLake) => {
    const map = await terrain({ projection, palette, layers: [{ shade: { style: 'bands', ice } }], ...more }, options);
    const pixels = (await map.picture()).where(isLake);
    expect(pixels.length).toBeGreaterThan(400);
    return ['x', 'y'].map((axis) => pixels.reduce((sum, pixel) => sum + pixel[axis], 0) / pixels.length);
  };
  const [pit, ice] = [await centre(false, (red) => red > 128), await centre(true, (_, __, blue) => blue > 128)];
  expect(difference(pit, ice)).toBeLessThan(projection === 'cube' ? 2 : 0.5);
});

test.each(['local', 'cube'])(
  'strongly enlarged under %s, gentle ground shows its relief, in smooth shades',
  async (name) => {
    // Waves eight texels long, and far gentler than the mountains on the other side of the planet.
    const height = ([x, y, z]) => (z < 0.5 ? 3000 + 3000 * Math.sin(25 * x) * Math.sin(25 * y) : 60 * Math.sin(50 * x));
    const points = [-5, 5].map((longitude, i) => ({ name: `P01.00.0${i}.00`, at: [0, longitude] }));
    const config = { projection: name, palette: ONE_TINT, crop: { mode: 'fit', size: [400, 200] } };
    const { at } = await (await terrain(config, { points, height })).picture();
    const row = Array.from({ length: 400 }, (_, x) => brightness(at(x, 100)));
    expect(Math.max(...row) - Math.min(...row)).toBeGreaterThan(15);
    expect(Math.max(...row.slice(1).map((value, x) => Math.abs(value - row[x])))).toBeLessThan(4);
  },
);
