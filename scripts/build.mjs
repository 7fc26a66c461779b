// Bundles the source into dist/, with the packages that it uses from devDependencies. A few chunks start much sooner
// than hundreds of modules.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildApp } from './build-app.mjs';
import { buildSite } from './build-site.mjs';
import { compileWasm } from './compile-wasm.mjs';
import { writeLicences } from './licences.mjs';
import { precompile } from './precompile.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** Changes with any change to the code, so that a cache written by other code is a miss. */
function buildId() {
  const hash = createHash('sha1').update(readFileSync('package.json')).update(readFileSync('package-lock.json'));
  for (const folder of ['src', 'plugins']) {
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    for (const path of files.map((file) => join(file.parentPath, file.name)).sort()) hash.update(readFileSync(path));
  }
  return hash.digest('hex').slice(0, 10);
}

const entries = {
  index: 'src/index.ts',
  plugin: 'src/plugin.ts',
  cli: 'src/apps/cli/main.ts',
  vite: 'src/apps/bundlers/vite.ts',
  rollup: 'src/apps/bundlers/rollup.ts',
  worker: 'src/apps/worker.ts',
};

rmSync('dist', { recursive: true, force: true });
const { version, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const { metafile } = await build({
  entryPoints: entries,
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies),
  metafile: true,
  // For Node, yaml has only CommonJS; its other build is the same code as modules.
  alias: { 'semap/plugin': './src/plugin.ts', yaml: './node_modules/yaml/browser/index.js' },
  define: { SEMAP_BUILD: JSON.stringify(`${version}+${buildId()}`) },
  plugins: [precompile],
  logLevel: 'warning',
});
writeLicences(Object.keys(metafile.inputs), 'dist/LICENSES.md');
await compileWasm();
await buildSite();
await buildApp();
