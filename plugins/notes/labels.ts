import { distance } from 'fastest-levenshtein';
import { parseMarkerName } from 'semap/plugin';
import { HEAD_LENGTH, type Line } from './lines.js';
import type { LabelNote, Reporter } from './note.js';
import { partAtStart } from './part-name.js';
import { withoutPastedGps } from './pasted-gps.js';
import type { Row } from './tables.js';
import type { TimedLine } from './timed-lines.js';
import { nearMiss } from './timed-text.js';

const EXAMPLE = 'P01.00.12.30 (part, hours, minutes and seconds)';

const dedented = ({ text }: Line, columns: number): string => text.replace(new RegExp(`^(?:\\t| {0,${columns}})`), '');

/**
 * The lines below a label that belong to it: those that are indented, and in a Markdown list the rest of the
 * paragraph.
 */
function furtherLines(lines: readonly Line[], index: number, end: number, isTaken: (line: Line) => boolean): string[] {
  const first = lines[index];
  const further: string[] = [];
  if (first.heading) return further;
  const isMarkdown = first.bullet === 'markdown';
  for (let i = index + 1; i < end; i++) {
    const line = lines[i];
    const isIndented = line.indent >= Math.min(first.contentColumn, first.indent + 4);
    const isSameParagraph = line.blanksBefore === 0 && !line.bullet && !line.heading && !line.isCode;
    const belongs = isMarkdown ? isIndented || isSameParagraph : isIndented && line.blanksBefore === 0;
    if (!belongs || nearMiss(line.body) || (!isIndented && isTaken(line))) break;
    const text = dedented(line, isMarkdown ? first.contentColumn : lines[index + 1].indent);
    further.push(line.blanksBefore > 0 ? `\n${text}` : text);
  }
  return further;
}

function markerName(part: string, seconds: number, suffix: string): string {
  return `${part}.${Math.floor(seconds / 3600)}.${Math.floor(seconds / 60) % 60}.${seconds % 60}${suffix}`;
}

export interface LabelSource {
  lines: readonly Line[];
  timed: readonly TimedLine[];
  /** Whether a line is a table's row or gives a title or a video, and so is no part of the label above it. */
  isTaken(line: Line): boolean;
  /** The part that a line is about, for a time that names none. */
  partAt(line: Line): string | undefined;
}

export function readLabels({ lines, timed, isTaken, partAt }: LabelSource, reporter: Reporter): LabelNote[] {
  const listsWithNoPart = new Set<number>();
  return timed.flatMap(({ index, list, typed, seconds, suffix, ...found }, i) => {
    const line = lines[index];
    const warn = (message: string): [] => {
      reporter.warn(line.number, message);
      return [];
    };
    const part = found.part?.name ?? partAt(line);
    if (!part) {
      // "19:00 dinner" in a file about no part is a timetable.
      if (listsWithNoPart.has(list) || (seconds !== 0 && /^\p{Ll}/u.test(found.text))) return [];
      listsWithNoPart.add(list);
      return warn(
        `nothing says which part ${typed} is in. Put a heading such as "## P01" above it, or write "P01 ${typed}".`,
      );
    }
    const marker = seconds === undefined ? undefined : parseMarkerName(markerName(part, seconds, suffix));
    if (!marker) return warn(`"${typed}${suffix}" is not a marker's name, which is like ${EXAMPLE}.`);
    const typedLines = [found.text, ...furtherLines(lines, index, timed[i + 1]?.index ?? lines.length, isTaken)];
    const text = typedLines.map(withoutPastedGps).join('\n').trim();
    if (text) return [{ marker, text, where: reporter.where(line.number) }];
    return typedLines.some(Boolean)
      ? []
      : warn(`${typed} has no label. Write it on the same line: "- ${marker.name} Camp".`);
  });
}

/** `P01 4.00 Camp`, where the number might be a time. */
const UNCLEAR_TIME = /^P\d{1,3}[a-z]? \d\d?(?:[.,]\d\d|:\d|:\d{3}|;\d\d|m)(?= \p{Lu})/u;
const NAME_AT_END =
  /^(?:\S+ ){0,5}\S+(?: \(|(?::| [-–—@]) )(P\d{1,3}[a-z]?(?:(?:[.:]\d\d?){3}| \d{1,3}(?::\d\d){1,2}))[^\s\p{L}]*$/iu;
/** A heading that starts with a word and a number, as that of an episode does. */
const NUMBERED = /^(\p{L}{5,9}) #?\d{1,3}(\.\d)?(?=[\s:]|$)/u;

/** The start of a heading such as `Epsiode 3` or `Episode 3.5`, which was meant to name a part and does not. */
function missedEpisode({ heading, body }: Line): string | undefined {
  const [start, word, fraction] = (heading && NUMBERED.exec(body)) || [];
  if (!start || /^episodes$/i.test(word) || (!fraction && partAtStart(body))) return undefined;
  return distance(word.toLowerCase(), 'episode') <= 2 ? start : undefined;
}

/** Warns of a line that is no label, but was surely meant as one. */
export function warnOfNearMiss(line: Line, row: Row | undefined, reporter: Reporter): void {
  if (line.isCode) return;
  const cutShort = line.bullet || line.heading ? /^P\d{1,3}[a-z]?[.:,]\d+(?=\s|$)/i.exec(line.body)?.[0] : undefined;
  const missed =
    (row?.cells ?? [line.body]).map(nearMiss).find(Boolean) ?? cutShort ?? UNCLEAR_TIME.exec(line.body)?.[0];
  if (missed && !parseMarkerName(missed.replace(/['’].*/, '')))
    reporter.warn(line.number, `"${missed}" is not a marker's name, which is like ${EXAMPLE}.`);
  const episode = missedEpisode(line);
  if (episode)
    reporter.warn(line.number, `"${episode}" is not read as a part's name, which is like Episode 3, P03 or P03a.`);
  const isEntry = line.body.length < HEAD_LENGTH && (line.bullet || / [-–—@] P\d[^a-z]*$/i.test(line.body));
  const name = isEntry && NAME_AT_END.exec(line.body)?.[1];
  if (name) reporter.warn(line.number, `this is not read as a label. For that, put the time first: "- ${name} Camp".`);
}
