// Compiles schemas while the package is built, which spares every run the 80 ms of ajv's compiler.
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { readSchemas } from './schemas.mjs';

async function validatorsModule() {
  const { AJV_OPTIONS, hashJson, projectSchema, schemas } = await readSchemas();
  const all = [projectSchema, ...Object.values(schemas).flatMap(Object.values)].filter(Boolean);
  const byHash = new Map(all.map((schema) => [hashJson(schema), schema]));
  const ajv = new Ajv({ ...AJV_OPTIONS, code: { source: true, esm: true } });
  for (const [hash, schema] of byHash) ajv.addSchema(schema, hash);
  const hashes = [...byHash.keys()];
  const imports = new Set();
  // Even as a module, ajv's code asks for its few run-time functions with require().
  const code = standalone(ajv, Object.fromEntries(hashes.map((hash) => [`v${hash}`, hash]))).replace(
    /require\("(ajv\/dist\/runtime\/(\w+))"\)/g,
    (_, path, name) => {
      imports.add(`import ${name}Module from '${path}.js';`);
      return `${name}Module`;
    },
  );
  return [...imports, code, `export const precompiled = { ${hashes.map((hash) => `'${hash}': v${hash}`)} };`].join(
    '\n',
  );
}

/** An esbuild plugin that fills src/project/config/precompiled.ts. */
export const precompile = {
  name: 'precompile',
  setup(build) {
    build.onLoad({ filter: /config[\\/]precompiled\.ts$/ }, async () => ({ contents: await validatorsModule() }));
  },
};
