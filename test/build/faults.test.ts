import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { filesIn, semap, startSemap } from '../support/cli.js';
import { buildProject, snapshot } from '../support/maps.js';
import { repository } from '../support/needs.js';
import { makeProject, ROUTE } from '../support/world.js';

const CONFIG = { crop: { mode: 'texture', textureSize: 128, fullMapTextureSize: 256 } };
const OTHER_ROUTE = ROUTE.map((point) => ({ ...point, at: [point.at[0] + 9, point.at[1]] }));

/** A project that has maps of one route, and a save that has another. */
async function outdated(config = {}) {
  const project = makeProject({ size: 128, points: OTHER_ROUTE, config: { ...CONFIG, ...config } });
  await buildProject(project);
  const right = snapshot(project.out);
  project.setPoints(ROUTE);
  await buildProject(project, { force: true });
  project.setPoints(OTHER_ROUTE);
  return { ...project, old: snapshot(project.out), right };
}

async function expectRefusal(project, message) {
  const { status, stderr } = await semap(['build'], project.folder);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/\n\s+at .*dist/);
  expect(snapshot(project.out)).toEqual(project.old);
}

describe('a kill', () => {
  const expectRecovery = async (project) => {
    for (const [path, hash] of Object.entries(snapshot(project.out))) {
      if (!path.startsWith('.semap-')) expect([project.old[path], project.right[path]]).toContain(hash);
    }
    await buildProject(project);
    expect(snapshot(project.out)).toEqual(project.right);
  };

  test('at any moment leaves only whole maps, and the next build is right', async () => {
    for (const delay of [150, 400, 650, 900]) {
      const project = await outdated();
      const { child, done } = startSemap(['build'], project.folder);
      await Promise.race([sleep(delay), done]);
      child.kill('SIGKILL');
      await done;
      await expectRecovery(project);
    }
  });

  test('while the files are being moved in orphans none of them', async () => {
    const project = await outdated();
    const killer = `const fs = require('fs'); const rename = fs.renameSync;
      fs.renameSync = (from, to) => { rename(from, to); if (to.endsWith('_base.png')) process.kill(process.pid, 'SIGKILL'); };
      require('module').syncBuiltinESMExports();`;
    project.write({ 'killer.cjs': killer });
    project.setConfig({ ...CONFIG, chapters: ['P01-02'], outputs: ['tilemap', 'base', 'overlay'] });
    expect((await semap(['build'], project.folder, { NODE_OPTIONS: '--require ./killer.cjs' })).status).not.toBe(0);
    expect(filesIn(project.out).filter((path) => path.endsWith('_base.png'))).toHaveLength(1);
    project.setConfig(CONFIG);
    await buildProject(project);
    expect(snapshot(project.out)).toEqual(project.right);
  });
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['flipped early', (bytes) => bytes.map((byte, i) => (i === 20 ? byte ^ 1 : byte))],
  ['flipped late', (bytes) => bytes.map((byte, i) => (i === bytes.length - 9 ? byte ^ 1 : byte))],
])('with every cache file %s, the maps are right', async (_, damage) => {
  const project = await outdated();
  await buildProject(project);
  const cache = join(project.folder, '.semap');
  for (const path of filesIn(cache)) writeFileSync(join(cache, path), damage(readFileSync(join(cache, path))));
  rmSync(join(project.out, 'tilemap.png'));
  await buildProject(project);
  expect(snapshot(project.out)).toEqual(project.right);
});

test('two builds at once both succeed, and only one does the work', async () => {
  const project = await outdated();
  const runs = await Promise.all([1, 2].map(() => semap(['build', '--json'], project.folder)));
  expect(runs.map(({ status, stdout }) => `${status} ${JSON.parse(stdout).sheets[0].status}`).sort()).toEqual([
    '0 built',
    '0 cached',
  ]);
  expect(snapshot(project.out)).toEqual(project.right);
});

describe('a disk that cannot be written', () => {
  test.skipIf(process.platform === 'win32')('is named when it fills, and the old maps stay', async () => {
    const project = await outdated();
    // The limit on a file's size fails a write just as a full disk does, on every thread.
    const command = `trap '' XFSZ; ulimit -f 40; exec "$0" "$1" build`;
    const { status, stderr } = spawnSync('sh', ['-c', command, process.execPath, join(repository, 'dist/cli.js')], {
      cwd: project.folder,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Cannot write .*maps.*\.png: the disk/)]);
    expect(snapshot(project.out)).toEqual(project.old);
    await buildProject(project);
    expect(snapshot(project.out)).toEqual(project.right);
  });

  test('is found out before any map is replaced', async () => {
    const project = await outdated();
    project.setConfig({ ...CONFIG, chapters: ['P01-02'] });
    project.write({ 'maps/P01-02': 'a file where the folder should go' });
    await expectRefusal({ ...project, old: snapshot(project.out) }, /Cannot write .*P01-02.*is a file/);
    rmSync(join(project.folder, '.semap'), { recursive: true });
    project.write({ '.semap': '' });
    await expectRefusal({ ...project, old: snapshot(project.out) }, /Cannot write to the cache .*\.semap/);
  });
});

describe('a height map', () => {
  const face = (project) => join(project.content, 'Data/PlanetDataFiles/EarthLike/back.png');

  test('that is cut short is named', async () => {
    const project = await outdated();
    truncateSync(face(project), 900);
    await expectRefusal(project, /back\.png is damaged: it is cut short/);
  });

  test('over the limit is refused from its header', async () => {
    const project = await outdated();
    const bytes = readFileSync(face(project));
    bytes.writeUInt32BE(16384, 16);
    bytes.writeUInt32BE(16384, 20);
    bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29);
    writeFileSync(face(project), bytes);
    await expectRefusal(project, /back\.png is 16384 px wide; the limit is 8192 px/);
  });
});

test('a picture over the limit is refused before anything is painted', async () => {
  const project = await outdated();
  project.setConfig({ crop: { mode: 'fit', size: [32768, 32768] } });
  await expectRefusal(project, /32768 × 32768 px, which is over the limit/);
});

describe('a plugin is named with its hook', () => {
  test.each([
    [
      'throws',
      "draw() { throw new Error('no luck'); }",
      /bad \(\.\/bad\.js\) failed in its draw hook on sheet \w+: no luck/,
    ],
    ['throws on a worker', "paint() { throw 'no luck'; }", /bad.* paint hook on sheet \w+: no luck/],
    [
      'never settles',
      'emit: () => new Promise(() => {})',
      /bad.* emit hook on sheet \w+: it (returned a promise that never settles|did not finish)/,
    ],
    [
      'never settles on a worker',
      'paint: () => new Promise(() => {})',
      /bad.* paint hook .*did not finish in 1 second/,
    ],
    ['loops for ever', 'load() { for (;;); }', /bad.* load hook: it did not finish in 1 second/],
    [
      'gives a bad shape',
      "draw: () => [{ type: 'circle', at: [0, NaN, 0], radius: 1 }]",
      /bad.* draw hook .*"at" of shape 1 \(circle\)/,
    ],
    [
      'writes outside the folder',
      "emit: () => [{ path: '../../x.txt', content: '' }]",
      /bad.* emit hook .*must stay inside the output folder/,
    ],
  ])('when it %s', async (_, hook, message) => {
    const project = await outdated();
    project.write({ 'bad.js': `export default () => ({ name: 'bad', ${hook} });` });
    project.setConfig({ ...CONFIG, hookTimeout: 1, layers: ['shade', './bad.js'] });
    await expectRefusal(project, message);
  });
});

test('an aborted build leaves the old maps and no lock', async () => {
  const project = await outdated();
  const controller = new AbortController();
  const onProgress = ({ sheet }) => sheet && controller.abort();
  await expect(buildProject(project, { workers: 2, signal: controller.signal, onProgress })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect([snapshot(project.out), readdirSync(join(project.folder, '.semap/locks'))]).toEqual([project.old, []]);
});

test('a save is never taken for the output folder', async () => {
  const project = makeProject({ config: { out: 'Save' } });
  mkdirSync(project.out);
  const before = snapshot(project.save);
  await expect(buildProject(project)).rejects.toMatchObject({ name: 'ConfigError' });
  expect(snapshot(project.save)).toEqual(before);
});
