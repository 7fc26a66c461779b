import { dsvFormat } from 'd3-dsv';
import { SemapError } from '../../api/errors.js';
import { fileNameOf, MINUTE } from '../../project/config/recordings/clock.js';
import { offsetsShowing, type TimeZone } from '../../project/config/recordings/time-zone.js';
import { once } from '../once.js';
import type { Warn } from '../wording.js';
import { type CellTime, dateOrderOf, readTime } from './cell-time.js';
import { HEADER, readCoordinate, readText } from './cells.js';
import { MODES, type Mode, type Sample } from './sample.js';

const COLUMNS = HEADER.split(',');
const NEEDED = 5;
/** A title or a comment may stand above the header. */
const HEADER_WITHIN = 20;
const MOST_WARNINGS = 5;

const MODE_WORDS = new Map<string, Mode>([
  ...MODES.map((mode): [string, Mode] => [mode, mode]),
  ['walking', 'walk'],
  ['driving', 'drive'],
  ['flying', 'fly'],
]);

interface Header {
  delimiter: string;
  /** The index of the header's row. */
  row: number;
  /** Where each of `COLUMNS` is, or -1. */
  indexes: number[];
  names: string[];
}

/** Refuses a file whose first line names a later version of the format. */
export function checkVersion(text: string, file: string): void {
  const version = /^\W*#\s*semap track (\d+)/i.exec(text.slice(0, 100))?.[1] ?? '1';
  if (version !== '1') throw new SemapError(`${file} is a track of version ${version}. Update semap to read it.`);
}

function findHeader(text: string, file: string): Header {
  const head = text.slice(0, 1 << 13);
  for (const delimiter of ',;\t|') {
    for (const [row, cells] of dsvFormat(delimiter).parseRows(head).slice(0, HEADER_WITHIN).entries()) {
      const names = cells.map((cell) => cell.replace(/\(m\)|["\s\u200b]/g, '').toLowerCase());
      const indexes = COLUMNS.map((column) => names.findIndex((name) => name === column || name === `${column}s`));
      if (!indexes.slice(0, NEEDED).includes(-1)) return { delimiter, row, indexes, names };
    }
  }
  throw new SemapError(
    `${file} is not a track: it has no row that names the columns time, owner, x, y and z. Add "${HEADER}" as its ` +
      'first row, or move the file out of the tracks folder.',
  );
}

/** Rows of one owner and one minute are taken to be evenly spread over it, in the file's order. */
function spreadOverMinutes(samples: Sample[]): boolean {
  const minutes = new Map<string, Sample[]>();
  for (const sample of samples) {
    const key = `${sample.time} ${sample.owner}`;
    if (!minutes.has(key)) minutes.set(key, []);
    minutes.get(key)?.push(sample);
  }
  for (const group of minutes.values()) {
    for (const [index, sample] of group.entries()) sample.time += Math.round((index * MINUTE) / group.length);
  }
  return minutes.size < samples.length;
}

const shortened = (cell: string): string => JSON.stringify(cell.length > 40 ? `${cell.slice(0, 40)}…` : cell);

export interface ParseOptions {
  /** The file's name in messages. */
  file: string;
  /** The zone of times that have no offset. Without it they take the offset of the row before. */
  zone?: TimeZone;
  /** The offset of the first row, if neither it nor `zone` says. */
  assumedOffset?: number;
  warn: Warn;
}

/**
 * Reads a track file as the mod, a person or a spreadsheet wrote it. A row that makes no sense is left out.
 * Gives the offset that the first row states, if it states one.
 */
export function parseTrack(
  text: string,
  { file, zone, assumedOffset = 0, warn }: ParseOptions,
  add: (sample: Sample) => void,
): number | undefined {
  if (text.length < 200 && /^\s*(#.*\s*)?$/.test(text)) return undefined;
  checkVersion(text, file);
  const { delimiter, row: headerRow, indexes, names } = findHeader(text, file);
  const unknown = names.filter((name, index) => name && !indexes.includes(index));
  if (unknown.length && indexes.includes(-1)) {
    warn(`${file}: the column ${shortened(unknown[0])} is not used. A track's columns are ${COLUMNS.join(', ')}.`);
  }
  const order = once(() => dateOrderOf(text, fileNameOf(file)));
  let previous = { time: -Infinity, offset: assumedOffset };
  let statedOffset: number | undefined;
  const offsetOf = ({ local, offset }: CellTime): number => {
    if (offset !== undefined || !zone) return offset ?? previous.offset;
    const offsets = offsetsShowing(local, zone);
    return offsets.find((each) => local - each * MINUTE >= previous.time - MINUTE) ?? offsets[0];
  };
  const withoutSeconds: Sample[] = [];
  const problems: string[] = [];
  let good = 0;

  let cells: string[] = [];
  const cell = (column: number): string => (indexes[column] < 0 ? '' : (cells[indexes[column]] ?? '').trim());
  const coordinate = (column: number): number => readCoordinate(cell(column), delimiter);

  /** Gives what is wrong with the row in `cells`, if anything is. */
  function readRow(row: number): string | undefined {
    const clock = readTime(cell(0), order);
    if (clock === 'ambiguous') {
      throw new SemapError(
        `${file}:${row + 1}: in ${shortened(cell(0))}, either number could be the month. Give the column the format ` +
          'yyyy-mm-dd hh:mm:ss in your spreadsheet, and save the file again.',
      );
    }
    if (!clock) {
      const isNoRow = /^#|^time$/i.test(cell(0)) || !cells.some((each) => /[^\s\p{Cc}]/u.test(each));
      return isNoRow ? undefined : `${shortened(cell(0))} is not a date with a time, such as 2026-03-01 19:04:05`;
    }
    const owner = readText(cell(1));
    if (!owner) return 'it has no owner';
    const position = [coordinate(2), coordinate(3), coordinate(4)] as const;
    const axis = position.findIndex(Number.isNaN);
    if (axis >= 0) return `its ${COLUMNS[2 + axis]} is ${shortened(cell(2 + axis))}, not a number such as -39597.7`;
    const mode = MODE_WORDS.get(cell(5)) ?? MODE_WORDS.get(cell(5).toLowerCase());
    if (mode === undefined) return `its mode is ${shortened(cell(5))}, not walk, drive, fly, dead or seen`;
    // In a text editor, a note with a comma is easily left without quotes.
    const spills = cells.length > names.length && indexes[6] === names.length - 1;
    const note = spills ? cells.slice(indexes[6]).filter(Boolean).join(delimiter).trim() : cell(6);
    if (note && /[\r\n].*\d:\d\d.*(?:[,;\t].*){4}/.test(note.slice(0, 500))) {
      throw new SemapError(`${file}:${row + 1}: the note begins with a " that is never closed.`);
    }
    const offset = offsetOf(clock);
    const sample = { time: clock.local - offset * MINUTE, offset, owner, position, mode, note: readText(note) };
    if (clock.lacksSeconds) withoutSeconds.push(sample);
    else add(sample);
    previous = sample;
    if (good++ === 0) statedOffset = clock.offset;
    return undefined;
  }

  let bad = 0;
  const format = dsvFormat(delimiter);
  format.parseRows(text, (parsed, row) => {
    // Where lists are separated by semicolons, Excel takes a whole row for one cell, and may save it in quotes.
    const isOneCell = parsed.length === 1 && parsed[0].includes(delimiter);
    cells = isOneCell ? format.parseRows(parsed[0])[0] : parsed;
    const problem = row > headerRow && readRow(row);
    if (problem && ++bad <= MOST_WARNINGS) problems.push(`${file}:${row + 1}: the row is left out, since ${problem}.`);
    return undefined;
  });
  if (good === 0 && bad > 1) throw new SemapError(`No row of ${file} can be read.\n${problems[0]}`);
  for (const problem of problems) warn(problem);
  if (bad > MOST_WARNINGS) warn(`${file}: ${bad - MOST_WARNINGS} more rows are left out.`);
  if (spreadOverMinutes(withoutSeconds)) {
    warn(
      `${file}: the times have no seconds, so each minute's rows are spread evenly over it. A spreadsheet keeps the ` +
        'seconds if the column has the format yyyy-mm-dd hh:mm:ss.',
    );
  }
  for (const sample of withoutSeconds) add(sample);
  return statedOffset;
}
