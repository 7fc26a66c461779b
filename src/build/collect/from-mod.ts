import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../../api/context.js';
import { decodeText } from '../../storage/files/decode-text.js';
import { fileError } from '../../storage/files/file-error.js';
import { parseTrack } from '../../world/tracks/parse-track.js';
import type { Sample } from '../../world/tracks/sample.js';
import type { Progress } from './progress.js';
import type { TracksFolder } from './tracks-folder.js';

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

/** The game may be in the middle of a line, or have crashed there. */
function wholeLines(path: string): { text: string; size: number } {
  try {
    const bytes = readFileSync(path);
    return { text: decodeText(bytes.subarray(0, bytes.lastIndexOf('\n') + 1)), size: bytes.length };
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** Copies the rows of one of the mod's files that are later than any that were taken from it before. */
export function collectModFile(
  context: Context,
  { name, path }: { name: string; path: string },
  folder: TracksFolder,
  progress: Progress,
): void {
  // The file is noted before it is read, so that a row that the game adds in between starts another build.
  context.depend(path);
  const known = progress.mod.find(({ file }) => file === name);
  if (known && known.size === statSync(path, { throwIfNoEntry: false })?.size) return;
  const { text, size } = wholeLines(path);
  const taken = new Map(known?.owners.map(({ owner, to }) => [owner, to]));
  const periods = new Map(known?.owners.map((period) => [period.owner, { ...period }]));
  const fresh: Sample[] = [];
  parseTrack(text, { file: path, warn: context.warn }, (sample) => {
    const { owner, time } = sample;
    if (time <= (taken.get(owner) ?? -Infinity)) return;
    fresh.push(sample);
    const period = periods.get(owner);
    if (period) period.to = Math.max(period.to, time);
    else periods.set(owner, { owner, from: time, to: time });
  });
  if (fresh.length === 0) return;
  folder.append(name, fresh);
  // The copy lets go of the file's text, which V8 keeps for as long as a name that was cut from it.
  const entry = { file: name, size, owners: structuredClone([...periods.values()]) };
  if (known) Object.assign(known, entry);
  else progress.mod.push(entry);
}
