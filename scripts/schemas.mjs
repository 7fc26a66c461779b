// Reads the project's schema and every built-in plugin's from the TypeScript source.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

const ENTRY = `
  export { builtIns, defaults } from './plugins/index.ts';
  export { hashJson } from './src/storage/cache/hash.ts';
  export { projectSchema } from './src/project/config/project-schema.ts';
  export { AJV_OPTIONS } from './src/project/config/validator.ts';`;

/** The exports above, and `schemas[role][name]`. */
export async function readSchemas() {
  // Inside the checkout, so that the bundle finds the packages that it imports.
  mkdirSync(join(root, 'node_modules/.cache'), { recursive: true });
  const outdir = mkdtempSync(join(root, 'node_modules/.cache/schemas-'));
  try {
    await build({
      stdin: { contents: ENTRY, resolveDir: root },
      outfile: join(outdir, 'schemas.mjs'),
      absWorkingDir: root,
      bundle: true,
      format: 'esm',
      platform: 'node',
      packages: 'external',
      alias: { 'semap/plugin': './src/plugin.ts' },
      logLevel: 'error',
    });
    const source = await import(pathToFileURL(join(outdir, 'schemas.mjs')).href);
    const schemas = {};
    for (const [role, loaders] of Object.entries(source.builtIns)) {
      schemas[role] = {};
      for (const [name, load] of Object.entries(loaders)) schemas[role][name] = (await load()).default.schema;
    }
    return { ...source, schemas };
  } finally {
    rmSync(outdir, { recursive: true, force: true });
  }
}
