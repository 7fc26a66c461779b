import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { filesIn } from '../../support/cli.js';
import { temporaryFolder } from '../../support/folders.js';
import { needsProgram, repository } from '../../support/needs.js';
import { makeProject } from '../../support/world.js';

const hasGit = needsProgram('git') && existsSync(join(repository, '.git'));

/** Without what `npm test` tells its children about this checkout. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|prefix$/i.test(name)));

async function run(cwd, program, ...args) {
  const shell = process.platform === 'win32' && program === 'npm';
  return (await promisify(execFile)(program, args, { cwd, env, shell, maxBuffer: 1 << 24 })).stdout;
}

const PLUGIN = `import { isMainThread } from 'node:worker_threads';
import { definePlugin } from 'semap';
export default definePlugin(() => ({ name: 'where', paint: (_, { warn }) => warn(isMainThread ? 'main' : 'worker') }));`;

const SCRIPT = `import { type BuildResult, build } from 'semap';
import rollup from 'semap/rollup';
import vite from 'semap/vite';
const result: BuildResult = await build({ workers: 1, force: true });
console.log(JSON.stringify([result.warnings, vite().name, rollup().name]));`;

const PAGE = `/// <reference types="semap/virtual" />
import { sheets } from 'virtual:semap';
export const distance: number = sheets[0].stats.distance;
// @ts-expect-error
export const wrong: string = sheets[0].stats.distance;`;

async function installAndBuild(source) {
  const layers = ['shade', 'contour', 'paths', 'annotations', './where.ts'];
  const files = { 'package.json': '{ "type": "module" }', 'where.ts': PLUGIN, 'script.ts': SCRIPT, 'page.ts': PAGE };
  const { folder, out } = makeProject({ config: { layers }, files });
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  await run(folder, 'npm', 'exec', '--no', '--', 'semap', 'build');
  expect(existsSync(join(out, 'P03/tilemap.png'))).toBe(true);
  for (const bundler of ['vite', 'rollup']) expect(readdirSync(join(folder, 'node_modules'))).not.toContain(bundler);

  const tsc = join(repository, 'node_modules/typescript/bin/tsc');
  await run(
    folder,
    process.execPath,
    tsc,
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    'script.ts',
    'page.ts',
  );
  expect(JSON.parse(await run(folder, process.execPath, 'script.js'))).toEqual([
    [expect.stringContaining('worker')],
    'semap',
    'semap',
  ]);
}

/** Installs into a prefix of its own, and uses every command that needs files of the package. */
async function installGloballyAndUse(source) {
  const { folder, out } = makeProject({ config: { layers: ['./where.ts'] }, files: { 'where.ts': PLUGIN } });
  const prefix = temporaryFolder();
  await run(folder, 'npm', 'install', '--global', '--prefix', prefix, '--prefer-offline', '--no-audit', source);
  const command = join(prefix, process.platform === 'win32' ? 'node_modules/semap/dist/cli.js' : 'bin/semap');
  await run(folder, process.execPath, command, 'build');
  expect(existsSync(join(out, 'P03/tilemap.png'))).toBe(true);
  await run(folder, process.execPath, command, 'mod', join(folder, 'Mod'));
  expect(filesIn(join(folder, 'Mod')).some((path) => path.endsWith('.cs'))).toBe(true);
  const installed = join(dirname(realpathSync(command)), '..');
  expect(installed.startsWith(realpathSync(prefix))).toBe(true);
  for (const path of ['dist/app/index.html', 'examples/semap.yaml', 'examples/notes', 'examples/plugins'])
    expect(existsSync(join(installed, path)), path).toBe(true);
}

/** Packing builds, so it is done on a copy: other tests are using this checkout's dist. */
const copy = temporaryFolder();
beforeAll(async () => {
  if (!hasGit) return;
  const files = await run(repository, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0'))
    if (file && existsSync(join(repository, file))) cpSync(join(repository, file), join(copy, file));
  await run(copy, 'git', 'init', '-q');
  await run(copy, 'git', 'add', '-A');
  await run(
    copy,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'Copy',
  );
});

test.skipIf(!hasGit)('the tarball is lean, and works outside the checkout', { timeout: 600_000 }, async () => {
  symlinkSync(join(repository, 'node_modules'), join(copy, 'node_modules'), 'junction');
  const [{ filename, files, size }] = JSON.parse(await run(copy, 'npm', 'pack', '--json'));
  const paths = files.map(({ path }) => path);
  expect(paths).toEqual(
    expect.arrayContaining(['dist/cli.js', 'dist/types/src/index.d.ts', 'semap.config.schema.json']),
  );
  expect(paths.some((path) => path.startsWith('fonts/'))).toBe(true);
  expect(paths.filter((path) => /^(src|plugins|test|bench|scripts)\/|\.map$/.test(path))).toEqual([]);
  const linked = [...readFileSync(join(copy, 'README.md'), 'utf8').matchAll(/\]\((docs\/[^)#]+)/g)].map(
    (match) => match[1],
  );
  expect(paths).toEqual(expect.arrayContaining(linked));
  expect(size).toBeLessThan(7_000_000);
  await installAndBuild(join(copy, filename));
  await installGloballyAndUse(join(copy, filename));
});

test.skipIf(!hasGit)('an install from a git URL builds itself, and works', { timeout: 600_000 }, async () => {
  await installAndBuild(`git+${pathToFileURL(copy).href}`);
});

const isThorough = Boolean(process.env.SEMAP_REQUIRE_ALL);
if (!isThorough) process.stderr.write('Skipping the slow global install from git. SEMAP_REQUIRE_ALL=1 runs it.\n');

test.skipIf(!hasGit || !isThorough)('so does a global one', { timeout: 600_000 }, async () => {
  await installGloballyAndUse(`git+${pathToFileURL(copy).href}`);
});
