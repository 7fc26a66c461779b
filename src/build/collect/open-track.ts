import { isAbsolute, join, relative } from 'node:path';
import type { Config } from '../../api/config.js';
import type { Context } from '../../api/context.js';
import { ConfigError } from '../../api/errors.js';
import type { BuiltIns } from '../../project/config/built-ins.js';
import { timeZoneNamed } from '../../project/config/recordings/time-zone.js';
import { type Inputs, kindOf } from '../../storage/cache/inputs.js';
import { decodeText } from '../../storage/files/decode-text.js';
import { stampOf } from '../../storage/files/stamp.js';
import { loadTrack, type Track } from '../../world/tracks/load-track.js';
import { collectModFile, modFiles } from './from-mod.js';
import { collectSaves } from './from-saves.js';
import { formatProgress, PROGRESS_FILE, parseProgress } from './progress.js';
import { TracksFolder } from './tracks-folder.js';

function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return !/^\.\.($|[\\/])/.test(way) && !isAbsolute(way);
}

function checkFolder(path: string, save: string, config: Config): void {
  const fault = isWithin(path, save)
    ? 'lies in the save, to which semap never writes'
    : isWithin(path, config.cache)
      ? 'lies in the cache, which may be deleted at any time'
      : kindOf(path) === 'file' && 'is a file';
  if (fault) throw new ConfigError(`The tracks folder ${path} ${fault}. Choose another, such as "tracks: tracks".`);
}

/**
 * Collects what is new in the save, its backups and the mod's files into the tracks folder, and then reads that folder.
 * The caller holds the cache lock, unless this is a dry run, which gives the same track and writes nothing.
 */
export async function openTrack(
  context: Context,
  builtIns: BuiltIns,
  inputs: Inputs,
  isDryRun: boolean,
): Promise<Track & { added: number }> {
  const { config } = context;
  const path = config.tracks as string;
  const reader = await builtIns.saveReader();
  const save = await reader.saveFolder(context);
  const folder = new TracksFolder(path, isDryRun, config.timezone ? timeZoneNamed(config.timezone) : undefined);
  checkFolder(path, save, config);
  folder.removeLeftovers();

  try {
    const stored = folder.read(PROGRESS_FILE);
    const progress = parseProgress(stored && decodeText(stored), join(path, PROGRESS_FILE));
    const before = formatProgress(progress);
    for (const file of modFiles(context, save)) {
      inputs.growing.add(file.path);
      collectModFile(context, file, folder, progress);
    }
    await collectSaves(context, reader, save, folder, progress);
    // This comes last. If the build is killed before it, the next one finds the rows there and does not add them again.
    const after = formatProgress(progress);
    if (after !== before) folder.write(PROGRESS_FILE, Buffer.from(after));
  } finally {
    context.depend(join(path, PROGRESS_FILE));
    for (const file of folder.written) inputs.written.set(file, stampOf(file)?.text ?? '');
  }
  return { ...(await loadTrack(context, path, folder.unwritten)), added: folder.added };
}
