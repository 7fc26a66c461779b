import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { build } from '../../dist/index.js';
import { oldListPath } from '../../src/storage/output/file-list.js';
import { filesIn, semap } from '../support/cli.js';
import { temporaryFolder } from '../support/folders.js';
import { buildProject } from '../support/maps.js';
import { makeProject, ROUTE } from '../support/world.js';

const TEXT = { layers: ['paths'], outputs: ['stats'] };
const TWO_PARTS = ROUTE.slice(0, 6);
const statsOf = (...parts) => [...parts.map((part) => `${part}/Stats.txt`), 'Stats.txt'];
const remove = (...path) => rmSync(join(...path), { recursive: true });

/** Every file with its text, hidden ones too. */
const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true }).map((entry) => {
      const path = join(entry.parentPath, entry.name);
      return [path.slice(folder.length), entry.isFile() && readFileSync(path, 'utf8')];
    }),
  );

async function built(config = {}) {
  const project = makeProject({ config: { ...TEXT, ...config } });
  await buildProject(project);
  return project;
}

/** Builds again, and expects the same bytes as from a clean build of a copy, the hidden list included. */
async function expectAsClean(project, out = 'maps', name = 'semap.yaml') {
  await build({ config: join(project.folder, name), workers: 0 });
  const copy = temporaryFolder();
  for (const each of ['Save', 'Content', name])
    cpSync(join(project.folder, each), join(copy, each), { recursive: true });
  await build({ config: join(copy, name), workers: 0 });
  expect(contents(join(project.folder, out))).toEqual(contents(join(copy, out)));
}

describe('a removed part loses its maps', () => {
  test.each([
    ['the cache', '.semap'],
    ['the list in the output folder', 'maps/.semap-files.json'],
  ])('after %s was deleted', async (_, path) => {
    const project = await built();
    remove(project.folder, path);
    project.setPoints(TWO_PARTS);
    await expectAsClean(project);
    expect(filesIn(project.out)).toEqual(statsOf('P01', 'P02'));
  });

  test.each(['pictures', 'site/maps'])('after the output folder was renamed to %s', async (out) => {
    const project = await built();
    mkdirSync(join(project.folder, 'site'));
    renameSync(project.out, join(project.folder, out));
    project.setConfig({ ...TEXT, out });
    project.setPoints(TWO_PARTS);
    await expectAsClean(project, out);
  });

  test('after the project file was renamed', async () => {
    const project = await built();
    renameSync(project.file, join(project.folder, 'trip.yaml'));
    project.setPoints(TWO_PARTS);
    await expectAsClean(project, 'maps', 'trip.yaml');
  });

  test('that semap 1.0 wrote, unless they were edited', async () => {
    const files = { 'maps/P07/Stats.txt': 'old', 'maps/P08/Stats.txt': 'edited' };
    const project = makeProject({ config: TEXT, files });
    const entries = ['P07', 'P08'].map((sheet) => [
      `${sheet}/Stats.txt`,
      { key: 'k', sheet, checksum: `3/${crc32('old')}` },
    ]);
    mkdirSync(join(project.folder, '.semap/written'), { recursive: true });
    writeFileSync(oldListPath(join(project.folder, '.semap'), project.out), JSON.stringify(entries));
    expect((await buildProject(project)).warnings).toEqual([expect.stringContaining('P08/Stats.txt')]);
    expect(filesIn(project.out)).toEqual(statsOf('P01', 'P02', 'P03', 'P08'));
    expect(existsSync(join(project.folder, '.semap/written'))).toBe(false);
  });
});

test('the list names no folder of the machine, and a deleted list comes back', async () => {
  const out = temporaryFolder();
  const project = await built({ out });
  const list = readFileSync(join(out, '.semap-files.json'), 'utf8');
  expect(list).not.toMatch(/semap-test|tmp/i);
  remove(out, '.semap-files.json');
  await buildProject(project);
  expect(readFileSync(join(out, '.semap-files.json'), 'utf8')).toBe(list);
});

test('a list cannot make semap remove a file outside the folder, or one that differs', async () => {
  const checksum = `4/${crc32('mine')}`;
  const list = { projects: { '../semap.yaml': { '../mine.txt': checksum, 'other.txt': checksum } } };
  const files = { 'mine.txt': 'mine', 'maps/other.txt': 'MINE', 'maps/.semap-files.json': JSON.stringify(list) };
  const project = makeProject({ config: TEXT, files });
  await buildProject(project);
  expect(['mine.txt', 'maps/other.txt'].map((path) => existsSync(join(project.folder, path)))).toEqual([true, true]);
});

describe('two project files with one output folder', () => {
  async function withSecond(outputs) {
    const project = await built();
    project.write({ 'b.yaml': `save: Save\ncontent: Content\nlayers: [paths]\noutputs: [${outputs}]` });
    return { project, buildSecond: () => build({ config: join(project.folder, 'b.yaml'), workers: 0 }) };
  }

  test("keep each other's files, through builds and cleaning", async () => {
    const { project, buildSecond } = await withSecond('pois');
    await buildSecond();
    await buildProject(project, { force: true });
    expect(filesIn(project.out)).toHaveLength(8);
    await semap(['clean', '-c', 'b.yaml'], project.folder);
    await expectAsClean(project);
  });

  test('cannot write the same file, until one of them moves out', async () => {
    const { project, buildSecond } = await withSecond('pois, stats');
    const before = contents(project.out);
    await expect(buildSecond()).rejects.toThrow(/b\.yaml and semap\.yaml would both write .*Stats\.txt.*"out"/);
    expect(contents(project.out)).toEqual(before);
    project.setConfig({ ...TEXT, out: 'other' });
    await buildSecond();
    expect(filesIn(project.out)).toHaveLength(8);
  });
});

test('a locked file is named, the rest is finished, and the next build mends it', async () => {
  const project = await built();
  const old = contents(project.out);
  const lock = `const fs = require('fs');
    const busy = () => { throw Object.assign(new Error('busy'), { code: 'EBUSY' }); };
    const { renameSync, rmSync } = fs;
    fs.renameSync = (from, to) => (/P01.Stats/.test(to) ? busy() : renameSync(from, to));
    fs.rmSync = (path, options) => (/P03.Stats/.test(path) ? busy() : rmSync(path, options));
    require('module').syncBuiltinESMExports();`;
  project.write({ 'lock.cjs': lock });
  project.setPoints(TWO_PARTS.map((point) => ({ ...point, at: [point.at[0] * 2, point.at[1]] })));
  const { status, stderr } = await semap(['build'], project.folder, { NODE_OPTIONS: '--require ./lock.cjs' });
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /remove .*P03.Stats\.txt: another program has it open.*replace .*P01.Stats\.txt.*build again/s,
  );
  const now = contents(project.out);
  const unchanged = Object.keys(now).filter((path) => now[path] && now[path] === old[path]);
  expect(unchanged.sort()).toEqual([join('/P01/Stats.txt'), join('/P03/Stats.txt')]);
  await expectAsClean(project);
});

test("clean removes what a build by the original's flags left, from wherever it is run", async () => {
  const { folder, file, out, write } = makeProject();
  await semap('--savedir Save --contentdir Content --outdir maps --cropend --endsize 64'.split(' '), folder);
  const copy = temporaryFolder();
  cpSync(out, copy, { recursive: true });
  expect(existsSync(join(out, '.semap'))).toBe(true);
  for (const [args, cwd] of [
    [[], folder],
    [[], folder],
    [[], out],
    [['--outdir', 'maps'], folder],
  ]) {
    cpSync(copy, out, { recursive: true });
    write({ 'maps/mine.txt': 'mine' });
    expect(await semap(['clean', ...args], cwd)).toMatchObject({ status: 0, stderr: '' });
    expect(readdirSync(out)).toEqual(['mine.txt']);
    // Only the first round has a project file.
    rmSync(file, { force: true });
  }
});
