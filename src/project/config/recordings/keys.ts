import type { Recording } from '../../../api/tracks.js';
import { isRecord, type Mistake, type Path } from '../mistake.js';
import { standardPart } from '../part-range.js';
import { didYouMean } from '../suggest.js';
import { parseDuration, recordingStart } from './clock.js';
import { timeZoneNamed } from './time-zone.js';

type TypedRecording = string | { start?: string; edit?: string; length?: string | number; offset?: string | number };

/** The keys of the project file that are about tracks, as they are typed. */
export interface TrackKeys {
  tracks?: string | boolean;
  recordings?: Record<string, TypedRecording | TypedRecording[]>;
  timezone?: string;
}

/** Marker names have two digits for the hours. */
const LONGEST = 100 * 3600;

/** `{ start: … }` and `{ edit: … }` may be shortened to their values. */
const spelledOut = (typed: TypedRecording): Exclude<TypedRecording, string> =>
  typeof typed !== 'string' ? typed : /\.otio$/i.test(typed.trim()) ? { edit: typed } : { start: typed };

function* entryMistakes(typed: unknown, at: Path): Generator<Mistake> {
  if (typeof typed !== 'string' && !isRecord(typed)) return;
  const entry = spelledOut(typed as TypedRecording);
  if ((entry.start === undefined) === (entry.edit === undefined)) {
    yield { at, message: 'A recording needs either "start" or "edit", such as start: 2026-03-01 19:04:05.' };
  }
  if (entry.edit !== undefined && entry.length !== undefined) {
    yield { at: [...at, 'length'], onKey: true, message: 'An edit says how long it is, so leave "length" out.' };
  }
  if (typeof entry.start === 'string' && !recordingStart(entry.start)) {
    yield {
      at: typeof typed === 'string' ? at : [...at, 'start'],
      message:
        `"${entry.start}" does not say when the recording began. Give the name that OBS gave the file, such as ` +
        '2026-03-01 19-04-05.mkv, or a date and a time, such as 2026-03-01 19:04:05.',
    };
  }
  for (const key of ['length', 'offset'] as const) {
    const value = entry[key];
    if (typeof value !== 'string' && typeof value !== 'number') continue;
    const seconds = parseDuration(value);
    if (seconds === undefined || Math.abs(seconds) >= LONGEST || (key === 'length' && seconds <= 0)) {
      const message = `"${key}" must be a time under 100 hours, such as 41:20 or 1:02:30, not "${value}".`;
      yield { at: [...at, key], message };
    }
  }
}

/** What the schema cannot say about these keys. The file may have failed its schema too. */
export function* trackMistakes({ tracks, recordings, timezone }: Record<string, unknown>): Generator<Mistake> {
  if (typeof timezone === 'string' && !timeZoneNamed(timezone)) {
    const zones = Intl.supportedValuesOf('timeZone');
    const city = zones.find((zone) => zone.toLowerCase().endsWith(`/${timezone.toLowerCase().replaceAll(' ', '_')}`));
    const advice = city ? ` Did you mean "${city}"?` : didYouMean(timezone, zones);
    const message = `"${timezone}" is not a time zone.${advice || ' Write it like Europe/Berlin or UTC+1.'}`;
    yield { at: ['timezone'], message };
  }
  if (!isRecord(recordings)) return;
  if (tracks === undefined) {
    const message = 'Recordings need a track to tie to the videos. Add the line "tracks: tracks".';
    yield { at: ['recordings'], onKey: true, message };
  }
  const parts = new Set<string>();
  for (const [key, value] of Object.entries(recordings)) {
    const at = ['recordings', key];
    const part = standardPart(key);
    if (!part) yield { at, onKey: true, message: `"${key}" is not a part. Write it like P03.` };
    else if (parts.has(part)) yield { at, onKey: true, message: `${part} is here twice. List its recordings in [ ].` };
    else parts.add(part);
    if (!Array.isArray(value)) yield* entryMistakes(value, at);
    else for (const [index, entry] of value.entries()) yield* entryMistakes(entry, [...at, index]);
  }
}

/** The same keys as `Config` has them, from a file that has no mistakes. */
export function trackConfig(
  { tracks, recordings, timezone }: TrackKeys,
  absolute: (path?: string) => string | undefined,
): { tracks?: string; recordings?: Record<string, Recording[]>; timezone?: string } {
  const toRecording = (typed: TypedRecording): Recording => {
    const { start, edit, length, offset } = spelledOut(typed);
    return {
      ...(edit === undefined ? { start } : { edit: absolute(edit) }),
      ...(length !== undefined && { length: parseDuration(length) }),
      ...(offset !== undefined && { offset: parseDuration(offset) }),
    };
  };
  const parts = Object.entries(recordings ?? {}).map(([part, typed]) => [
    standardPart(part),
    [typed].flat().map(toRecording),
  ]);
  const folder = /^(true|yes|on)$/i.test(String(tracks)) ? 'tracks' : String(tracks);
  return {
    tracks: tracks === undefined || /^(false|no|off)$/i.test(folder) ? undefined : absolute(folder),
    recordings: parts.length ? Object.fromEntries(parts) : undefined,
    timezone,
  };
}
