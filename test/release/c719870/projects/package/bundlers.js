import { rollup } from 'rollup';
import forRollup from 'semap/rollup';
import forVite from 'semap/vite';
import { build, createServer } from 'vite';

async function sheetsOf(bundle) {
  await import(bundle);
  return globalThis.sheets;
}

const bundle = await rollup({ input: 'main.js', plugins: [forRollup({ config: 'semap.yaml', workers: 0 })] });
await bundle.write({ dir: 'rollup' });

const settings = { configFile: false, base: '/series/', logLevel: 'silent' };
const rollupOptions = { input: 'main.js', output: { entryFileNames: 'main.js' } };
await build({ ...settings, plugins: [forVite()], build: { outDir: 'vite', rollupOptions } });

const server = await createServer({
  ...settings,
  plugins: [forVite({ workers: 0 })],
  server: { host: '127.0.0.1', port: 0 },
});
await server.listen();
const { sheets } = await server.ssrLoadModule('virtual:semap');
const response = await fetch(new URL(sheets[0].url, server.resolvedUrls.local[0]));
await response.arrayBuffer();
await server.close();

const served = `${response.status} ${response.headers.get('content-type')}`;
export default { rollup: await sheetsOf('./rollup/main.js'), vite: await sheetsOf('./vite/main.js'), served };
