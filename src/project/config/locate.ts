import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { ProjectOptions } from '../../api/build.js';
import { ConfigError } from '../../api/errors.js';
import { kindOf } from '../../storage/cache/inputs.js';

export interface ProjectLocation {
  file?: string;
  root: string;
  cache: string;
}

export const CACHE_FOLDER = '.semap';
export const DEFAULT_OUT = 'maps';

const namesIn = (folder: string): string[] => (kindOf(folder) === 'folder' ? readdirSync(folder).sort() : []);

/** The names of the files in a folder that are taken for its project file when none is chosen. */
export const projectFilesIn = (folder: string): string[] =>
  namesIn(folder).filter((name) => /^semap\.ya?ml$/i.test(name));

function projectFileIn(folder: string): string {
  const found = projectFilesIn(folder);
  if (found.length === 1) return join(folder, found[0]);
  if (found.length > 1) {
    throw new ConfigError(`${folder} has both ${found.join(' and ')}. Remove one, or choose one with -c.`);
  }
  const misnamed = namesIn(folder).find((name) => /^semap(\.ya?ml)?\.(txt|ya?ml)$/i.test(name));
  const advice = misnamed
    ? `Rename ${misnamed} to semap.yaml (Windows may be hiding the end of its name).`
    : 'Run "semap init" to make one, or name another project file with -c.';
  throw new ConfigError(`There is no semap.yaml in ${folder}. ${advice}`);
}

/** Finds the project without reading it, so that an unchanged build needs no YAML parser. */
export function locateProject({ config, cwd = '.' }: ProjectOptions): ProjectLocation {
  if (typeof config === 'object') return { file: config.file, root: config.root, cache: config.cache };
  const path = resolve(cwd, config ?? '.');
  const kind = kindOf(path);
  if (!kind && config) throw new ConfigError(`The project file ${path} does not exist.`);
  const file = kind === 'file' ? path : projectFileIn(path);
  return { file, root: dirname(file), cache: join(dirname(file), CACHE_FOLDER) };
}
