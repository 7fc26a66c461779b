import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { ConfigError, SemapError } from '../../../src/api/errors.js';
import { loadConfig } from '../../../src/apps/library/load-config.js';
import { instantiate } from '../../../src/project/loader/instantiate.js';
import { resolvePlugins } from '../../../src/project/loader/resolve.js';
import { createContext } from '../../../src/storage/cache/recorder.js';
import { builtIns } from '../../support/built-ins.js';
import { temporaryFolder, writeTree } from '../../support/folders.js';

const project = (keys, files) => temporaryFolder({ 'semap.yaml': `save: w\n${keys}`, ...files });

async function resolve(cwd) {
  const config = await loadConfig({ cwd });
  return { config, refOf: await resolvePlugins(config, builtIns, createContext(config)) };
}

async function firstLayer(cwd) {
  const { config, refOf } = await resolve(cwd);
  const ref = structuredClone(refOf(config.layers[0], 'layer'));
  return { ref, plugin: await instantiate(ref, builtIns) };
}

const WITH_SCHEMA = `import { definePlugin } from 'semap';
export default definePlugin((options) => ({ name: 'ring', options }), {
  type: 'object', additionalProperties: false,
  properties: { radius: { type: 'number', minimum: 1 }, color: { type: 'string', default: 'red' } },
});`;

test.each([
  ['a.js', "export default (options) => ({ name: 'a', value: options.n });"],
  ['a.mjs', "const n = await 0; export default (options) => ({ name: 'a', value: options.n + n });"],
  ['a.ts', "enum E { A } export default (options: { n: number }) => ({ name: 'a', value: options.n + E.A });"],
  ['a.cjs', "require('node:fs'); module.exports = (options) => ({ name: 'a', value: options.n });"],
])('%s loads with no build step and no package.json', async (file, code) => {
  const { plugin } = await firstLayer(project(`layers: [./${file}: { n: 7 }]`, { [file]: code }));
  expect(plugin).toEqual({ name: 'a', value: 7 });
});

test("a plugin imports 'semap' with no local install, and gets its schema's defaults", async () => {
  const { plugin } = await firstLayer(project('layers: [./ring.js: { radius: 2 }]', { 'ring.js': WITH_SCHEMA }));
  expect(plugin.options).toEqual({ radius: 2, color: 'red' });
});

test('wrong options point into the project file, all at once', async () => {
  const folder = project('layers:\n  - ./ring.js: { radius: 0, colour: blue }\n  - ./gone.js', {
    'ring.js': WITH_SCHEMA,
  });
  const error = await resolve(folder).catch((error) => error);
  expect(error).toBeInstanceOf(ConfigError);
  expect(error.message).toMatch(
    /yaml:3:26: .*at least 1.*yaml:3:29: .*Did you mean "color".*yaml:4:5: .*no plugin file/s,
  );
});

test('an edit to an imported file gives new code, and the old bundle goes', async () => {
  const folder = project('layers: [./a.ts]', {
    'a.ts': "import { value } from './lib/b.js'; export default () => ({ name: 'a', value });",
    'lib/b.ts': "import data from './c.json'; export const value: number = data.n;",
    'lib/c.json': '{ "n": 1 }',
  });
  const before = await firstLayer(folder);
  writeTree(folder, { 'lib/c.json': '{ "n": 2 }' });
  const after = await firstLayer(folder);
  expect([before.plugin.value, after.plugin.value]).toEqual([1, 2]);
  expect(after.ref.sourceHash).not.toBe(before.ref.sourceHash);
  expect(readdirSync(join(folder, '.semap/plugins'))).toHaveLength(1);
});

test('each file knows where it lies, yet the hash does not depend on that', async () => {
  const first = project('layers: [./a.js]', {
    'a.js': "import { here } from './lib/b.js'; export default () => ({ name: 'a', here });",
    'lib/b.js': 'export const here = import.meta.url;',
  });
  const before = await firstLayer(first);
  const second = temporaryFolder();
  cpSync(first, second, { recursive: true });
  const after = await firstLayer(second);
  expect(fileURLToPath(after.plugin.here)).toBe(join(second, 'lib/b.js'));
  expect(after.ref.sourceHash).toBe(before.ref.sourceHash);
});

test('a package loads by name, and the packages that it imports stay where they are', async () => {
  const folder = project('layers: ["@me/layer"]', {
    'node_modules/@me/layer/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
    'node_modules/@me/layer/main.js': "import value from 'native'; export default () => ({ name: 'a', value });",
    'node_modules/native/package.json': '{}',
    'node_modules/native/index.js': "module.exports = require(['.', 'for-this-platform'].join('/'));",
    'node_modules/native/for-this-platform.js': 'module.exports = 42;',
  });
  expect((await firstLayer(folder)).plugin.value).toBe(42);
});

test('an edit inside a linked package is noticed', async () => {
  const linked = temporaryFolder({
    'package.json': '{}',
    'index.js': "export { default } from './b.js';",
    'b.js': 'export default 1;',
  });
  const folder = project('layers: [./a.js]', {
    'a.js': "import value from 'linked'; export default () => ({ name: 'a', value });",
    'node_modules/.keep': '',
  });
  symlinkSync(linked, join(folder, 'node_modules/linked'), 'junction');
  await firstLayer(folder);
  writeTree(linked, { 'b.js': 'export default 2;' });
  expect((await firstLayer(folder)).plugin.value).toBe(2);
});

test('a damaged bundle is written again, and an unwritable cache is no obstacle', async () => {
  const files = { 'a.js': "export default () => ({ name: 'a' });" };
  const folder = project('layers: [./a.js]', files);
  const bundle = fileURLToPath((await firstLayer(folder)).ref.url);
  const whole = readFileSync(bundle);
  writeFileSync(bundle, whole.subarray(0, 20));
  await firstLayer(folder);
  expect(readFileSync(bundle)).toEqual(whole);
  expect((await firstLayer(project('layers: [./a.js]', { ...files, '.semap': 'a file' }))).plugin.name).toBe('a');
});

test('an entry of plugins supplies a projection by its own name', async () => {
  const files = { 'p.js': "export default () => ({ name: 'polar', project() {} });" };
  const { config, refOf } = await resolve(
    project('plugins: [./p.js: { a: 1 }]\nprojection: { name: polar, b: 2 }', files),
  );
  expect(refOf(config.projection, 'projection')).toMatchObject({ name: './p.js', options: { a: 1, b: 2 } });
  await expect(resolve(project('plugins: [./p.js]\nprojection: pollar', files))).rejects.toThrow(
    /3:13: .*Did you mean "polar"/,
  );
});

test.each([
  ['export default (', /a\.js:1:17: /],
  ["import './gone.js';", /a\.js:1:8: .*gone\.js/],
  ["throw new Error('boom');", /\.\/a\.js failed while its file was loaded: boom/],
  ["export default { name: 'a' };", /\.\/a\.js must have a function as its default export/],
  ['export default () => ({});', /\.\/a\.js must return an object with a name/],
  ["export default async () => ({ name: 'a' });", /\.\/a\.js must not be async/],
  ["export default Object.assign(() => ({}), { schema: { type: 'numbr' } });", /schema of the plugin \.\/a\.js/],
  ['await new Promise(() => {});', /\.\/a\.js did not finish loading/],
])('the plugin `%s` fails with its name and the cause', async (code, message) => {
  const timeout = code.startsWith('await') ? '\nhookTimeout: 0.1' : '';
  const error = await firstLayer(project(`layers: [./a.js]${timeout}`, { 'a.js': code })).catch((error) => error);
  expect(error).toBeInstanceOf(SemapError);
  expect(error.message).toMatch(message);
});
