import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { watch } from '../../dist/index.js';
import { checkDiskSpace } from '../../src/build/clip-estimate.js';
import { filesIn, semap, startSemap } from '../support/cli.js';
import { buildProject, snapshot } from '../support/maps.js';
import { repository } from '../support/needs.js';
import { makeProject, ROUTE } from '../support/world.js';

const SHORT = { sheets: ['P01'], size: 64, fps: 1, to: 20 };
/** It takes long enough to be stopped well before it is finished. */
const ENDLESS = { sheets: ['P01'], size: 512, fps: 240, to: 10 };
const CLIP = 'P01/minimap.mov';
const onPosix = test.skipIf(process.platform === 'win32');

const configWith = (minimap, more = {}) => ({
  layers: ['shade', 'paths', 'annotations'],
  outputs: ['stats', { minimap }],
  ...more,
});
const changed = (index, change) => ROUTE.map((point, i) => (i === index ? { ...point, ...change } : point));
const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

async function built(minimap = SHORT) {
  const project = makeProject({ config: configWith(minimap) });
  await buildProject(project);
  /** Builds again, and says whether any frame was rendered. */
  async function renders(options = {}) {
    const onProgress = vi.fn();
    await buildProject(project, { ...options, onProgress });
    return onProgress.mock.calls.some(([{ stage }]) => stage === 'clips');
  }
  return { ...project, renders, before: snapshot(project.out) };
}

test('a clip is made again only when something in it changed, with the bytes of a clean build', async () => {
  const project = await built();
  expect(await project.renders()).toBe(false);
  project.setPoints(changed(2, { name: 'P01.00.02.00%', description: '^^ After the clip has ended' }));
  expect(await project.renders()).toBe(false);
  project.setPoints(changed(0, { description: '^^ Landfall' }));
  expect(await project.renders()).toBe(true);
  const incremental = snapshot(project.out);
  expect(incremental[CLIP]).not.toBe(project.before[CLIP]);
  rmSync(project.out, { recursive: true });
  await buildProject(project, { force: true, workers: 2 });
  expect(snapshot(project.out)).toEqual(incremental);
});

test("an edit to an earlier part's route, out of sight, does not make a later clip again", async () => {
  const project = await built({ ...SHORT, sheets: ['P03'] });
  project.setPoints(changed(1, { at: [12, 10] }));
  expect(await project.renders()).toBe(false);
});

test('a frame is the same wherever the clip starts, and a deleted one is the only one made again', async () => {
  const options = {
    ...SHORT,
    format: 'png',
    heading: 'travel',
    to: 70,
    fps: 0.5,
    readouts: ['speed', 'elevation', 'distance'],
  };
  const project = await built(options);
  const frame = (index) => join(project.out, `P01/minimap/000${index}.png`);
  const [bytes, { mtimeMs }] = [readFileSync(frame(33)), statSync(frame(32))];
  rmSync(frame(33));
  await project.renders();
  expect([readFileSync(frame(33)), statSync(frame(32)).mtimeMs]).toEqual([bytes, mtimeMs]);
  project.setConfig(configWith({ ...options, from: 40 }));
  await project.renders();
  expect(readFileSync(frame(13))).toEqual(bytes);
  expect(existsSync(frame(15))).toBe(false);
});

test('"clips: false" leaves an old clip for the next build to replace', async () => {
  const project = await built();
  project.setPoints(changed(0, { description: '^^ Landfall' }));
  expect(await buildProject(project, { clips: false })).toMatchObject({ skippedClips: [CLIP] });
  expect(snapshot(project.out)[CLIP]).toBe(project.before[CLIP]);
  expect(await project.renders()).toBe(true);
  expect(await buildProject(project, { clips: false })).not.toHaveProperty('skippedClips');
});

test('a clip goes with its output, unless it was made on request', async () => {
  const points = [ROUTE[0], { name: 'P01.00.00.01', at: [5, 0.01] }];
  const project = makeProject({ points, config: configWith(SHORT) });
  await buildProject(project);
  project.setConfig({ layers: ['paths'], outputs: ['stats'] });
  await buildProject(project);
  const stills = filesIn(project.out);
  expect(stills).not.toContain(CLIP);
  await buildProject(project, { sheets: ['P01'], extraOutputs: ['minimap'] });
  await buildProject(project);
  rmSync(join(project.folder, '.semap'), { recursive: true });
  await buildProject(project);
  expect(filesIn(project.out)).toEqual([...stills, CLIP].sort());
});

onPosix('the command forecasts a long job, and Ctrl-C leaves the old file and nothing else', async () => {
  const project = await built();
  project.setConfig(configWith(ENDLESS));
  const { child, output, done } = startSemap(['build'], project.folder);
  await until(() => expect(output.stdout).toMatch(/Making clips: 2400 frames, about [\d.]+ [MG]B and \d+ (s|min)/));
  child.kill('SIGINT');
  expect(await done).toMatchObject({ status: 130, stderr: expect.stringContaining('Stopped.') });
  expect(snapshot(project.out)).toEqual(project.before);
});

onPosix('a disk that fills up leaves the old file', async () => {
  const project = await built();
  project.setConfig(configWith({ ...SHORT, fps: 60 }));
  const command = ['-c', 'ulimit -f 2000; exec "$0" "$1" build', process.execPath, join(repository, 'dist/cli.js')];
  const { status, stderr } = spawnSync('sh', command, { cwd: project.folder, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Cannot write .*minimap\.mov: the disk/)]);
  expect(snapshot(project.out)).toEqual(project.before);
  expect(() => checkDiskSpace(project.out, 2e15, CLIP)).toThrow(
    /P01\/minimap.mov would take about 2000000 GB, but .* free/,
  );
});

test('without FFmpeg, a format that needs it says how to get it', async () => {
  const project = makeProject({ config: configWith({ ...SHORT, format: 'webm' }) });
  const { status, stderr } = await semap(['build'], project.folder, { PATH: project.folder });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/minimap.webm needs FFmpeg, but it is not on the PATH.*winget install.*format: mov/s),
  ]);
  // The one on the PATH must not stand in for the one that was named.
  project.setConfig(configWith({ ...SHORT, format: 'webm' }, { ffmpeg: 'tools/ffmpeg' }));
  await expect(buildProject(project)).rejects.toThrow(`there is no program at ${join(project.folder, 'tools/ffmpeg')}`);
});

onPosix('FFmpeg gets its arguments with no shell, and its failure is told in its own words', async () => {
  const project = await built();
  project.write({
    'my tools & co/ff': '#!/bin/sh\nfor last; do :; done\necho "Unknown encoder for $last" >&2\nexit 1\n',
  });
  chmodSync(join(project.folder, 'my tools & co/ff'), 0o755);
  const config = configWith({ ...SHORT, format: 'prores' }, { ffmpeg: 'my tools & co/ff' });
  project.setConfig(config);
  await expect(buildProject(project)).rejects.toThrow(/could not write .*minimap.mov: Unknown encoder.*ffmpeg.org/s);
  expect(snapshot(project.out)).toEqual(project.before);
  project.setConfig({ ...config, out: "it's; two words" });
  await expect(buildProject(project)).rejects.toThrow(`for file:${join(project.folder, "it's; two words")}`);
});

test.each([
  ['frame() { throw new Error("oops"); }', /plugin mine .* emit hook on sheet P01: oops/],
  ['frame: () => [map]', /plugin mine .* must return \{ layers/],
  ['frame: () => ({ layers: [map] })', /must be a list of marks, or \{ map \}/],
  ['frame: () => ({ layers: [{ map, area: { x: 0, y: 0, width: 99, height: 9 } }] })', /inside the frame/],
  ['frame: () => ({ layers: [] }), fps: 1000', /fps from 0.1 to 240/],
])("a mistake in a plugin's clip is named: %s", async (options, message) => {
  const source = `export default () => ({ name: 'mine', emit: (map) => [{ path: 'a.mov', content: map.clip({ width: 8, height: 8, fps: 1, seconds: 1, ${options} }) }] });`;
  const project = makeProject({ config: { layers: [], outputs: ['./mine.js'] }, files: { 'mine.js': source } });
  await expect(buildProject(project, { sheets: ['P01'] })).rejects.toThrow(message);
});

test('watch writes the stills first, gives up a clip for a change, and makes the clip afterwards', async () => {
  const project = makeProject({ config: configWith(ENDLESS) });
  const seen = [];
  // Files that were written a moment before the first build count as changed, so it may be repeated.
  const note = (what) => seen.at(-1) !== what && seen.push(what);
  const watcher = watch({
    cwd: project.folder,
    workers: 1,
    onBuild: ({ skippedClips }) => note(skippedClips ? 'stills' : 'clips'),
    onProgress: ({ stage, done }) => stage === 'clips' && done === 0 && seen.push('started'),
    onError: (error) => seen.push(error),
  });
  try {
    await until(() => expect(seen).toEqual(['stills', 'started']));
    project.setConfig(configWith(SHORT));
    await until(() => expect(seen).toEqual(['stills', 'started', 'stills', 'started', 'clips']));
    expect(filesIn(project.out)).toContain(CLIP);
  } finally {
    await watcher.close();
  }
});
