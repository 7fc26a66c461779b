import { SemapError } from '../../api/errors.js';
import type { Vec3 } from '../../api/geometry.js';
import { isRecord } from '../../project/config/mistake.js';
import type { Period } from '../../world/tracks/sample.js';

/** The file in the tracks folder that says how far collecting has got. It is why a deleted row does not come back. */
export const PROGRESS_FILE = 'collected.json';

/** Saves that followed one another with no backup loaded and no long gap. They share a track file. */
export interface SaveRun extends Period {
  file: string;
  /** How long the world had been played at the last of them, in seconds. */
  elapsed?: number;
  /** Where each player who was online had last died by then. */
  deaths: [owner: string, position: Vec3 | null][];
}

/** One file of the mod. */
export interface ModFile {
  file: string;
  /** The bytes of it that have been read. */
  size: number;
  /** The times of each player's first and last row. */
  owners: (Period & { owner: string })[];
}

export interface Progress {
  version: 1;
  mod: ModFile[];
  saves: SaveRun[];
  /** The names of the save's present backups that have been read. */
  backups: string[];
}

export function parseProgress(text: string | undefined, path: string): Progress {
  if (text === undefined) return { version: 1, mod: [], saves: [], backups: [] };
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {}
  const hasAll = (list: unknown, key: string): boolean =>
    Array.isArray(list) &&
    list.every((each) => isRecord(each) && /^[\w -]+\.csv$/i.test(String(each.file)) && Array.isArray(each[key]));
  const { version, mod, saves, backups } = isRecord(json) ? json : ({} as Record<string, unknown>);
  if (version === 1 && hasAll(mod, 'owners') && hasAll(saves, 'deaths') && Array.isArray(backups))
    return json as Progress;
  throw new SemapError(
    `${path} is damaged, or was written by a newer semap. Restore it, or delete it: then semap collects everything ` +
      'that the save still has again, also rows that you deleted.',
  );
}

/** One entry a line, so that a version control system shows and merges changes well. */
export function formatProgress({ version, ...lists }: Progress): string {
  const entries = Object.entries(lists).map(
    ([key, list]) => `  "${key}": [${list.map((each) => `\n    ${JSON.stringify(each)}`).join(',')}\n  ]`,
  );
  return `{\n  "version": ${version},\n${entries.join(',\n')}\n}\n`;
}
