import { dirname, join, resolve } from 'node:path';
import type { Config } from '../../api/config.js';
import type { Context } from '../../api/context.js';
import { SemapError } from '../../api/errors.js';
import { hashBytes } from '../../storage/cache/hash.js';
import { packageFile } from '../../storage/package.js';
import { expandPath } from '../config/expand-path.js';
import { bundleUrl } from './bundle-file.js';
import { importBundle } from './instantiate.js';
import type { PluginRef } from './ref.js';

export type Settings = Pick<Config, 'root' | 'hookTimeout'> & { cache?: string };

export const isFileName = (name: string): boolean => /^[.~/%$]|\\|^[a-z]:|\.[cm]?[jt]s$/i.test(name);

/** The `package.json` of an installed package, looked for as Node does. */
function manifestOf(name: string, root: string, context: Context): string | undefined {
  const [scope, inner] = name.split('/');
  for (let folder = root; ; folder = dirname(folder)) {
    const path = join(folder, 'node_modules', scope.startsWith('@') ? `${scope}/${inner}` : scope, 'package.json');
    if (context.kind(path)) return path;
    if (folder === dirname(folder)) return undefined;
  }
}

export const mayBeExternal = (name: string, root: string, context: Context): boolean =>
  isFileName(name) || manifestOf(name, root, context) !== undefined;

async function findEntry(name: string, root: string, context: Context): Promise<string | undefined> {
  if (isFileName(name)) {
    const path = resolve(root, expandPath(name, context.env));
    if (context.kind(path) === 'file') return path;
    for (const ending of ['.js', '.mjs', '.ts', '/index.js', '/index.ts'])
      if (context.kind(path + ending) === 'file') return path + ending;
  }
  const manifest = /^[\w@]/.test(name) && manifestOf(name, root, context);
  if (!manifest) return undefined;
  context.depend(manifest);
  return (await import('./bundle.js')).findPackage(name, root);
}

async function inTime<T>(work: Promise<T>, name: string, seconds: number): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    const message = `The plugin ${name} did not finish loading in ${seconds} seconds.`;
    timer = setTimeout(() => reject(new SemapError(message)), seconds * 1000);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Makes a plugin file or package ready to import. Gives nothing if there is none of that name. */
export async function loadExternal(
  name: string,
  { root, cache, hookTimeout }: Settings,
  context: Context,
): Promise<Pick<PluginRef, 'name' | 'sourceHash' | 'url'> | undefined> {
  // The key has semap's own location, because the bundle imports semap from there.
  const bundled = await context.memo(`plugin ${name} ${hashBytes(packageFile(''))}`, async (inner) => {
    const entry = await findEntry(name, root, inner);
    return entry ? (await import('./bundle.js')).bundle(name, entry, root, inner) : null;
  });
  if (!bundled) return undefined;
  const url = bundleUrl(name, bundled.code, cache);
  await inTime(importBundle(name, url), name, hookTimeout);
  return { name, sourceHash: bundled.sourceHash, url };
}
