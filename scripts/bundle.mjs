// Writes dist/bundle.js, with all of semap's code and the packages that it uses from devDependencies, and the small
// modules that load it. src/apps/start/load-bundle.ts says why it is one script.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { writeLicences } from './licences.mjs';
import { precompile } from './precompile.mjs';

const LIBRARIES = {
  index: './src/index.ts',
  plugin: './src/plugin.ts',
  vite: './src/apps/bundlers/vite.ts',
  rollup: './src/apps/bundlers/rollup.ts',
};
const PROGRAMS = { cli: './src/apps/cli/main.ts', worker: './src/apps/worker.ts' };

const NODE = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

const loadersImport = {
  name: 'import-module',
  setup(build) {
    build.onLoad({ filter: /import-module\.ts$/ }, () => ({ contents: 'export const importModule = LOADERS_IMPORT;' }));
  },
};

/** Gives every `import('sharp')` the plain error of src/storage/native.ts. */
const sharpThroughLoader = {
  name: 'sharp',
  setup(build) {
    const contents = "module.exports = require('./src/storage/native.ts').loadNative('sharp');";
    build.onResolve({ filter: /^sharp$/ }, ({ path }) => ({ path, namespace: 'native' }));
    build.onLoad({ filter: /./, namespace: 'native' }, () => ({ contents, resolveDir: '.' }));
  },
};

/**
 * One letter beyond ASCII would make every thread hold the script in two bytes to a letter. esbuild escapes all but
 * those in regular expressions and in their `String.raw` sources, where an escape means the same.
 */
const escaped = (code) =>
  code.replace(/[\u0080-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** The text of the function that load-bundle.ts calls. */
async function bundleText(buildId) {
  const entries = Object.entries({ ...LIBRARIES, ...PROGRAMS }).map(
    ([name, path]) => `${name}: () => require('${path}')`,
  );
  const { outputFiles, metafile } = await build({
    ...NODE,
    stdin: { contents: `module.exports = { ${entries} };`, resolveDir: '.' },
    format: 'cjs',
    write: false,
    metafile: true,
    legalComments: 'none',
    minifyWhitespace: true,
    lineLimit: 200,
    external: Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies),
    // For Node, yaml has only CommonJS; its other build is the same code as modules.
    alias: { 'semap/plugin': './src/plugin.ts', yaml: './node_modules/yaml/browser/index.js' },
    define: { SEMAP_BUILD: JSON.stringify(buildId), 'import.meta.url': 'BUNDLE_URL' },
    supported: { 'dynamic-import': false },
    plugins: [precompile, loadersImport, sharpThroughLoader],
  });
  writeLicences(Object.keys(metafile.inputs), 'dist/LICENSES.md');
  const code = escaped(outputFiles[0].text);
  return `(function (require, BUNDLE_URL, LOADERS_IMPORT) { 'use strict'; const module = {};\n${code}return module.exports; })\n`;
}

export async function writeBundle(buildId) {
  const text = await bundleText(buildId);
  writeFileSync('dist/bundle.js', text);
  const hash = createHash('sha1').update(text).digest('hex').slice(0, 16);
  await build({
    ...NODE,
    stdin: {
      contents: "export * from './load-bundle.ts'; export * from './tune-engine.ts';",
      resolveDir: 'src/apps/start',
    },
    format: 'esm',
    outfile: 'dist/start.js',
    define: { BUNDLE_HASH: JSON.stringify(hash) },
  });

  const start = "import { loadBundle, tuneEngine } from './start.js';\n";
  const command = `#!/usr/bin/env node\n${start}tuneEngine();\nloadBundle({ keepsCode: true }).cli();\n`;
  writeFileSync('dist/cli.js', command, { mode: 0o755 });
  writeFileSync('dist/worker.js', `${start}loadBundle().worker();\n`);
  const entries = (await import('../dist/start.js')).loadBundle();
  for (const name of Object.keys(LIBRARIES)) {
    const exports = Object.keys(entries[name]()).map((key) =>
      key === 'default' ? 'export default entry.default;\n' : `export const ${key} = entry.${key};\n`,
    );
    writeFileSync(`dist/${name}.js`, `${start}const entry = loadBundle().${name}();\n${exports.join('')}`);
  }
}
