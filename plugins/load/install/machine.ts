import { realpathSync } from 'node:fs';
import path, { type PlatformPath } from 'node:path';
import type { Context, FolderEntry } from 'semap/plugin';
import { steamFoldersInRegistry } from './registry.js';

/** The search for the game's folders sees the computer only through this, so that tests can supply a made-up one. */
export interface Machine extends Pick<Context, 'env' | 'kind' | 'list' | 'readText'> {
  platform: string;
  path: PlatformPath;
  /** Where the Windows registry says that Steam is. */
  registry(): Promise<string[]>;
  /** A path with its links followed. On Linux several lead to one Steam folder. */
  realPath(path: string): string;
}

function realPath(given: string): string {
  try {
    return realpathSync.native(given);
  } catch {
    return given;
  }
}

export const thisMachine = ({ env, kind, list, readText }: Context): Machine => ({
  platform: process.platform,
  path,
  registry: steamFoldersInRegistry,
  realPath,
  env,
  kind,
  list,
  readText,
});

/** The path below `folder`, in whatever letter case the disk has it. */
export function findPath(
  machine: Machine,
  folder: string,
  names: string[],
  kind: FolderEntry['kind'],
): string | undefined {
  const exact = machine.path.join(folder, ...names);
  const found = machine.kind(exact);
  if (found === kind) return exact;
  if (found || !names.length || machine.platform === 'win32') return undefined;
  const [first, ...rest] = names;
  const matches = machine.list(folder).filter((entry) => entry.name.toLowerCase() === first.toLowerCase());
  for (const { name } of matches) {
    const below = findPath(machine, machine.path.join(folder, name), rest, kind);
    if (below) return below;
  }
  return undefined;
}

/** A folder, its parent, and so on to the root. */
export function ancestors({ path: { dirname } }: Machine, folder: string): string[] {
  const chain = [folder];
  for (let parent = dirname(folder); parent !== chain.at(-1); parent = dirname(parent)) chain.push(parent);
  return chain;
}

/** The paths made absolute, without undefined ones and without those that lead to the same place. */
export function distinctPaths(machine: Machine, paths: (string | undefined)[]): string[] {
  const byKey = new Map<string, string>();
  for (const given of paths) {
    if (!given) continue;
    const tidy = machine.path.resolve(given);
    const key = machine.platform === 'win32' ? machine.realPath(tidy).toLowerCase() : machine.realPath(tidy);
    if (!byKey.has(key)) byKey.set(key, tidy);
  }
  return [...byKey.values()];
}

export const subfolders = (machine: Machine, folder: string): string[] =>
  machine
    .list(folder)
    .filter((entry) => entry.kind === 'folder')
    .map((entry) => machine.path.join(folder, entry.name));

/** A path below the folder that an environment variable names, if it is set. */
export function belowVariable(machine: Machine, variable: string, ...names: string[]): string | undefined {
  const folder = machine.env(variable);
  return folder ? machine.path.join(folder, ...names) : undefined;
}
