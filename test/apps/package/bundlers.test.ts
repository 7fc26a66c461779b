import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { rollup } from 'rollup';
import { build, createServer } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import rollupPlugin from '../../../dist/rollup.js';
import vitePlugin from '../../../dist/vite.js';
import { filesIn } from '../../support/cli.js';
import { makeProject, ROUTE } from '../../support/world.js';

const CONFIG = {
  crop: 'none',
  layers: ['shade', 'paths'],
  outputs: ['tilemap', 'stats'],
  notes: 'notes.md',
  chapters: [{ name: 'Trip #1', parts: 'P01-02' }],
};
const FILES = {
  'package.json': '{ "type": "module" }',
  'notes.md': '',
  'main.js': "import { sheets } from 'virtual:semap'; globalThis.sheets = sheets;",
};
const project = () => makeProject({ config: CONFIG, files: FILES });

/** Runs a bundle, and gives what it got from `virtual:semap`. */
async function sheetsOf(file) {
  await import(pathToFileURL(file).href);
  return Object.fromEntries(globalThis.sheets.map((sheet) => [sheet.name, sheet]));
}

function expectMaps(dist, out, sheets, toPath) {
  expect(filesIn(join(dist, 'maps'))).toEqual(filesIn(out));
  expect(readFileSync(toPath(sheets['Trip #1'].url))).toEqual(readFileSync(join(out, 'Trip #1/tilemap.png')));
  const kilometres = (sheets.P02.stats.distance / 1000).toFixed(2);
  expect(readFileSync(toPath(sheets.P02.files['Stats.txt']), 'utf8')).toContain(`travelled: ${kilometres}km`);
}

test('Rollup emits the maps, with URLs that lead to them, and watches the save', async () => {
  const { folder, out, save } = project();
  const bundle = await rollup({ input: join(folder, 'main.js'), plugins: [rollupPlugin({ cwd: folder, workers: 0 })] });
  await bundle.write({ dir: join(folder, 'dist'), entryFileNames: 'js/main.js' });
  expectMaps(join(folder, 'dist'), out, await sheetsOf(join(folder, 'dist/js/main.js')), fileURLToPath);
  expect(bundle.watchFiles).toContain(join(save, 'Sandbox.sbc'));
});

test.each(['/series/', './'])(
  'Vite with no options finds semap.yaml and emits the maps under the base %s',
  async (base) => {
    const { folder, out } = project();
    const dist = join(folder, 'dist');
    const rollupOptions = { input: join(folder, 'main.js'), output: { entryFileNames: 'js/main.js' } };
    await build({ root: folder, base, logLevel: 'silent', plugins: [vitePlugin()], build: { rollupOptions } });
    const toPath =
      base === './' ? fileURLToPath : (url) => join(dist, decodeURIComponent(url.replace(/^\/series\//, '')));
    expectMaps(dist, out, await sheetsOf(join(dist, 'js/main.js')), toPath);
  },
);

test("Vite's dev server serves the maps, and reloads when the save or the notes change", async () => {
  const { folder, out, setPoints, write } = project();
  const plugins = [vitePlugin({ workers: 0 })];
  const server = await createServer({
    root: folder,
    base: '/series/',
    logLevel: 'silent',
    plugins,
    server: { host: '127.0.0.1', port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const sent = vi.spyOn(server.ws, 'send');
  const get = (path) => fetch(new URL(path, server.resolvedUrls.local[0]));
  async function sheets() {
    const code = await (await get('@id/__x00__virtual:semap')).text();
    return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).sheets;
  }
  async function afterReload(change) {
    sent.mockClear();
    change();
    await vi.waitFor(() => expect(sent).toHaveBeenCalledWith({ type: 'full-reload' }), 30_000);
    return sheets();
  }

  const response = await get((await sheets()).find(({ name }) => name === 'Trip #1').url);
  expect(response.headers.get('content-type')).toBe('image/png');
  expect(Buffer.from(await response.arrayBuffer())).toEqual(readFileSync(join(out, 'Trip #1/tilemap.png')));
  const further = [...ROUTE, { name: 'P04.00.00.00', at: [-9, 88] }];
  expect((await afterReload(() => setPoints(further))).at(-1).name).toBe('P04');
  expect((await afterReload(() => write({ 'notes.md': '# P04 Onward\n' }))).at(-1).title).toBe('Onward');
});
