import type { Line } from './lines.js';
import { partName } from './part-name.js';
import { readTimedText, type TimedText, withStandardAnchor } from './timed-text.js';

/** A row of a Markdown table, or of one that was pasted from a spreadsheet with tabs. */
export interface Row {
  cells: string[];
  /** The cells of the table's first row, in lower case. */
  header: string[];
}

/** A spreadsheet has no more columns that matter. */
const MOST_CELLS = 30;

function cellsOf({ text, body, bullet, heading, isCode }: Line): string[] | undefined {
  if (heading || isCode || bullet === 'markdown') return undefined;
  const row = text.trim();
  const hasBars = row.startsWith('|') || (row.includes(' | ') && !/\| +\S\S /.test(row.replace(/\| +\w/g, '')));
  const cells = hasBars ? row.replace(/^\|/, '').split(/(?<!\\)\|/, MOST_CELLS) : body.split('\t', MOST_CELLS);
  return cells.length > 1 ? cells.map((cell) => cell.trim().replaceAll('\\|', '|')) : undefined;
}

export function findRows(lines: readonly Line[]): Map<Line, Row> {
  const rows = new Map<Line, Row>();
  let header: string[] | undefined;
  for (const line of lines) {
    const cells = cellsOf(line);
    if (!cells || line.blanksBefore > 0) header = undefined;
    if (!cells) continue;
    header ??= cells.map((cell) => cell.replaceAll('*', '').toLowerCase());
    rows.set(line, { cells, header });
  }
  return rows;
}

/** The cell in the first column whose heading matches. */
export function cellUnder({ cells, header }: Row, heading: RegExp): string | undefined {
  return cells[header.findIndex((name) => heading.test(name))] || undefined;
}

/** The part that one of a row's cells names. A bare number counts only under a heading such as "Episode". */
export function partOfRow({ cells, header }: Row): { name: string; column: number } | undefined {
  for (const [column, cell] of cells.entries()) {
    const text = cell.slice(0, 40).replaceAll('*', '');
    const name = (!/^[\d#]/.test(text) || /^(part|ep)/.test(header[column] ?? '')) && partName(text);
    if (name) return { name, column };
  }
  return undefined;
}

/** A row with a time in one cell. Its label is in the column named so, or else in the next cell that has words. */
export function readTimedRow(row: Row): TimedText | undefined {
  const { cells, header } = row;
  const part = partOfRow(row);
  for (const [column, cell] of cells.entries()) {
    if (
      /length|duration|runtime|total|date|recorded|published/.test(header[column] ?? '') &&
      !/\d/.test(header[column])
    )
      continue;
    const timed = readTimedText(cell);
    if (!timed || (timed.text && column > 0)) continue;
    const others = [...cells.entries()].filter(
      ([i, text]) => i !== column && i !== part?.column && /[^\d\s:.]/.test(text),
    );
    const nearest = others.find(([i]) => i > column) ?? others.at(-1);
    const text = timed.text || (cellUnder(row, /^(label|caption|text)s?$/) ?? nearest?.[1] ?? '');
    return {
      ...timed,
      part: timed.part ?? (part && { name: part.name, spelling: 'words', length: 0 }),
      text: withStandardAnchor(text.replace(/<br ?\/?>/gi, '\n')),
    };
  }
  return undefined;
}
