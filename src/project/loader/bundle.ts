import { isBuiltin } from 'node:module';
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildFailure, Loader, Message, Plugin } from 'esbuild';
import type { Context } from '../../api/context.js';
import { SemapError } from '../../api/errors.js';
import { hashBytes, hashJson } from '../../storage/cache/hash.js';
import { startEsbuild } from '../../storage/native.js';
import { packageFile } from '../../storage/package.js';

export interface Bundle {
  code: string;
  sourceHash: string;
}

const LOADERS: Record<string, Loader> = {
  '.js': 'js',
  '.mjs': 'js',
  '.cjs': 'js',
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.json': 'json',
};

/** A plugin's imports of semap lead to the copy that is running, whether or not the project has one installed. */
const OWN_ENTRIES: Record<string, string> = { semap: 'dist/index.js', 'semap/plugin': 'dist/plugin.js' };

/** The folder of the installed package that holds a file. */
const packageOf = (path: string): string | undefined =>
  /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0];

/**
 * Replaces a file's references to its own location, so that once bundled it still finds what lies beside its
 * source.
 */
async function withOwnLocation(text: string, path: string, loader: Loader): Promise<string> {
  if (loader === 'json' || !/import\.meta|__dirname|__filename/.test(text)) return text;
  const [file, folder, url] = [path, dirname(path), pathToFileURL(path).href].map((each) => JSON.stringify(each));
  const define = {
    'import.meta.url': url,
    'import.meta.filename': file,
    'import.meta.dirname': folder,
    __filename: file,
    __dirname: folder,
  };
  const { transform } = await startEsbuild();
  // A syntax error is left for the bundler, which reports where it is.
  return transform(text, { loader, define }).then(
    ({ code }) => code,
    () => text,
  );
}

/**
 * Reads every source through the context. Installed packages other than the plugin's own stay where they are, since
 * they may hold native code.
 */
function throughContext(context: Context, root: string, entry: string, hashes: Map<string, string>): Plugin {
  const read = (path: string): string => {
    const text = context.readText(path);
    hashes.set(relative(dirname(entry), path).replaceAll(sep, '/'), hashBytes(text));
    return text;
  };
  const external = (path: string, kind: string) => ({
    path: kind.startsWith('require') ? path : pathToFileURL(path).href,
    external: true,
  });
  return {
    name: 'semap',
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, async ({ path, kind, resolveDir, pluginData }) => {
        if (pluginData || kind === 'entry-point' || isBuiltin(path)) return undefined;
        if (Object.hasOwn(OWN_ENTRIES, path)) return external(packageFile(OWN_ENTRIES[path]), kind);
        if (path.startsWith('.') || isAbsolute(path)) {
          // Records every path that the import could mean, so that a new file at one of them rebuilds the plugin.
          const target = resolve(resolveDir, path);
          const others = extname(target) ? [target.replace(/js$/, 'ts')] : [`${target}.ts`, `${target}.js`];
          for (const candidate of [target, ...others]) context.kind(candidate);
          if (extname(target) !== '.node') return undefined;
          read(target);
          return external(target, kind);
        }
        const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
        if (!found.path) context.kind(join(root, 'node_modules', path));
        const home = packageOf(found.path);
        if (!home || home === packageOf(entry) || !/\.([cm]?js|node)$/.test(found.path)) return undefined;
        for (const file of [found.path, join(home, 'package.json')]) if (context.kind(file)) read(file);
        return external(found.path, kind);
      });
      bundler.onLoad({ filter: /./, namespace: 'file' }, async ({ path }) => {
        const text = read(path);
        const loader = LOADERS[extname(path).toLowerCase()];
        return loader && { contents: await withOwnLocation(text, path, loader), loader };
      });
    },
  };
}

function describe({ location, text }: Message): string {
  if (!location) return text;
  const { file, line, column, lineText } = location;
  return `${file}:${line}:${column + 1}: ${text}\n    ${lineText}\n    ${' '.repeat(column)}^`;
}

const COMMON = { bundle: true, write: false, platform: 'node', format: 'esm', logLevel: 'silent' } as const;

/** The main file of a package that is installed for the project. */
export async function findPackage(name: string, root: string): Promise<string | undefined> {
  let path: string | undefined;
  const finder: Plugin = {
    name: 'find',
    setup: (bundler) =>
      bundler.onStart(async () => {
        path = (await bundler.resolve(name, { kind: 'import-statement', resolveDir: root })).path;
      }),
  };
  const { build } = await startEsbuild();
  await build({ ...COMMON, conditions: [], stdin: { contents: '' }, plugins: [finder] });
  return path && isAbsolute(path) ? path : undefined;
}

/** Bundles a plugin and its imports into one module. Node caches modules, so only a new one makes it load an edit. */
export async function bundle(name: string, entry: string, root: string, context: Context): Promise<Bundle> {
  const hashes = new Map<string, string>();
  const base = JSON.stringify(pathToFileURL(entry).href);
  const { build } = await startEsbuild();
  try {
    const { outputFiles } = await build({
      ...COMMON,
      conditions: [],
      entryPoints: [entry],
      absWorkingDir: root,
      target: 'node20',
      tsconfigRaw: {},
      banner: { js: `const require = (await import('node:module')).createRequire(${base});` },
      plugins: [throughContext(context, root, entry, hashes)],
    });
    return { code: outputFiles[0].text, sourceHash: hashJson([...hashes].sort(([a], [b]) => (a < b ? -1 : 1))) };
  } catch (error) {
    const { errors } = error as BuildFailure;
    if (!errors) throw error;
    throw new SemapError(`The plugin ${name} cannot be loaded.\n${errors.map(describe).join('\n')}`);
  }
}
