import { statSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Context } from '../../api/context.js';
import { SemapError } from '../../api/errors.js';
import { timeZoneNamed } from '../../project/config/recordings/time-zone.js';
import { readUserText } from '../../storage/files/user-text.js';
import { isTrackFile } from './file-names.js';
import { joinPeriods, overlaps } from './sample.js';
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

/**
 * Reads the tracks folder into sittings. Each file's periods and each sitting are cached, so that a build reads only
 * the files of sittings that have changed. `unwritten` has the text of files that stand in for those on the disk.
 */
export async function readSittings(
  context: Context,
  folder: string,
  unwritten: ReadonlyMap<string, string>,
): Promise<Sitting[]> {
  const tables = new Map<string, SampleTable>();
  async function tableOf(name: string, inner: Context, warn: Context['warn']): Promise<SampleTable> {
    const file = shownPath(inner, join(folder, name));
    const { timezone } = inner.config;
    let table = tables.get(name);
    if (table) inner.depend(file);
    else {
      const [{ SampleTable }, { parseTrack }] = await Promise.all([
        import('./sample-table.js'),
        import('./parse-track.js'),
      ]);
      const filled = new SampleTable();
      const zone = timezone === undefined ? undefined : timeZoneNamed(timezone);
      const text = unwritten.get(name) ?? textOf({ ...inner, warn }, file);
      parseTrack(text, { file, zone, warn }, (sample) => filled.add(sample));
      table = filled;
      tables.set(name, table);
    }
    return table;
  }

  const listed = context.list(folder).flatMap(({ name, kind }) => (kind === 'file' ? [name] : []));
  for (const name of listed.filter((each) => /^[^.~].*\.(xlsx?|ods|numbers|csv\.txt)$/i.test(each))) {
    if (listed.includes(name.replace(/(\.csv)?\.\w+$/i, '.csv'))) continue;
    context.warn(`${shownPath(context, join(folder, name))} is not read. Save it as a CSV file, ending in .csv.`);
  }
  const files = [];
  for (const name of [...new Set([...listed, ...unwritten.keys()])].filter(isTrackFile).sort()) {
    const periods = await context.memo(JSON.stringify(['periods', folder, name]), async (inner) =>
      (await tableOf(name, inner, inner.warn)).periods(),
    );
    files.push({ name, periods });
  }

  const sittings: Sitting[] = [];
  for (const period of joinPeriods(files.flatMap(({ periods }) => periods))) {
    const names = files.flatMap(({ name, periods }) => (periods.some((one) => overlaps(one, period)) ? [name] : []));
    // The files settle where the sitting ends. Leaving that out of the key lets a growing sitting reuse its entry.
    const sitting = await context.memo(JSON.stringify(['sitting', folder, names, period.from]), async (inner) => {
      const samples = [];
      for (const name of names)
        samples.push({ name, samples: (await tableOf(name, inner, () => {})).samplesIn(period) });
      return (await import('./sitting.js')).sittingOf(period, samples);
    });
    sittings.push(sitting);
  }
  return sittings;
}
