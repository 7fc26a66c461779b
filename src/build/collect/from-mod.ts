import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../../api/context.js';
import { readRange } from '../../storage/files/chunks.js';
import { fileError } from '../../storage/files/file-error.js';
import { splitRow } from '../../world/tracks/cells.js';
import { checkVersion } from '../../world/tracks/parse-track.js';
import type { ModFile, Progress } from './progress.js';
import { identifyRow, type TracksFolder } from './tracks-folder.js';

/** The track files that the mod has written for a save. A local copy and a workshop copy each have a folder. */
export function modFiles(context: Context, save: string): { name: string; path: string }[] {
  const storage = join(save, 'Storage');
  return context
    .list(storage)
    .filter(({ name, kind }) => kind === 'folder' && /_SemapMarkers$/i.test(name))
    .flatMap((folder) =>
      context
        .list(join(storage, folder.name))
        .filter(({ name, kind }) => kind === 'file' && /^[\w -]+\.csv$/i.test(name))
        .map(({ name }) => ({ name, path: join(storage, folder.name, name) })),
    );
}

/** The whole lines after the first `skipped` bytes. The game may be in the middle of a line, or have crashed there. */
function newLines(path: string, skipped: number): Buffer {
  try {
    const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    const bytes = size > skipped ? readRange(path, skipped, size - skipped) : Buffer.alloc(0);
    return bytes.subarray(0, bytes.lastIndexOf('\n') + 1);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

function extendPeriods(periods: ModFile['owners'], rows: readonly string[]): void {
  const ends = new Map<string, [first: string, last: string]>();
  for (const row of rows) {
    const [, owner] = splitRow(row);
    const known = ends.get(owner);
    if (known) known[1] = row;
    else ends.set(owner, [row, row]);
  }
  for (const pair of ends.values()) {
    const [{ owner, time: from }, { time: to }] = pair.map(identifyRow);
    const period = periods.find((each) => each.owner === owner);
    if (period) period.to = to;
    else periods.push({ owner, from, to });
  }
}

/** Copies the rows that the mod has added to one of its files since the last build. */
export function collectModFile(
  context: Context,
  { name, path }: { name: string; path: string },
  folder: TracksFolder,
  progress: Progress,
): void {
  // The file is noted before it is read, so that a row that the game adds in between starts another build.
  context.depend(path);
  const entry = progress.mod.find(({ file }) => file === name) ?? { file: name, size: 0, owners: [] };
  const bytes = newLines(path, entry.size);
  const text = bytes.toString();
  checkVersion(text, path);
  const rows = text.match(/^\d{4}-\d\d-\d\d[^,\n]+,[^\r\n]+/gm);
  if (!rows) return;
  folder.append(name, rows);
  extendPeriods(entry.owners, rows);
  entry.size += bytes.length;
  if (!progress.mod.includes(entry)) progress.mod.push(entry);
}
