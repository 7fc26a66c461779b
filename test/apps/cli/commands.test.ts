import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { initPlugin } from '../../../src/apps/cli/init-plugin.js';
import { filesIn, semap } from '../../support/cli.js';
import { temporaryFolder } from '../../support/folders.js';
import { repository } from '../../support/needs.js';
import { makeProject, ROUTE } from '../../support/world.js';

const SMALL = { crop: 'none', layers: ['shade', 'paths'], outputs: ['tilemap'] };

test('build says what it built and why, and where the maps are', async () => {
  const project = makeProject({ config: SMALL });
  expect((await semap(['build'], project.folder)).stdout).toMatch(
    /Reading the save.*Built 4 sheets.*The maps are in maps\n$/s,
  );
  project.setPoints(ROUTE.with(7, { ...ROUTE[7], at: [-1, 71] }));
  const { stdout } = await semap(['build'], project.folder);
  expect(stdout).toMatch(/ {2}P03 +.*changed.*Built 2 sheets.*2 unchanged/s);
  expect(stdout).not.toContain('P01');
});

test('an unchanged build imports no package at all', async () => {
  const hooks = `export function resolve(name, context, next) {
    if (/^[@a-z][^:]*$/.test(name)) throw new Error('imported ' + name);
    return next(name, context);
  }`;
  const register = "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);";
  const { folder } = makeProject({ config: SMALL, files: { 'hooks.mjs': hooks, 'register.mjs': register } });
  const env = { NODE_OPTIONS: `--import ${pathToFileURL(join(folder, 'register.mjs'))}` };
  for (const args of [['build'], ['Save', '--contentdir', 'Content', '--outdir', 'flags', '--cropend']]) {
    await semap(args, folder);
    expect(await semap(args, folder, env)).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/^Up to date/),
    });
  }
});

test('with --json, standard output is one JSON value, even if a plugin logs or leaves a timer', async () => {
  const plugin = `console.log('loaded'); setInterval(() => {}, 1000);
    export default () => ({ name: 'noisy', draw() { process.stdout.write('drawn'); }, paint() { console.log('painted'); } });`;
  const { folder, file } = makeProject({ config: { ...SMALL, layers: ['./noisy.js'] }, files: { 'noisy.js': plugin } });
  const { status, stdout, stderr } = await semap(['build', '-c', file, '--json', 'P02'], temporaryFolder());
  expect(JSON.parse(stdout)).toMatchObject({
    sheets: [{ name: 'P02', status: 'built', files: ['P02/tilemap.png'] }],
    warnings: [],
  });
  expect([status, stderr]).toEqual([0, expect.stringContaining('drawn')]);
  expect(filesIn(join(folder, 'maps'))).toEqual(['P02/tilemap.png']);
});

test('a failure is exit status 1 with no stack, and under --json still one JSON value', async () => {
  const { status, stdout, stderr } = await semap(['build', '--json', '--save', './Gone'], makeProject().folder);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).error).toContain('Gone');
  expect(stderr).toMatch(/^Error: .*Gone/);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  [['biuld'], /Did you mean "build"/],
  [['build', '--froce'], /Did you mean "--force"/],
  [['build', '-c'], /-c needs a value/],
  [['clean', 'everything'], /"everything"/],
  [['check'], /^semap\.yaml:1:1: .*Did you mean "title"/],
  [['--nosuchflag'], /--nosuchflag/],
])('semap %j is exit status 2', async (args, message) => {
  const result = await semap(args, temporaryFolder({ 'semap.yaml': 'titel: a\nsave: w' }));
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('help and the version need no project', async () => {
  const run = async (...args) => (await semap(args, temporaryFolder())).stdout;
  for (const args of [[], ['/?']]) expect(await run(...args)).toMatch(/ {2}build .*--savedir/s);
  expect(await run('build', '--help')).toMatch(/^Usage: semap build.*--force/s);
  expect((await run('--version')).trim()).toBe(
    JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8')).version,
  );
});

test('check names the planet and its files, and draws nothing', async () => {
  const { folder, out } = makeProject();
  const { status, stdout } = await semap(['check'], folder);
  expect(status).toBe(0);
  expect(stdout).toMatch(/EarthLike.*front\.png.*P03/s);
  expect(existsSync(out)).toBe(false);
});

test("clean removes the cache and semap's files, and no others", async () => {
  const { folder, out } = makeProject({ config: SMALL, files: { 'maps/P01/mine.txt': 'mine' } });
  await semap(['build'], folder);
  expect(await semap(['clean'], folder)).toMatchObject({ status: 0, stdout: expect.stringContaining('4 files') });
  expect(filesIn(out)).toEqual(['P01/mine.txt']);
  expect(existsSync(join(folder, '.semap'))).toBe(false);
});

test.each(['rings', 'rings.ts'])('the starter plugin %s draws, and is never overwritten', async (name) => {
  const project = makeProject({ config: SMALL });
  const picture = async () => {
    expect(await semap(['build', 'all'], project.folder)).toMatchObject({ status: 0, stderr: '' });
    return readFileSync(join(project.out, 'tilemap.png'));
  };
  const without = await picture();
  const { path } = await initPlugin(name, project.folder);
  project.setConfig({ ...SMALL, layers: [...SMALL.layers, path] });
  expect(await picture()).not.toEqual(without);
  await expect(initPlugin(name, project.folder)).rejects.toThrow(/exists already/);
  await expect(initPlugin(`../${name}`, project.folder)).rejects.toThrow(/cannot name a plugin/);
});
