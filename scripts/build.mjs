// Bundles the source into dist/. A few chunks start much sooner than hundreds of modules.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildSite } from './build-site.mjs';
import { compileWasm } from './compile-wasm.mjs';
import { precompile } from './precompile.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** Changes with any change to the code, so that a cache written by other code is a miss. */
function buildId() {
  const hash = createHash('sha1').update(readFileSync('package.json'));
  for (const folder of ['src', 'plugins']) {
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    for (const path of files.map((file) => join(file.parentPath, file.name)).sort()) hash.update(readFileSync(path));
  }
  return hash.digest('hex').slice(0, 10);
}

const entries = {
  index: 'src/index.ts',
  cli: 'src/cli/main.ts',
  vite: 'src/bundlers/vite.ts',
  rollup: 'src/bundlers/rollup.ts',
  worker: 'src/workers/worker.ts',
};

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file))),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  alias: { semap: './src/index.ts' },
  define: { SEMAP_BUILD: JSON.stringify(`${JSON.parse(readFileSync('package.json', 'utf8')).version}+${buildId()}`) },
  plugins: [precompile],
  logLevel: 'warning',
});
await compileWasm();
await buildSite();
