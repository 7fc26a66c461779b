import { join } from 'node:path';
import type { Context } from '../../api/context.js';
import { SemapError } from '../../api/errors.js';
import type { Vec3 } from '../../api/geometry.js';
import type { SavedMoment, SaveReader } from '../../api/track-saves.js';
import { formatTime, MINUTE, recordingStart } from '../../project/config/recordings/clock.js';
import { writeRow } from '../../world/tracks/cells.js';
import { metresBetween, overlaps, type Sample, SITTING_GAP } from '../../world/tracks/sample.js';
import type { Progress, SaveRun } from './progress.js';
import type { TracksFolder } from './tracks-folder.js';

type TimedSave = SavedMoment & Pick<Sample, 'time' | 'offset'>;

/** Metres. A place of death that has moved by less is the same death, seen once as a body and once as a record. */
const SAME_DEATH = 2;

function timed(save: SavedMoment | undefined): TimedSave | undefined {
  const clock = recordingStart(save?.savedAt ?? '');
  // A save with nobody in it may be a backup whose sector file the game has not copied yet.
  if (!save || !clock || !save.players.some(({ position, dead }) => position || dead)) return undefined;
  const { local, offset = 0 } = clock;
  return { ...save, time: Math.floor(local / 100) * 100 - offset * MINUTE, offset };
}

/** The backups that have not been read before, and the save itself, by time. */
async function newSaves(context: Context, reader: SaveReader, save: string, progress: Progress): Promise<TimedSave[]> {
  const backups = context.list(join(save, 'Backup')).flatMap(({ name, kind }) => (kind === 'folder' ? [name] : []));
  const saves: (TimedSave | undefined)[] = [];
  const known = new Set(progress.backups);
  for (const name of backups.filter((each) => !known.has(each))) {
    try {
      saves.push(timed(await reader.readSnapshot(context, join(save, 'Backup', name))));
      if (saves.at(-1)) known.add(name);
    } catch (error) {
      if (!(error instanceof SemapError)) throw error;
      context.warn(`The backup ${name} adds nothing to the track. ${error.message}`);
    }
  }
  progress.backups = backups.filter((name) => known.has(name));
  // While the game saves, the time may be the new save's and the positions the old one's. Its backup will follow.
  if (!context.kind(join(save, '.new'))) saves.push(timed(await reader.readSnapshot(context, save)));
  return saves.filter((each) => each !== undefined).sort((a, b) => a.time - b.time);
}

/** The run that a save continues, or a new one. */
function runFor({ time, offset, elapsedSeconds }: TimedSave, runs: SaveRun[]): SaveRun {
  const index = runs.findLastIndex(({ to }) => to < time);
  const before: SaveRun | undefined = runs[index];
  const wentBack = (elapsedSeconds ?? Infinity) < (before?.elapsed ?? 0);
  if (before && !wentBack && time - before.to <= SITTING_GAP) return before;
  const file = `saves-${formatTime(time, offset).slice(0, 19).replace('T', '-').replaceAll(':', '')}.csv`;
  // A backup brings back the deaths that it knew, and those are not new.
  const run = { file, from: time, to: time, deaths: wentBack ? [] : (before?.deaths ?? []) };
  runs.splice(index + 1, 0, run);
  return run;
}

/** The rows that one save gives. It brings the run up to date. */
function samplesOf({ time, offset, elapsedSeconds, players }: TimedSave, run: SaveRun): Sample[] {
  const deaths = new Map(run.deaths);
  const samples: Sample[] = [];
  for (const { owner, online, trackingOff, dead, position, lastDeath } of players) {
    const name = owner.name.replace(/\p{Cc}/gu, ' ').trim();
    if (trackingOff) deaths.delete(name);
    if (!online || trackingOff || !name) continue;
    const row = { offset, owner: name, note: '' };
    const death = lastDeath ?? (dead ? position : undefined);
    const known = deaths.get(name);
    const isNewDeath = known === undefined ? dead : !known || (death && metresBetween(known, death) > SAME_DEATH);
    // A save does not say when a player died, only that it was since the save before.
    if (death && isNewDeath) samples.push({ ...row, time: time - (dead ? 0 : 1000), position: death, mode: 'dead' });
    if (position && !dead) samples.push({ ...row, time, position, mode: 'seen' });
    deaths.set(name, death ? (death.map((value) => Math.round(value * 10) / 10) as unknown as Vec3) : null);
  }
  Object.assign(run, { to: time, elapsed: elapsedSeconds, deaths: [...deaths] });
  return samples;
}

/** Adds where the players were in each save that is new, except at times that the mod has covered. */
export async function collectSaves(
  context: Context,
  reader: SaveReader,
  save: string,
  folder: TracksFolder,
  progress: Progress,
): Promise<void> {
  const byMod = progress.mod.flatMap(({ owners }) => owners);
  // A death may have been at any time since the save before. If the mod was recording then, it has the death.
  const isCovered = ({ owner, time, mode }: Sample, lastSaved: number): boolean => {
    const when = { from: mode === 'dead' ? Math.min(lastSaved, time) : time, to: time };
    return byMod.some((period) => period.owner === owner && overlaps(period, when));
  };
  const files = new Map<string, Sample[]>();
  for (const saved of await newSaves(context, reader, save, progress)) {
    if (progress.saves.some(({ from, to }) => from <= saved.time && saved.time <= to)) continue;
    const run = runFor(saved, progress.saves);
    const lastSaved = run.to;
    const samples = samplesOf(saved, run).filter((sample) => !isCovered(sample, lastSaved));
    if (samples.length) files.set(run.file, [...(files.get(run.file) ?? []), ...samples]);
  }
  for (const [name, samples] of files) folder.append(name, samples.map(writeRow));
}
