import { HEAD_LENGTH, type Line } from './lines.js';
import { type Row, readTimedRow } from './tables.js';
import { readTimedText, type TimedText, wholeTime } from './timed-text.js';

/** A line that is meant as a label. */
export interface TimedLine extends TimedText {
  /** Its place among the file's lines. */
  index: number;
  /** The same for all lines of one list. */
  list: number;
}

/** After a time, these make it a time of day or the subject of a sentence. */
const TIME_OF_DAY = /^(?:[ap]\.?m|[AP]\.?M|o['’]clock|Uhr|h|hrs?|UTC|GMT|BST|CES?T|[CEMP][SD]?T)(?![\p{L}\d])/u;
const VERB_OR_LINK =
  /^(?:is|isn't|was|wasn't|are|were|has|had|does|did|will|would|should|could|can|might|must|came|comes|shows?|marks?|means|seems?|looks|needs|and|or|but|until|which|where|when|in the (?:morning|afternoon|evening))\b/;

const startsInLowerCase = (text: string): boolean => /^\p{Ll}/u.test(text) && !/^(?:vv|xx|v>) /.test(text);

function isSentence(text: string): boolean {
  const words = text.slice(0, HEAD_LENGTH).split(/\s+/).length;
  return words > 20 || (words > 6 && /[.!?…]["”']?$/.test(text.slice(-2)));
}

/** Whether a time and the words after it read as one phrase, as in "1:50 scale model". */
const isPhrase = (text: string, { bullet, body }: Line): boolean =>
  !bullet && startsInLowerCase(text) && text.includes(' ') && !/^\S+(?: [-–—]|:) /.test(body);

/** Whether a line goes on with a sentence that the line above it left unfinished. */
function continuesSentence(line: Line, above: Line | undefined): boolean {
  if (!above || line.blanksBefore > 0 || line.bullet || line.heading || above.heading) return false;
  const end = above.text.trimEnd().slice(-HEAD_LENGTH);
  return /[\p{Ll},]$/u.test(end) && end.split(' ').length > 3;
}

/** Whether a time with its part is a label. Only the words after it can show that it is not. */
function isLabel(timed: TimedText, line: Line, isMidSentence: boolean): boolean {
  const isMarkerName = timed.part?.spelling === 'name' && timed.hasHours;
  if (isMarkerName && (line.bullet || line.heading)) return true;
  // "## P01 3:10 to Yuma" is a title.
  if (timed.isDoubtful || (line.heading && !timed.hasHours)) return false;
  if (VERB_OR_LINK.test(timed.text) || (isMidSentence && !/^\p{Lu}/u.test(timed.text))) return false;
  return isMarkerName || (timed.text !== '' && !TIME_OF_DAY.test(timed.text));
}

/** Of neighbouring lines that start with a bare time, those that are labels and not a timed script or a timetable. */
function labelsOfList(list: TimedLine[], lines: readonly Line[], isMidSentence: boolean): TimedLine[] {
  const bare = list.filter(({ part }) => !part);
  const startsAtZero = bare.length > 1 && bare[0].seconds === 0;
  const isScript = bare.filter(({ text }) => isSentence(text)).length * 2 > bare.length;
  if (isScript || (isMidSentence && list.length === 1)) return [];
  const labels = bare.filter(
    ({ text, isDoubtful }) => /[^\d\s\p{P}]/u.test(text) && !TIME_OF_DAY.test(text) && (startsAtZero || !isDoubtful),
  );
  if (startsAtZero) return labels;
  const isAlone = labels.length + list.length - bare.length === 1;
  return labels.filter(({ text, index }) => !VERB_OR_LINK.test(text) && !(isAlone && isPhrase(text, lines[index])));
}

/** `Camp - 4:00`, which YouTube also takes for a chapter. */
function readTrailingTime({ body }: Line): TimedText | undefined {
  const [, words, typed] = (body.length < 100 && /^(.*?\S)[\s:–—-]+[([]?(\d[\d:]*:\d\d)[)\]]?$/.exec(body)) || [];
  const time = typed && wholeTime(typed);
  return time ? { ...time, typed, suffix: '', text: words.replace(/[\s:–—-]+$/, '') } : undefined;
}

/** A list with its times at the ends of the lines counts only if it starts at 0:00, as a list of chapters must. */
function trailingTimeLists(lines: readonly Line[], taken: ReadonlySet<number>): TimedLine[] {
  const found: TimedLine[] = [];
  let list: TimedLine[] = [];
  for (let index = 0; index <= lines.length; index++) {
    const line = lines.at(index);
    const timed = line && !line.isCode && !line.heading && !taken.has(index) ? readTrailingTime(line) : undefined;
    const goesOn = timed && list.length > 0 && Number(timed.seconds) > Number(list.at(-1)?.seconds);
    if (!goesOn) {
      if (list.length > 1 && !list.every(({ text }) => / (?:at|by|until|was|is)$/.test(text)))
        for (const entry of list) found.push(entry);
      list = [];
    }
    if (timed && (goesOn || timed.seconds === 0)) list.push({ ...timed, index, list: list[0]?.index ?? index });
  }
  return found;
}

/** Tells the lines that are labels from prose that happens to start with a time. */
export function findTimedLines(lines: readonly Line[], rows: ReadonlyMap<Line, Row>): TimedLine[] {
  const lists: TimedLine[][] = [];
  let list: TimedLine[] = [];
  lines.forEach((line, index) => {
    const row = rows.get(line);
    const timed = line.isCode ? undefined : ((row && readTimedRow(row)) ?? readTimedText(line.body));
    if (timed) {
      if (list.length === 0) lists.push(list);
      list.push({ ...timed, index, list: list[0]?.index ?? index });
    } else if (list.length > 0 && line.indent <= lines[list[0].index].indent) list = [];
  });
  const labels = lists.flatMap((entries) => {
    const isMidSentence = continuesSentence(lines[entries[0].index], lines[entries[0].index - 1]);
    const named = entries.filter(
      (timed, i) => timed.part && isLabel(timed, lines[timed.index], isMidSentence && i === 0),
    );
    return [...named, ...labelsOfList(entries, lines, isMidSentence)];
  });
  const taken = new Set(lists.flat().map(({ index }) => index));
  return [...labels, ...trailingTimeLists(lines, taken)].sort((a, b) => a.index - b.index);
}
