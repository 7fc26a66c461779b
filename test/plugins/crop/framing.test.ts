import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mainGroup } from '../../../src/layout/framing/main-group.js';
import { emptiestLongitude } from '../../../src/layout/framing/whole-planet.js';
import { findKnots } from '../../../src/layout/insets/find-knots.js';
import { buildProject } from '../../support/maps.js';
import { directionAt, GLOBE } from '../../support/world.js';
import { apart, DEGREE, firstMap, HEIGHT, ring, WIDTH } from './first-map.js';

const inside = (rect, { x, y }) => x >= rect.x && y >= rect.y && x <= rect.x + rect.width && y <= rect.y + rect.height;
const PICTURE = { x: 0, y: 0, width: WIDTH, height: HEIGHT };

describe('the main group', () => {
  const subjects = (points) =>
    points.map(({ name, at: [latitude, longitude], isTravelled }) => ({
      name,
      position: directionAt(latitude, longitude).map((value) => value * GLOBE.radius),
      weight: 1,
      isTravelled,
    }));
  const leftOut = (points) => {
    const kept = mainGroup(subjects(points), GLOBE.radius).map(({ name }) => name);
    return points.map(({ name }) => name).filter((name) => !kept.includes(name));
  };

  test('leaves out a few strays wherever it lies, and nothing of its own', () => {
    const spot = fc.tuple(fc.integer({ min: -80, max: 80 }), fc.integer({ min: -180, max: 180 }));
    const property = fc.property(spot, fc.integer({ min: 6, max: 60 }), ([latitude, longitude], count) => {
      const strays = [
        { name: 'Antipode', at: [-latitude, longitude + 180] },
        { name: 'South', at: [latitude - 50, longitude] },
      ];
      expect(leftOut([...ring('Home', count, [latitude, longitude]), ...strays])).toEqual(['Antipode', 'South']);
    });
    fc.assert(property, { numRuns: 40 });
  });

  test('takes in a second real group, but not a stray beside the two', () => {
    const points = [...ring('A', 12, [10, 10]), ...ring('B', 6, [20, 60]), { name: 'Stray', at: [-50, -120] }];
    expect(leftOut(points)).toEqual(['Stray']);
  });

  test('takes in a way that was travelled, however far', () => {
    expect(leftOut([...ring('A', 12, [10, 10]), { name: 'Drive', at: [0, 150], isTravelled: true }])).toEqual([]);
  });

  test('of two places, neither is a stray', () => {
    expect(leftOut(ring('A', 2, [0, 0], 40))).toEqual([]);
  });
});

describe('under fit', () => {
  test('a group across 180° fills the picture, and each far place has an arrow with its distance', async () => {
    const far = [
      { name: 'East', at: [0, -120] },
      { name: 'North', at: [80, 180] },
    ];
    const { find, words, data } = await firstMap({ points: [...ring('Home', 8, [0, 180]), ...far] });
    expect(apart(find('Home 0'), find('Home 4'))).toBeGreaterThan(0.6 * HEIGHT);
    expect(find('Home 0').x).toBeCloseTo(find('Home 4').x, 0);
    expect(find('East').x).toBeGreaterThan(WIDTH - 20);
    expect(Math.abs(find('East').y - HEIGHT / 2)).toBeLessThan(6);
    expect(find('North').y).toBeLessThan(20);
    expect(find('East').distance / DEGREE).toBeCloseTo(60, 0);
    expect(find('North').distance / DEGREE).toBeCloseTo(80, 0);
    expect(words).toEqual(expect.arrayContaining(['East, 63 km', 'North, 84 km']));
    expect(data.markers.filter((place) => inside(PICTURE, place))).toHaveLength(10);
  });

  test('a group round the pole keeps its shape', async () => {
    const points = [0, 90, 180, 270].map((longitude) => ({ name: `At ${longitude}`, at: [87, longitude] }));
    const { find } = await firstMap({ points: [...points, { name: 'South pole', at: [-90, 0] }] });
    const across = apart(find('At 0'), find('At 180'));
    expect(across).toBeGreaterThan(0.5 * HEIGHT);
    expect(apart(find('At 0'), find('At 90')) / across).toBeCloseTo(Math.SQRT1_2, 2);
    expect(find('South pole').distance / DEGREE).toBeCloseTo(180, 0);
  });

  test('two groups get an overview with an inset each, which a later edit rebuilds to the same bytes', async () => {
    const points = [...ring('A', 6, [0, 0], 1), ...ring('B', 6, [10, 70], 1)];
    const project = await firstMap({ points });
    const { data, find, words } = project;
    const picture = await project.picture();
    expect(data.insets).toHaveLength(2);
    expect(find('A 0').inset).not.toBe(find('B 0').inset);
    for (const { name } of points) {
      const place = find(name);
      expect(inside(data.insets[place.inset], place)).toBe(true);
      expect(picture.at(place.x, place.y)).toEqual([0x75, 0xc9, 0xf1, 255]);
      expect(words.filter((word) => word === name)).toHaveLength(1);
    }
    // The side of a regular hexagon is half of its diagonal.
    const { height } = data.insets[find('B 0').inset];
    expect(apart(find('B 0'), find('B 3'))).toBeGreaterThan(0.35 * height);
    expect(apart(find('B 0'), find('B 1')) / apart(find('B 0'), find('B 3'))).toBeCloseTo(0.5, 1);

    const edited = [...points, { name: 'B new', at: [10, 70] }];
    project.setPoints(edited);
    await buildProject(project);
    const clean = await firstMap({ points: edited });
    expect(readFileSync(join(project.out, 'tilemap.png')).equals(readFileSync(join(clean.out, 'tilemap.png')))).toBe(
      true,
    );
  });

  test("one place gets 2.5 km of ground around it, on the layer's own choice of places", async () => {
    const points = [{ name: 'Home', at: [35, 45] }, { name: 'Beside', at: [36, 45] }, ...ring('Ore', 9, [-40, -100])];
    const layers = ['shade', { places: { include: 'home' } }, 'players'];
    const plugin = `export default () => ({ name: 'span', emit: (map) => [{ path: 'span.json',
      content: JSON.stringify([0, map.height].map((y) => map.toWorld({ x: map.width / 2, y }))) }] });`;
    const config = { layers, outputs: ['data', './span.mjs'] };
    const { find, text } = await firstMap({ points, files: { 'span.mjs': plugin } }, config);
    const [top, bottom] = JSON.parse(text('span.json'));
    const metres = Math.hypot(...top.map((value, i) => value - bottom[i]));
    expect(apart(find('Home'), { x: WIDTH / 2, y: HEIGHT / 2 })).toBeLessThan(2);
    expect(metres).toBeGreaterThan(5000);
    expect(metres).toBeLessThan(8000);
  });

  test('a planet with nothing on the ground is shown whole, with no holes', async () => {
    const { picture, find, words } = await firstMap({ points: [{ name: 'Sky', at: [45, 100, 52_000] }] });
    expect((await picture()).where((_r, _g, _b, alpha) => alpha < 255)).toEqual([]);
    expect(find('Sky').x).toBeCloseTo(WIDTH / 2, 1);
    expect(find('Sky').y).toBeCloseTo(HEIGHT / 4, 1);
    expect(words).toEqual([expect.stringMatching(/^Sky\s+52 km up$/)]);
  });

  test('a route of typed markers is framed alone, and only the overall sheet points to far places', async () => {
    const route = [0, 3, 40].map((longitude, i) => ({ name: `P01.00.0${i}.00`, at: [0, longitude] }));
    const config = { layers: ['paths', { places: { sheets: 'all' } }], outputs: ['data'] };
    const { find, text } = await firstMap({ points: [...route, ...ring('Far', 9, [-70, 20])] }, config, ['all', 'P01']);
    expect(apart(find('P01.00.00.00'), find('P01.00.02.00'))).toBeGreaterThan(0.85 * WIDTH);
    expect(find('Far 0').distance / DEGREE).toBeCloseTo(68, 0);
    expect(JSON.parse(text('P01/map.json')).markers).toHaveLength(3);
  });

  test('`mainGroup: false` frames every place', async () => {
    const crop = { mode: 'fit', size: [WIDTH, HEIGHT], mainGroup: false, insets: 0 };
    const { data } = await firstMap(
      { points: [...ring('Home', 8, [0, 0]), { name: 'Far', at: [0, 60] }] },
      { crop, outputs: ['data'] },
    );
    expect(
      data.markers.filter((place) => inside(PICTURE, place) && !('distance' in place || 'inset' in place)),
    ).toHaveLength(9);
  });

  test('arrows and insets are not among the shapes that the site publishes', async () => {
    const plugin = `export default () => ({ name: 'told', emit: async (map) => [{ path: 'told.json',
      content: JSON.stringify([await map.shapes({ without: ['places'], decorated: true }), await (await map.reframe({ zoom: 1 })).scene()]) }] });`;
    const points = [...ring('Home', 8, [0, 0]), { name: 'Secret', at: [0, 60] }];
    const { text, words } = await firstMap(
      { points, files: { 'told.mjs': plugin } },
      { outputs: ['data', './told.mjs'] },
    );
    const [layers, scene] = JSON.parse(text('told.json'));
    expect(words).toContain('Secret, 63 km');
    expect(layers.flatMap(({ shapes }) => shapes)).toEqual([]);
    expect(scene.layers.map(({ name }) => name)).toEqual(['shade', 'paths', 'places']);
  });
});

test('a whole-planet map is cut open across from its places', () => {
  const at = (...longitudes) => longitudes.map((longitude) => directionAt(0, longitude));
  expect([at(), at(170, -170), at(-100, 0, 20, 160)].map(emptiestLongitude)).toEqual([-180, 0, 90]);
});

test('a chance bunch among evenly spread places gets no inset', () => {
  const at = (x, y) => ({ position: [x, y, GLOBE.radius], weight: 1 });
  const even = Array.from({ length: 100 }, (_, i) => at(4000 + (i % 10) * 1500, Math.floor(i / 10) * 1500));
  const bunch = (step) => Array.from({ length: 9 }, (_, i) => at((i % 3) * step, Math.floor(i / 3) * step));
  const sizes = (step) =>
    findKnots([...even, ...bunch(step)], { gap: 700, widest: 1500, planetRadius: GLOBE.radius }).map(
      ({ length }) => length,
    );
  expect([sizes(600), sizes(150)]).toEqual([[], [9]]);
});
