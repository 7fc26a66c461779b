import { readFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { hashBytes } from '../cache/hash.js';
import { isSafePath } from './safe-path.js';

/** The hidden file in an output folder that lists what semap wrote there. Every version must be able to read it. */
export const FILE_LIST = '.semap-files.json';

/** Stands for the project file of a build that has none, such as one by the original tool's flags. */
export const NO_PROJECT_FILE = 'no project file';

/** Checksums by path from the output folder. While a file is being replaced, it has both its old and its new one. */
export type Checksums = Map<string, string[]>;

/** The files of each project that writes into one output folder, by `projectId`. */
export type FileList = Map<string, Checksums>;

const slashed = (path: string): string => path.replaceAll(sep, '/');

/**
 * Names a project file as it is seen from its output folder, such as `../semap.yaml`. Output folders get published, so
 * a hash stands for the way there whenever that holds the name of a folder.
 */
export function projectId(file: string | undefined, out: string): string {
  if (file === undefined) return NO_PROJECT_FILE;
  const way = slashed(relative(out, dirname(file))) || '.';
  return `${/^[./]+$/.test(way) ? way : hashBytes(way).slice(0, 8)}/${basename(file)}`;
}

function toChecksums(entries: [path: string, text: unknown][]): Checksums {
  return new Map(
    entries.flatMap(([path, text]) => (isSafePath(path) && typeof text === 'string' ? [[path, text.split(' ')]] : [])),
  );
}

/** Gives nothing if the list is missing or damaged. */
export function readFileList(out: string): FileList | undefined {
  try {
    const projects: Record<string, object> = JSON.parse(readFileSync(join(out, FILE_LIST), 'utf8')).projects;
    return new Map(Object.entries(projects).map(([id, files]) => [id, toChecksums(Object.entries(files))]));
  } catch {
    return undefined;
  }
}

const byKey = <T>(map: Map<string, T>): [string, T][] => [...map].sort(([a], [b]) => (a < b ? -1 : 1));

/** The same files always give the same text. It is empty if there are none. */
export function formatFileList(list: FileList): string {
  const projects = byKey(list)
    .filter(([, files]) => files.size > 0)
    .map(([id, files]) => [id, Object.fromEntries(byKey(files).map(([path, sums]) => [path, sums.join(' ')]))]);
  if (projects.length === 0) return '';
  const about = 'The files that semap wrote in this folder, with their lengths and checksums. It removes no others.';
  return `${JSON.stringify({ about, projects: Object.fromEntries(projects) }, null, 2)}\n`;
}

/** The folder of the cache in which semap 1.0 listed its files. */
export const OLD_LISTS = 'written';

export const oldListPath = (cache: string, out: string): string =>
  join(cache, OLD_LISTS, `${hashBytes(slashed(relative(cache, out)))}.json`);

export function readOldList(cache: string, out: string): Checksums {
  try {
    const entries: [string, { checksum: string; replaces?: string }][] = JSON.parse(
      readFileSync(oldListPath(cache, out), 'utf8'),
    );
    return toChecksums(entries.map(([path, { checksum, replaces }]) => [path, `${checksum} ${replaces ?? ''}`.trim()]));
  } catch {
    return new Map();
  }
}
