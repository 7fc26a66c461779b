import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = new URL('../', import.meta.url);

/** Imports one of the project's TypeScript files that the package does not export. Node 20 cannot, by itself. */
export async function importSource(path) {
  const bundle = new URL(`node_modules/.cache/semap/${path}.mjs`, root);
  await build({
    entryPoints: [fileURLToPath(new URL(path, root))],
    outfile: fileURLToPath(bundle),
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  return import(bundle.href);
}

/** The code that writes made-up worlds. A world made by other code is out of date. */
export function sourcesOfWorlds() {
  const folder = new URL('src/apps/example/', root);
  return readdirSync(folder)
    .sort()
    .map((name) => readFileSync(new URL(name, folder)));
}
