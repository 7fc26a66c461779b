import { SemapError } from '../../api/errors.js';
import { isRecord } from '../../project/config/mistake.js';
import { fileNameOf, recordingStart } from '../../project/config/recordings/clock.js';

/** A stretch of an edited video that shows game footage. All times are seconds. */
export interface Shot {
  /** The name of the recording's file, and its length if the edit gives it. */
  file: string;
  fileLength?: number;
  /** Where the stretch is in the video. */
  start: number;
  end: number;
  /** Where it begins in the recording. */
  source: number;
  /** Seconds of the recording for each second of the video. A frozen frame has 0, and footage in reverse less. */
  speed: number;
}

export interface Edit {
  length: number;
  shots: Shot[];
}

type Item = Record<string, unknown>;

const DEEPEST = 50;

const kindOf = (item: Item): string => String(item.OTIO_SCHEMA).split('.')[0];
const itemsOf = (list: unknown): Item[] => (Array.isArray(list) ? list.filter(isRecord) : []);

function secondsOf(time: unknown): number {
  const seconds = isRecord(time) ? Number(time.value) / Number(time.rate) : Number.NaN;
  if (Number.isFinite(seconds)) return seconds;
  throw new SemapError(`it has a time with no value or rate, ${JSON.stringify(time)?.slice(0, 80)}`);
}

const rangeOf = (range: unknown): { start: number; length: number } | undefined =>
  isRecord(range) ? { start: secondsOf(range.start_time), length: secondsOf(range.duration) } : undefined;

/** The part of a shot that lies between two seconds of the video. */
function trimmed(shot: Shot, from: number, to: number): Shot[] {
  const [start, end] = [Math.max(shot.start, from), Math.min(shot.end, to)];
  return end - start > 1e-6 ? [{ ...shot, start, end, source: shot.source + (start - shot.start) * shot.speed }] : [];
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** A clip's whole recording, on a line of time that begins where the media's own time code does. */
function readClip(clip: Item): Edit & { start: number } {
  const references = isRecord(clip.media_references) ? clip.media_references : {};
  const found = references[String(clip.active_media_reference_key ?? 'DEFAULT_MEDIA')] ?? clip.media_reference;
  const media = isRecord(found) ? found : {};
  const available = rangeOf(media.available_range);
  const { start = 0, length = 0 } = available ?? {};
  const file = [media.target_url, media.name, clip.name]
    .flatMap((name) => (typeof name === 'string' ? [fileNameOf(decoded(name))] : []))
    .find((name) => recordingStart(name));
  // A screenshot has a date in its name too.
  if (!file || /\.(png|jpe?g|webp|bmp)$/i.test(file)) return { start, length, shots: [] };
  return { start, length, shots: [{ file, fileLength: available?.length, start, end: Infinity, source: 0, speed: 1 }] };
}

/** A track plays its children one after another. A transition overlaps its neighbours, and takes no time of its own. */
function readTrack(children: Edit[]): Edit {
  let length = 0;
  const shots = children.flatMap((child) => {
    const at = length;
    length += child.length;
    return child.shots.map((shot) => ({ ...shot, start: shot.start + at, end: shot.end + at }));
  });
  return { length, shots };
}

/** A stack plays its children at once. Game footage hides what is below it; titles and pictures do not. */
function readStack(children: Edit[]): Edit {
  let shots: Shot[] = [];
  for (const { shots: upper } of children) {
    const gaps = [...upper, { start: Infinity }].map(({ start }, i) => [upper[i - 1]?.end ?? -Infinity, start]);
    const visible = shots.flatMap((shot) => gaps.flatMap(([from, to]) => trimmed(shot, from, to)));
    shots = [...visible, ...upper].sort((a, b) => a.start - b.start);
  }
  return { length: children.reduce((most, { length }) => Math.max(most, length), 0), shots };
}

function readItem(item: Item, depth: number): Edit {
  if (depth > DEEPEST) throw new SemapError(`its tracks are nested more than ${DEEPEST} deep`);
  const kind = kindOf(item);
  const children = itemsOf(item.children).map((child) => readItem(child, depth + 1));
  const whole =
    kind === 'Clip' ? readClip(item) : { start: 0, ...(kind === 'Stack' ? readStack(children) : readTrack(children)) };
  const { start, length } = rangeOf(item.source_range) ?? whole;
  if (item.enabled === false || item.kind === 'Audio') return { length, shots: [] };
  // A speed effect leaves an item's length as it is, and changes how much of the source goes by in that time.
  const speed = itemsOf(item.effects)
    .filter((effect) => effect.enabled !== false)
    .reduce((all, effect) => all * (kindOf(effect) === 'FreezeFrame' ? 0 : Number(effect.time_scalar ?? 1) || 0), 1);
  if (speed <= 0) {
    const shown = whole.shots.find((shot) => shot.start <= start && start < shot.end);
    return { length, shots: shown ? [{ ...shown, start: 0, end: length, speed }] : [] };
  }
  const shots = whole.shots
    .flatMap((shot) => trimmed(shot, start, start + length * speed))
    .map((shot) => ({
      ...shot,
      start: (shot.start - start) / speed,
      end: (shot.end - start) / speed,
      speed: shot.speed * speed,
    }));
  return { length, shots };
}

/** Reads an OpenTimelineIO file's text: how long the video is, and where it shows which recording. */
export function parseEdit(text: string, file: string): Edit {
  try {
    if (text.startsWith('PK')) throw new SemapError('it is a bundle with the media in it');
    const json: unknown = JSON.parse(text);
    const timelines = isRecord(json) ? [json, ...itemsOf(json.children)] : [];
    const tracks = timelines.find((item) => kindOf(item) === 'Timeline')?.tracks;
    if (!isRecord(tracks)) throw new SemapError('it has no timeline');
    return readItem(tracks, 0);
  } catch (error) {
    const cause = error instanceof SemapError ? error.message : `it is not JSON (${(error as Error).message})`;
    throw new SemapError(
      `${file} cannot be read as an edit: ${cause}. Export the timeline from your editor as OpenTimelineIO (.otio).`,
    );
  }
}
