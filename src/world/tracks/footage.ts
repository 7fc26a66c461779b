import type { Context } from '../../api/context.js';
import type { Recording } from '../../api/tracks.js';
import { type ClockTime, MINUTE, recordingStart } from '../../project/config/recordings/clock.js';
import { offsetsShowing, type TimeZone } from '../../project/config/recordings/time-zone.js';
import type { Edit, Shot } from './edit.js';
import { shownPath } from './read-sittings.js';
import { type Period, SITTING_GAP } from './sample.js';
import type { Sitting } from './sitting.js';

/** One recording as one part uses it. `from` and `to` are when it began and ended by the clock. */
export interface Footage extends Period {
  part: string;
  /** Its file's name or its start, as the user or the edit gave it. */
  name: string;
  typed: ClockTime;
  /** Where the part's video shows it. */
  shots: Pick<Shot, 'start' | 'end' | 'source' | 'speed'>[];
}

const distanceTo = (time: number, { from, to }: Period): number => Math.max(0, from - time, time - to);

/** The sitting that a recording belongs to. People start recording before they load the world. */
export const sittingAt = (time: number, sittings: readonly Sitting[]): Sitting | undefined =>
  sittings.find(({ from, to }) => from - SITTING_GAP <= time && time <= to);

/**
 * The moment at which a clock showed a time. Where several offsets could apply, it is the one that is nearest to the
 * track, and of two such the first that is not before `after`.
 */
export function momentOf(clock: ClockTime, sittings: readonly Sitting[], zone?: TimeZone, after = -Infinity): number {
  const at = (offset: number): number => clock.local - offset * MINUTE;
  if (clock.offset !== undefined) return at(clock.offset);
  const periods = sittings.flatMap(({ offsets }) => offsets);
  const choices = zone
    ? offsetsShowing(clock.local, zone).map((offset) => ({ time: at(offset), near: periods }))
    : periods.map((period) => ({ time: at(period.offset), near: [period] }));
  const ranked = choices
    .map(({ time, near }) => ({ time, gap: Math.min(Number.MAX_VALUE, ...near.map((one) => distanceTo(time, one))) }))
    .sort((a, b) => a.gap - b.gap || Number(a.time < after) - Number(b.time < after) || a.time - b.time);
  return ranked[0]?.time ?? at(0);
}

function readEdit(context: Context, path: string): Promise<Edit> {
  const file = shownPath(context, path);
  return context.memo(`edit ${file}`, async (inner) => {
    const edit = (await import('./edit.js')).parseEdit(inner.readText(file), file);
    if (edit.shots.length === 0) {
      inner.warn(`${file} has no clip whose file is named after its start, such as 2026-03-01 19-04-05.mkv.`);
    }
    return edit;
  });
}

/** An entry of `recordings`, with the recordings that it stands for. Their ends are not known yet. */
interface Entry {
  part: string;
  recording: Recording;
  edit?: Edit;
  footage: Footage[];
}

/** Every recording that the project names, itself or through an edit, and the length of each part's video. */
export async function readFootage(
  context: Context,
  sittings: readonly Sitting[],
  zone?: TimeZone,
): Promise<{ footage: Footage[]; lengths: Map<string, number> }> {
  const entries: Entry[] = [];
  let latest = -Infinity;
  for (const [part, recordings] of Object.entries(context.config.recordings ?? {})) {
    for (const recording of recordings) {
      const edit = recording.edit === undefined ? undefined : await readEdit(context, recording.edit);
      const names = edit ? new Set(edit.shots.map(({ file }) => file)) : [recording.start as string];
      const footage = [...names].map((name) => {
        const typed = recordingStart(name) as ClockTime;
        latest = momentOf(typed, sittings, zone, latest);
        return { part, name, typed, from: latest, to: latest, shots: [] };
      });
      entries.push({ part, recording, edit, footage });
    }
  }

  /** With a negative offset, the video leaves out the recording's beginning. */
  const firstShown = ({ from }: Footage, { offset = 0, edit }: Recording): number =>
    from + (edit ? 0 : Math.max(0, -offset) * 1000);
  const starts = entries.flatMap(({ footage, recording }) => footage.map((one) => firstShown(one, recording)));
  const openEnd = (start: number): number =>
    Math.min(sittingAt(start, sittings)?.to ?? start, ...starts.filter((other) => other > start));

  const lengths = new Map<string, number>();
  for (const { part, recording, edit, footage } of entries) {
    const offset = recording.offset ?? lengths.get(part) ?? 0;
    for (const one of footage) {
      const shots = edit?.shots.filter(({ file }) => file === one.name);
      const length = shots ? shots[0].fileLength : recording.length;
      one.to = length === undefined ? openEnd(firstShown(one, recording)) : one.from + length * 1000;
      one.shots = (shots ?? [{ start: 0, end: (one.to - one.from) / 1000, source: 0, speed: 1 }])
        .map(({ start, end, source, speed }) => {
          const hidden = Math.max(0, -(start + offset));
          return { start: start + offset + hidden, end: end + offset, source: source + hidden * speed, speed };
        })
        .filter(({ start, end }) => start <= end);
    }
    const length = edit?.length ?? (footage[0].to - footage[0].from) / 1000;
    lengths.set(part, Math.max(lengths.get(part) ?? 0, offset + length));
  }
  return { footage: entries.flatMap(({ footage }) => footage), lengths };
}
