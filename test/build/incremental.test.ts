import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pruneCache } from '../../src/storage/cache/prune.js';
import { filesIn } from '../support/cli.js';
import { temporaryFolder } from '../support/folders.js';
import { buildProject, readPicture, snapshot } from '../support/maps.js';
import { MOON, makeSystem, on } from '../support/system.js';
import { hills, makeProject, ROUTE } from '../support/world.js';

const RING = `export default (options) => ({
  name: 'ring',
  draw: (sheet) => sheet.markers.map((marker) => ({ type: 'circle', at: marker.position, radius: options.radius, fill: '#ff00ff' })),
});`;
const WASH = `import { colour } from './colour.js';
export default () => { let share; return {
  name: 'wash',
  setup: (context) => { share = Number(context.readText('share.txt')); },
  paint: (tile) => tile.heights.forEach((height, i) => height > 1500 && tile.blend(i, colour, share)),
}; };`;
const FILES = {
  'ring.js': RING,
  'wash.js': WASH,
  'colour.js': 'export const colour = [255, 0, 0];',
  'share.txt': '0.5',
};
const CONFIG = { chapters: ['P01-02', 'P02-03'], crop: { mode: 'texture', textureSize: 128, fullMapTextureSize: 192 } };

const moved = (name, at, points = ROUTE) => points.map((point) => (point.name === name ? { ...point, at } : point));
const rebuilt = ({ sheets }) =>
  Object.fromEntries(sheets.filter(({ status }) => status === 'built').map(({ name, reason }) => [name, reason]));
const reasons = (result) => [...new Set(Object.values(rebuilt(result)))];

async function built(config = {}, options = {}) {
  const project = makeProject({ size: 128, files: FILES, config: { ...CONFIG, ...config }, ...options });
  await buildProject(project);
  return project;
}

/** The maps of a copy of the project that has never been built. */
async function cleanBuild(project) {
  const folder = temporaryFolder();
  cpSync(project.folder, folder, { recursive: true, filter: (path) => !/[\\/](maps|\.semap)$/.test(path) });
  await buildProject({ file: join(folder, 'semap.yaml') });
  return snapshot(join(folder, 'maps'));
}

describe('what is rebuilt', () => {
  test('moving a marker in the middle of P03 rebuilds P03, its chapter and the overall sheet, and paints no terrain', async () => {
    const project = await built();
    const untouched = statSync(join(project.out, 'P02/tilemap.png')).mtimeMs;
    project.setPoints(moved('P03.00.01.00', [-1, 71]));
    const result = await buildProject(project);
    expect(rebuilt(result)).toEqual({ all: 'markers changed', 'P02-03': 'markers changed', P03: 'markers changed' });
    expect([result.tilesPainted, statSync(join(project.out, 'P02/tilemap.png')).mtimeMs]).toEqual([0, untouched]);
  });

  test("moving a part's last marker rebuilds the next part too, but relabelling it does not", async () => {
    const project = await built({ chapters: [] });
    const points = moved('P02.00.02.00%', [11, 50]);
    project.setPoints(points);
    expect(Object.keys(rebuilt(await buildProject(project)))).toEqual(['all', 'P02', 'P03']);
    project.setPoints(
      points.map((point) => (point.description === 'vv Camp' ? { ...point, description: 'vv Base' } : point)),
    );
    expect(Object.keys(rebuilt(await buildProject(project)))).toEqual(['all', 'P02']);
  });

  test('a new place rebuilds only the overall sheet', async () => {
    const project = await built();
    project.setPoints([...ROUTE, { name: 'Iron', at: [3, 30] }]);
    expect(rebuilt(await buildProject(project))).toEqual({ all: 'places changed' });
  });

  test('a new save with the same markers, touched files and a comment rebuild nothing', async () => {
    const project = await built();
    project.setPoints(ROUTE.toReversed());
    appendFileSync(join(project.save, 'SANDBOX_0_0_0_.sbs'), '\n');
    appendFileSync(project.file, '# a comment\n');
    for (const path of filesIn(project.folder)) utimesSync(join(project.folder, path), 1e9, 1e9);
    expect(rebuilt(await buildProject(project))).toEqual({});
  });

  test('a project that is moved with its cache rebuilds nothing', async () => {
    const project = await built({ layers: ['shade', './wash.js', 'paths'] });
    const folder = temporaryFolder();
    cpSync(project.folder, folder, { recursive: true });
    expect(await buildProject({ file: join(folder, 'semap.yaml') })).toMatchObject({
      out: join(folder, 'maps'),
      sheets: Array(6).fill({ status: 'cached' }),
    });
  });

  test('each kind of change is noticed, and named', async () => {
    const layers = (radius) => ['shade', './wash.js', { './ring.js': { radius } }];
    const project = await built({ layers: layers(20) });
    const after = async (edit) => {
      edit();
      return reasons(await buildProject(project));
    };
    expect(await after(() => project.setConfig({ ...CONFIG, layers: layers(5) }))).toEqual([
      'the options of ./ring.js changed',
    ]);
    expect(await after(() => project.write({ 'ring.js': RING.replace('ff00ff', '00ffff') }))).toEqual([
      'the plugin ./ring.js changed',
    ]);
    expect(await after(() => project.write({ 'colour.js': 'export const colour = [0, 0, 255];' }))).toEqual([
      'the plugin ./wash.js changed',
    ]);
    expect(await after(() => project.write({ 'share.txt': '0.9' }))).toEqual(['share.txt changed']);
    expect(await after(() => project.setGround({ height: (d) => hills(d) + 50 }))).toEqual(['height maps changed']);
    expect(await after(() => rmSync(join(project.out, 'P01/Stats.txt')))).toEqual([
      'P01/Stats.txt was deleted or altered',
    ]);
    const picture = join(project.out, 'P02/tilemap.png');
    const { atime, mtime } = statSync(picture);
    const alter = () => {
      writeFileSync(picture, readFileSync(picture).fill(7, 100, 101));
      utimesSync(picture, atime, mtime);
    };
    expect(await after(alter)).toEqual(['P02/tilemap.png was deleted or altered']);
    expect(snapshot(project.out)).toEqual(await cleanBuild(project));
  });

  test('naming sheets builds only those and leaves the rest, and force builds all', async () => {
    const project = await built();
    const before = filesIn(project.out);
    project.setPoints(moved('P03.00.01.00', [-1, 71]));
    expect((await buildProject(project, { sheets: ['p3'] })).sheets).toMatchObject([{ name: 'P03', status: 'built' }]);
    expect(filesIn(project.out)).toEqual(before);
    expect(Object.keys(rebuilt(await buildProject(project)))).toEqual(['all', 'P02-03']);
    const forced = await buildProject(project, { force: true });
    expect([Object.keys(rebuilt(forced)).length, forced.tilesPainted > 0]).toEqual([6, true]);
    await expect(buildProject(project, { sheets: ['P77'] })).rejects.toMatchObject({
      name: 'ConfigError',
      message: expect.stringContaining('"P77"'),
    });
  });

  test('warnings are repeated when nothing is rebuilt', async () => {
    const project = makeProject({ points: [...ROUTE, { name: 'Far', position: [9e7, 0, 0] }] });
    const { warnings } = await buildProject(project);
    expect(warnings).toEqual([expect.stringContaining('deep space')]);
    expect((await buildProject(project)).warnings).toEqual(warnings);
  });
});

test("files that are no longer produced are removed, and nobody else's are touched", async () => {
  const project = await built();
  project.write({ 'maps/mine.txt': 'a', 'maps/P01-02/texture+9+9.png': 'b', 'maps/P01-02/Stats.txt': 'edited' });
  project.setConfig({ ...CONFIG, chapters: [], outputs: ['tilemap'] });
  expect((await buildProject(project)).warnings).toEqual([expect.stringContaining('P01-02/Stats.txt')]);
  expect(filesIn(project.out)).toEqual([
    'P01-02/Stats.txt',
    'P01-02/texture+9+9.png',
    'P01/tilemap.png',
    'P02/tilemap.png',
    'P03/tilemap.png',
    'mine.txt',
    'tilemap.png',
  ]);
  expect(existsSync(join(project.out, 'P02-03'))).toBe(false);
});

test('the ring plugin works as the design writes it', async () => {
  const project = await built({ layers: [{ './ring.js': { radius: 20 } }], outputs: ['tilemap', 'data'] });
  const [{ x, y }] = JSON.parse(readFileSync(join(project.out, 'map.json'), 'utf8')).markers;
  const { at } = await readPicture(join(project.out, 'tilemap.png'));
  expect([at(x, y), at(x - 18, y), at(x - 1, y + 22)]).toEqual([
    [255, 0, 255, 255],
    [255, 0, 255, 255],
    [0, 0, 0, 0],
  ]);
});

test('bytes do not depend on the number of workers', async () => {
  const project = await built({
    layers: ['shade', 'contour', './wash.js', 'paths', 'annotations', 'title'],
    outputs: ['tilemap', 'textures', 'faces', 'svg'],
  });
  const inline = snapshot(project.out);
  for (const workers of [1, 3]) {
    await buildProject(project, { workers, force: true });
    expect(snapshot(project.out)).toEqual(inline);
  }
});

test('the cache ignores itself in git, and is cut back to its limit', async () => {
  const project = await built();
  const cache = join(project.folder, '.semap');
  expect(readFileSync(join(cache, '.gitignore'), 'utf8')).toBe('*\n');
  const size = () =>
    readdirSync(join(cache, 'tiles')).reduce((sum, name) => sum + statSync(join(cache, 'tiles', name)).size, 0);
  expect(size()).toBeGreaterThan(500_000);
  pruneCache(cache, 500_000);
  expect(size()).toBeLessThan(500_000);
  project.setPoints(moved('P03.00.01.00', [-1, 71]));
  await buildProject(project);
  expect(snapshot(project.out)).toEqual(await cleanBuild(project));
});

test('after any edits, an incremental build has the same bytes as a clean one', async () => {
  const at = fc.tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: -60, max: 120 }));
  const setting = (key, ...values) => fc.constantFrom(...values).map((value) => ({ config: { [key]: value } }));
  const name = fc
    .tuple(fc.constantFrom('P01', 'P02', 'P03', 'P04'), fc.nat(9), fc.constantFrom('', '%', '^', '@', '~', '$'))
    .map(([part, minute, flag]) => `${part}.00.0${minute}.30${flag}`);
  const edit = fc.oneof(
    fc.record({ move: fc.nat(), at }),
    fc.record({ relabel: fc.nat(), description: fc.constantFrom('', '^> One', '<- Two  lines', 'Loose') }),
    fc.record({ add: fc.oneof(name, fc.constantFrom('Iron', 'Gold')), at }),
    fc.record({ drop: fc.nat() }),
    fc.record({ add: fc.oneof(name, fc.constant('Crater')), position: at.map((where) => on(MOON, ...where)) }),
    fc.oneof(
      setting('crop', 'fit', 'end', 'none', { mode: 'fit', size: [200, 150] }),
      setting('projection', 'local', 'equirectangular'),
      setting('chapters', [], ['P01-03'], [{ name: 'P01-02', title: 'Ice', parts: 'P02-04', crop: 'end' }]),
      setting(
        'layers',
        ['shade', { paths: { earlier: true } }, 'legend'],
        ['shade', 'paths', 'places', 'locator'],
        ['./wash.js', { './ring.js': { radius: 4 } }, 'stats'],
      ),
      setting('outputs', ['tilemap', 'data'], ['base', 'overlay', 'pois']),
    ),
    fc.oneof(
      setting('scale', 1.5),
      setting('palette', 'classic', 'mars'),
      setting('rotate45', true),
      setting('title', 'Trip'),
      setting('planets', 'all', 'visited'),
      setting('declutter', false),
      setting('planet', { seaLevel: 61000 }),
    ),
    fc
      .constantFrom(
        { 'share.txt': '0.2' },
        { 'colour.js': 'export const colour = [0, 9, 0];' },
        { 'more.md': '# P01 A new file\n' },
        { 'notes.md': '# P02 Over the edge\n- P02.00.00.30 Lunch\n' },
      )
      .map((files) => ({ files })),
    fc.record({ raise: fc.nat(300) }),
    fc.record({
      spoil: fc.constantFrom('maps', '.semap/tiles', '.semap/bands', '.semap/records', '.semap/memos'),
      which: fc.nat(),
    }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 4, maxLength: 7 }), async (edits) => {
      let config = {
        ...CONFIG,
        notes: '*.md',
        layers: ['shade', 'contour', './wash.js', 'graticule', 'paths', 'places', 'annotations', 'title', 'scale'],
      };
      let points = ROUTE;
      const project = makeSystem({ config, size: 48, planets: [MOON], files: { ...FILES, 'notes.md': '' } });
      await buildProject(project);
      for (const step of edits) {
        const change = (index, changes) =>
          points.map((point, i) => (i === index % points.length ? { ...point, ...changes } : point));
        if ('move' in step) points = change(step.move, { at: step.at });
        if ('relabel' in step) points = change(step.relabel, { description: step.description });
        if ('add' in step) points = [...points, { name: step.add, at: step.at, position: step.position }];
        if ('drop' in step) points = points.filter((_, i) => i !== step.drop % points.length);
        if ('raise' in step) project.setGround({ height: (d) => hills(d) + step.raise });
        if ('spoil' in step && existsSync(join(project.folder, step.spoil))) {
          const files = filesIn(join(project.folder, step.spoil));
          if (files.length)
            writeFileSync(join(project.folder, step.spoil, files[step.which % files.length]), 'spoiled');
        }
        config = { ...config, ...step.config };
        project.write(step.files ?? {});
        project.setConfig(config);
        project.setPoints(points);
        await buildProject(project);
        expect(snapshot(project.out)).toEqual(await cleanBuild(project));
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 8), endOnFailure: true },
  );
}, 600_000);
