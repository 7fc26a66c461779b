import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn, semap } from '../../support/cli.js';
import { MARS, MOON, makeSystem, on } from '../../support/system.js';
import { hills, makeProject, PLAYER, ROUTE } from '../../support/world.js';
import { HEAD, rows } from '../../world/tracks/made-up.js';

async function built(project, ...args) {
  const result = await semap(['build', ...args], project.folder);
  expect(result.status, result.stderr).toBe(0);
  const site = join(project.out, 'site');
  return Object.fromEntries(filesIn(site).map((path) => [path, readFileSync(join(site, path), 'latin1')]));
}

const differing = (a, b) => Object.keys({ ...a, ...b }).filter((path) => a[path] !== b[path]);

/** Draws places and grids without calling them secret. */
const CARELESS = `export default () => {
  const dots = (sheet) => [...sheet.places, ...sheet.grids].map((one) => ({ type: 'label', at: one.position, text: 'At ' + one.name }));
  return { name: 'careless', draw: dots, decorate: (frame) => dots(frame.sheet) };
};`;
const SECRETS = {
  points: [...ROUTE, { name: 'Hideout', at: [-40, -120] }],
  grids: [{ name: 'Vault', isStatic: true, at: [50, -60] }],
};
const LAYERS = ['shade', 'paths', 'places', 'grids', 'annotations', './careless.js'];

test('the site is the same with and without places and grids, whatever a plugin draws', async () => {
  const settings = { size: 520, files: { 'careless.js': CARELESS } };
  const config = { layers: LAYERS.slice(1), outputs: [{ site: { enlarge: 1 } }] };
  const [without, withSecrets] = await Promise.all(
    [{}, SECRETS].map((more) => built(makeProject({ ...settings, ...more, config }))),
  );
  expect(Object.keys(without).some((path) => path.startsWith('tiles/world/4/'))).toBe(true);
  expect(differing(without, withSecrets)).toEqual([]);
});

test('places and grids are each published when asked for, and withdrawn again; ids and paths never are', async () => {
  const project = makeProject({ ...SECRETS, files: { 'careless.js': CARELESS } });
  const published = async (options) => {
    project.setConfig({ layers: LAYERS, outputs: [{ site: options }] });
    const all = Object.values(await built(project)).join();
    for (const secret of [PLAYER.id, project.folder, 'careless.js']) expect(all).not.toContain(secret);
    expect(all).not.toMatch(/7656119\d{10}/);
    return ['Hideout', 'Vault'].filter((name) => all.includes(name));
  };
  expect(await published({ places: true })).toEqual(['Hideout']);
  expect(await published({ grids: true })).toEqual(['Vault']);
});

describe('in a world of several planets', () => {
  const ON_MOON = { name: 'P04.00.00.00^', position: on(MOON, 0, 0) };
  const HIDDEN = {
    points: [
      { name: 'Red hideout', position: on(MARS, 20, 30) },
      { name: 'Deep hideout', position: [9e6, 1e6, 0] },
    ],
    grids: [
      { name: 'Moon vault', isStatic: true, position: on(MOON, 40, 100) },
      { name: 'Station', isStatic: true, position: [-4e6, 0, 0] },
    ],
  };
  const configOf = (planets, options = {}) => ({
    planets,
    layers: ['paths', 'places', 'grids', 'players'],
    outputs: [{ site: options }],
  });
  const planetsIn = (files) => [
    ...new Set(Object.keys(files).flatMap((path) => /^planets\/(\w+)/.exec(path)?.[1] ?? [])),
  ];

  test('the site is the same with and without places and grids on other planets and in space', async () => {
    const [without, withSecrets] = await Promise.all(
      [{ points: [], grids: [] }, HIDDEN].map(({ points, grids }) =>
        built(makeSystem({ points: [...ROUTE, ON_MOON, ...points], grids, config: configOf('visited') })),
      ),
    );
    expect(planetsIn(withSecrets)).toEqual(['Moon']);
    expect(differing(without, withSecrets)).toEqual([]);
  });

  test('a planet is published only for a route, a published place or its name in the project', async () => {
    const project = makeSystem({ ...HIDDEN, points: [...ROUTE, ...HIDDEN.points] });
    const published = async (...settings) => {
      project.setConfig(configOf(...settings));
      const files = await built(project);
      const data = Object.entries(files).flatMap(([path, text]) => (path.includes('data/') ? text : []));
      const words = ['Mars', 'Moon', 'Red hideout', 'Deep hideout', 'Station'].filter((word) =>
        data.join().includes(word),
      );
      return [planetsIn(files), words];
    };
    expect(await published('all')).toEqual([[], []]);
    expect(await published(['Moon'])).toEqual([['Moon'], ['Moon']]);
    expect(await published('all', { places: true })).toEqual([['Mars'], ['Mars', 'Red hideout', 'Deep hideout']]);
  });
});

test("a marker's edit rewrites only its part and the list, and edits give the bytes of a clean build", async () => {
  const project = makeProject({ config: { outputs: [{ site: { enlarge: 8 } }] } });
  const stamps = (files) =>
    Object.fromEntries(Object.keys(files).map((path) => [path, statSync(join(project.out, 'site', path)).mtimeMs]));
  const first = stamps(await built(project));
  expect(Object.keys(first).filter((path) => path.startsWith('tiles/world/3/'))).not.toEqual([]);

  project.setPoints(ROUTE.map((point) => (point.name === 'P02.00.01.00' ? { ...point, at: [15.1, 40] } : point)));
  expect(differing(first, stamps(await built(project)))).toEqual(['data/P02.js', 'data/index.js']);

  project.setGround({ height: (direction) => hills(direction) + 100 * direction[0] });
  expect(differing(await built(project), await built(project, '--force'))).toEqual([]);
});

test('the overlay follows track that no recording covers, and the index has no clock time', async () => {
  const project = makeProject({ config: { tracks: 'tracks', layers: ['paths'], outputs: [{ site: { enlarge: 1 } }] } });
  project.write({ 'tracks/mine.csv': HEAD + rows(0, 100, {}, (second) => project.positionAt(-20, second / 100)) });
  const { part, at, ...rest } = JSON.parse(/"latest":(\{.*?\})/.exec((await built(project))['data/index.js'])[1]);
  expect([part, Object.keys(rest)]).toEqual([undefined, ['planet']]);
  expect(at).toEqual([expect.closeTo(-20, 2), expect.closeTo(1, 2)]);
});
