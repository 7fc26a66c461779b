import { execFile } from 'node:child_process';
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { build, watch } from '../../dist/index.js';
import { startSemap } from '../support/cli.js';
import { temporaryFolder, writeTree } from '../support/folders.js';
import { readSave, saveLikeTheGame } from '../support/game-save.mjs';
import { repository } from '../support/needs.js';
import { makeProject, ROUTE } from '../support/world.js';

const LIVE = { crop: { mode: 'end', size: 64 }, layers: ['shade', 'paths'], outputs: ['tilemap', 'pois'] };
const FURTHER = [...ROUTE, { name: 'P04.00.00.00%', at: [-9, 88], description: '^^ Onward' }];

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
const names = (result) => result?.sheets.map(({ name }) => name);

const stops = [];
afterEach(() => Promise.all(stops.splice(0).map((stop) => stop())));

function start(project) {
  const seen = { builds: [], errors: [] };
  const onError = (error) => seen.errors.push(error.message);
  stops.push(watch({ cwd: project.folder, workers: 0, onBuild: (result) => seen.builds.push(result), onError }).close);
  return seen;
}

async function watching(options = {}) {
  const project = makeProject({ config: LIVE, ...options });
  const seen = start(project);
  await until(() => expect(seen).toMatchObject({ errors: [], builds: [{}] }));
  const endmap = () => readFileSync(join(project.out, 'endmap.png'));
  const builtFurther = () => until(() => expect(names(seen.builds.at(-1))).toContain('P04'));
  return { project, seen, endmap, builtFurther };
}

test('a slow save gives one build and no error, with the bytes of a clean build', async () => {
  const { project, seen, endmap, builtFurther } = await watching();
  const next = makeProject({ config: LIVE, points: FURTHER });
  await promisify(execFile)(process.execPath, [
    join(repository, 'test/support/game-save.mjs'),
    next.save,
    project.save,
    '120',
  ]);
  await builtFurther();
  await build({ cwd: next.folder, workers: 0 });
  expect(endmap()).toEqual(readFileSync(join(next.out, 'endmap.png')));
  expect(seen.builds).toHaveLength(2);
  expect(seen.errors).toEqual([]);
});

test('a .new that a crash left behind stops nothing', async () => {
  const { project, seen, builtFurther } = await watching();
  writeTree(project.save, { '.new/Sandbox.sbc': '<half' });
  project.setPoints(FURTHER);
  await builtFurther();
  await saveLikeTheGame(readSave(makeProject().save), project.save, 5);
  await until(() => expect(names(seen.builds.at(-1))).not.toContain('P04'));
  expect(seen.errors).toEqual([]);
});

test('a save folder that goes and is replaced is still watched', async () => {
  const { project, seen, builtFurther } = await watching();
  const [next, original] = [makeProject({ points: FURTHER }), temporaryFolder()];
  renameSync(project.save, join(original, 'Save'));
  await sleep(200);
  cpSync(next.save, project.save, { recursive: true });
  await builtFurther();
  project.setPoints(ROUTE);
  await until(() => expect(names(seen.builds.at(-1))).not.toContain('P04'));
  expect(seen.errors).toEqual([]);
});

test('a save that stays broken is reported once, and the last good maps stay until it is mended', async () => {
  const { project, seen, endmap, builtFurther } = await watching();
  const good = endmap();
  const checkpoint = join(project.save, 'Sandbox.sbc');
  writeFileSync(checkpoint, readFileSync(checkpoint).subarray(0, 900));
  await until(() => expect(seen.errors).toEqual([expect.stringContaining('Sandbox.sbc')]));
  expect(endmap()).toEqual(good);
  project.setPoints(FURTHER);
  await builtFurther();
  expect(seen.errors).toHaveLength(1);
});

test('edits to the project file, the notes, and a file that a plugin imports are each built', async () => {
  const config = { ...LIVE, notes: 'notes/*.md', plugins: ['./out.js'], outputs: ['word'] };
  const plugin = `import word from './word.js';
    export default () => ({ name: 'word', emit: ({ sheet }) => [{ path: 'word.txt', content: word + ' ' + sheet.title }] });`;
  const files = { 'out.js': plugin, 'word.js': "export default 'one';", 'notes/a.md': '' };
  const { project, seen } = await watching({ config, files });
  const becomes = (path, text) => until(() => expect(readFileSync(join(project.out, path), 'utf8')).toBe(text));

  project.setConfig({ ...config, title: 'Trip' });
  await becomes('word.txt', 'one Trip');
  project.write({ 'word.js': "export default 'two';" });
  await becomes('word.txt', 'two Trip');
  project.write({ 'notes/new.md': '---\npart: P02\ntitle: Lakes\n---\n' });
  await becomes('P02/word.txt', 'two Lakes');
  expect(seen.errors).toEqual([]);
});

test('a project that starts out wrong is built once it is right', async () => {
  const project = makeProject({ config: { ...LIVE, layers: ['./late.js'] } });
  const seen = start(project);
  await until(() => expect(seen.errors).toEqual([expect.stringContaining('no plugin file')]));
  rmSync(project.file);
  await sleep(100);
  project.write({ 'late.js': "export default () => ({ name: 'late', draw: () => [] });" });
  project.setConfig({ ...LIVE, layers: ['./late.js'] });
  await until(() => expect(seen.builds).toHaveLength(1));
});

test('an aborted signal closes the watcher', async () => {
  const stop = new AbortController();
  const watcher = watch({
    cwd: makeProject({ config: LIVE }).folder,
    signal: stop.signal,
    onBuild: () => stop.abort(),
  });
  await expect(watcher.closed).resolves.toBeUndefined();
});

test.skipIf(process.platform === 'win32').each([
  [['watch'], 'maps'],
  [['Save', '--contentdir', 'Content', '--outdir', 'live', '--cropend', '--onsave'], 'live'],
])('semap %j rebuilds on a save, and Ctrl-C ends it cleanly', async (args, out) => {
  const project = makeProject({ config: LIVE });
  const { child, output, done } = startSemap(args, project.folder);
  stops.push(() => child.kill());
  await until(() => expect(output.stdout).toContain('Built 4 sheets'));
  project.setPoints(FURTHER);
  await until(() => expect(output.stdout).toContain('P04'));
  expect(readFileSync(join(project.folder, out, 'POIs.txt'), 'utf8')).toContain('Onward');
  child.kill('SIGINT');
  expect(await done).toMatchObject({ status: 0, stderr: '' });
});
