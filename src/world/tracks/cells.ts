import { formatTime } from '../../project/config/recordings/clock.js';
import type { Sample } from './sample.js';

export const FIRST_LINE = '# semap track 1';
export const HEADER = 'time,owner,x,y,z,mode,note';

/** Metres. The game's own coordinates reach a hundredth of this. */
const FARTHEST = 1e10;

/** A number with its thousands set apart, such as `-39,597.7`, `-39.597,7` or `-39 597,7`. */
const GROUPED = /^[-+]?\d{1,3}([,.\s'’])\d{3}(?:\1\d{3})*(?:(?!\1)[,.]\d+)?$/;

/** Reads a coordinate as a spreadsheet of any country saves it. NaN if it is no number, or could be either of two. */
export function readCoordinate(cell: string, delimiter: string): number {
  let value = cell === '' ? Number.NaN : Number(cell);
  if (Number.isNaN(value) && cell !== '') {
    const text = cell.replace(/^'/, '').replace('\u2212', '-');
    // In 39,597 the comma is a decimal one only where commas cannot separate the cells for that very reason.
    const isEither = /^[-+]?[1-9]\d{0,2},\d{3}$/.test(text);
    if (isEither && delimiter !== ';') return Number.NaN;
    const group = isEither ? undefined : GROUPED.exec(text)?.[1];
    value = Number((group && !/^[-+]?0/.test(text) ? text.replaceAll(group, '') : text).replace(',', '.'));
  }
  return Math.abs(value) <= FARTHEST ? value : Number.NaN;
}

/** Takes off the apostrophe that `writeText` puts on. */
export const readText = (cell: string): string => (cell[0] === "'" && /^'[-=+@']/.test(cell) ? cell.slice(1) : cell);

/** A name or a note on one line. One that a spreadsheet would take for a formula gets an apostrophe before it. */
export function writeText(text: string): string {
  const line = text.replace(/\p{Cc}/gu, ' ').trim();
  const safe = /^[-=+@']/.test(line) ? `'${line}` : line;
  return /^'|[,";]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function writeRow({ time, offset, owner, position, mode, note }: Sample): string {
  const [x, y, z] = position.map((value) => value.toFixed(1));
  return `${formatTime(time, offset, true)},${writeText(owner)},${x},${y},${z},${mode},${note && writeText(note)}`;
}

/** The first two cells of a row that the mod or `writeRow` wrote, as they stand in it. */
export function splitRow(row: string): [time: string, owner: string] {
  const comma = row.indexOf(',');
  if (row[comma + 1] !== '"') return [row.slice(0, comma), row.slice(comma + 1, row.indexOf(',', comma + 1))];
  return [row.slice(0, comma), /^"(?:[^"]|"")*"/.exec(row.slice(comma + 1))?.[0] ?? ''];
}
