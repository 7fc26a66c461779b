import { statSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Context } from '../../api/context.js';
import { SemapError } from '../../api/errors.js';
import { timeZoneNamed } from '../../project/config/recordings/time-zone.js';
import { readUserText } from '../../storage/files/user-text.js';
import type { Warn } from '../wording.js';
import { isTrackFile } from './file-names.js';
import { joinPeriods, overlaps, type Period } from './sample.js';
import type { SampleTable } from './sample-table.js';
import type { Sitting } from './sitting.js';

/** Bytes: about four million rows. */
const LARGEST_FILE = 256 * 2 ** 20;

/** A path as messages give it: from the project folder, with the same slashes on every system. */
export const shownPath = (context: Context, path: string): string =>
  relative(context.config.root, path).replaceAll('\\', '/');

function textOf(context: Context, file: string): string {
  const size = statSync(join(context.config.root, file), { throwIfNoEntry: false })?.size ?? 0;
  if (size <= LARGEST_FILE) return readUserText(file, context);
  context.depend(file);
  throw new SemapError(`${file} is larger than ${LARGEST_FILE / 2 ** 20} MB. Split it into several files.`);
}

/** A track file, and the offset from UTC that its times take if they state none. */
type Source = [name: string, assumedOffset: number];

interface TrackFile {
  source: Source;
  periods: Period[];
  statedOffset?: number;
}

/** Parses each track file at most once. `unwritten` has the text of files that stand in for those on the disk. */
class TrackFiles {
  private readonly parsed = new Map<string, { table: SampleTable; statedOffset?: number }>();

  constructor(
    private readonly folder: string,
    private readonly unwritten: ReadonlyMap<string, string>,
  ) {}

  async read(context: Context, source: Source, warn: Warn): Promise<{ table: SampleTable; statedOffset?: number }> {
    const [name, assumedOffset] = source;
    const file = shownPath(context, join(this.folder, name));
    const { timezone } = context.config;
    let parsed = this.parsed.get(String(source));
    if (parsed) context.depend(file);
    else {
      const [{ SampleTable }, { parseTrack }] = await Promise.all([
        import('./sample-table.js'),
        import('./parse-track.js'),
      ]);
      const table = new SampleTable();
      const zone = timezone === undefined ? undefined : timeZoneNamed(timezone);
      const text = this.unwritten.get(name) ?? textOf({ ...context, warn }, file);
      const statedOffset = parseTrack(text, { file, zone, assumedOffset, warn }, (sample) => table.add(sample));
      parsed = { table, statedOffset };
      this.parsed.set(String(source), parsed);
    }
    return parsed;
  }

  survey(context: Context, source: Source): Promise<TrackFile> {
    return context.memo(JSON.stringify(['periods', this.folder, source]), async (inner) => {
      const { table, statedOffset } = await this.read(inner, source, inner.warn);
      return { source, periods: table.periods(), statedOffset };
    });
  }

  sitting(context: Context, period: Period, sources: Source[]): Promise<Sitting> {
    // The files settle where the sitting ends. Leaving that out of the key lets a growing sitting reuse its entry.
    return context.memo(JSON.stringify(['sitting', this.folder, sources, period.from]), async (inner) => {
      const samples = [];
      for (const source of sources) {
        const { table } = await this.read(inner, source, () => {});
        samples.push({ name: source[0], samples: table.samplesIn(period) });
      }
      return (await import('./sitting.js')).sittingOf(period, samples);
    });
  }
}

function trackFileNames(context: Context, folder: string, unwritten: Iterable<string>): string[] {
  const listed = context.list(folder).flatMap(({ name, kind }) => (kind === 'file' ? [name] : []));
  for (const name of listed.filter((each) => /^[^.~].*\.(xlsx?|ods|numbers|csv\.txt)$/i.test(each))) {
    if (listed.includes(name.replace(/(\.csv)?\.\w+$/i, '.csv'))) continue;
    context.warn(`${shownPath(context, join(folder, name))} is not read. Save it as a CSV file, ending in .csv.`);
  }
  return [...new Set([...listed, ...unwritten])].filter(isTrackFile).sort();
}

/** A file whose times have no offset was most likely written by the same clock as the file that is nearest in time. */
function likelyOffset({ periods: [own] }: TrackFile, files: readonly TrackFile[]): number | undefined {
  const gap = ({ periods: [first] }: TrackFile): number => Math.abs(first.from - own.from);
  return files.filter(({ statedOffset }) => statedOffset !== undefined).sort((a, b) => gap(a) - gap(b))[0]
    ?.statedOffset;
}

/**
 * Reads the tracks folder into sittings. Each file's periods and each sitting are cached, so that a build reads only
 * the files of sittings that have changed. `unwritten` has the text of files that stand in for those on the disk.
 */
export async function readSittings(
  context: Context,
  folder: string,
  unwritten: ReadonlyMap<string, string>,
): Promise<Sitting[]> {
  const reader = new TrackFiles(folder, unwritten);
  const surveyed: TrackFile[] = [];
  for (const name of trackFileNames(context, folder, unwritten.keys())) {
    surveyed.push(await reader.survey(context, [name, 0]));
  }
  const files: TrackFile[] = [];
  for (const file of surveyed.filter(({ periods }) => periods.length > 0)) {
    const offset = file.statedOffset === undefined && !context.config.timezone && likelyOffset(file, surveyed);
    files.push(offset ? await reader.survey(context, [file.source[0], offset]) : file);
  }

  const sittings: Sitting[] = [];
  for (const period of joinPeriods(files.flatMap(({ periods }) => periods))) {
    const own = files.filter(({ periods }) => periods.some((one) => overlaps(one, period)));
    sittings.push(
      await reader.sitting(
        context,
        period,
        own.map(({ source }) => source),
      ),
    );
  }
  return sittings;
}
