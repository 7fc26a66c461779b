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
