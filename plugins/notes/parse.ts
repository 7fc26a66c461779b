import type { GpsPoint } from 'semap/plugin';
import { findFrontMatter } from './front-matter.js';
import { readLabels, warnOfNearMiss } from './labels.js';
import { type Line, markUnderlinedHeadings, readLines } from './lines.js';
import type { Notes, Reporter } from './note.js';
import { readPastedGps } from './pasted-gps.js';
import { findRows } from './tables.js';
import { findTimedLines } from './timed-lines.js';
import { Titles } from './titles.js';
import { warnOfFirst } from './warnings.js';

function readPoints(lines: readonly Line[], reporter: Reporter): GpsPoint[] {
  return lines.flatMap(({ text, number }) => {
    const { points, broken } = readPastedGps(text);
    for (const typed of broken) {
      const cause = /\p{Extended_Pictographic}/u.test(typed)
        ? ' A chat program may have turned a piece of it into an emoji.'
        : '';
      reporter.warn(
        number,
        `cannot read "${typed}".${cause} Copy it from the game again: it should be like GPS:name:x:y:z:`,
      );
    }
    return points;
  });
}

/**
 * Reads one notes file. It goes line by line rather than through a Markdown parser, since notes also come from Notepad,
 * Word and video descriptions, whose lists and headings are not Markdown's.
 */
export function parseNotes(source: string, file: string, warn: (message: string) => void): Notes {
  const warnings: { line: number; message: string }[] = [];
  const reporter: Reporter = {
    where: (line) => `${file}:${line}`,
    warn: (line, message) => void warnings.push({ line, message: `${file}:${line}: ${message}` }),
  };
  const all = readLines(source, reporter);
  const frontMatter = findFrontMatter(all, reporter);
  const inFrontMatter = new Set(frontMatter.flatMap((block) => block.lines));
  const lines = all.filter((line) => !inFrontMatter.has(line));
  markUnderlinedHeadings(lines);

  const rows = findRows(lines);
  const timed = findTimedLines(lines, rows);
  const timedLines = new Set(timed.map(({ index }) => lines[index]));
  const others = lines.filter((line) => !timedLines.has(line));
  const labelledParts = new Set(timed.flatMap(({ part }) => part?.name ?? []));
  const titles = new Titles({ file, lines: others, frontMatter, rows, labelledParts }, reporter);
  const isTaken = (line: Line): boolean => titles.used.has(line) || line.text.startsWith('|');
  const labels = readLabels({ lines, timed, isTaken, partAt: (line) => titles.partAt(line) }, reporter);
  for (const line of others) warnOfNearMiss(line, rows.get(line), reporter);
  const points = readPoints(all, reporter);

  const messages = warnings.sort((a, b) => a.line - b.line).map(({ message }) => message);
  warnOfFirst(messages, file, warn);
  return { parts: titles.notes, labels, points };
}
