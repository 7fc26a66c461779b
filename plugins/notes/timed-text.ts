import { typedFrom, unescaped } from './escapes.js';
import { HEAD_LENGTH } from './lines.js';
import { type NamedPart, partAtStart } from './part-name.js';

/** A text that starts with a time, such as `P01.00.04.00% Camp`, `Episode 1, 4:00 Camp` or `4:00 Camp`. */
export interface TimedText {
  /** Left out when the time has no part before it. */
  part?: NamedPart;
  /** The part and the time as they were typed. */
  typed: string;
  /** Undefined for a time such as 4:75. */
  seconds?: number;
  /** Whether it gives hours, minutes and seconds. */
  hasHours: boolean;
  /** Whether it might as well be a date, a price or a length, as `12.03.26`, `4.00` and `40m` might. */
  isDoubtful: boolean;
  /** What a marker's name may have after its time: flags, and the end of a stop that spans two parts. */
  suffix: string;
  /** What follows, as it was typed but for the anchor, which is in its standard spelling. */
  text: string;
}

type Time = Pick<TimedText, 'seconds' | 'hasHours' | 'isDoubtful'> & { length: number };

/** Video editors add a fraction of a second, or the number of a frame. */
const THREE_FIELDS = /^(\d\d?)(?:[:：](\d\d?)[:：](\d\d?)(?:[.,:;]\d{1,3})?|[.:,_-](\d\d?)[.:,_-](\d\d?))(?![.:]?\d)/;
const TWO_FIELDS = /^(\d{1,3})(?:[:：](\d\d)(?:\.\d{1,3})?|['’′](\d\d)(?:["”″]|'')?|\.(\d\d))(?![.:,]?\d)/;
const WITH_UNITS =
  /^(?=\d)(?:(\d\d?) ?h(?:rs?)?)?(?: ?(\d{1,3}) ?m(?:ins?)?)?(?: ?(\d{1,5}) ?s(?:ecs?)?|(?<=\dm)(\d\d))?(?![\p{L}\d])/iu;

const sixty = (typed: string): number => (+typed < 60 ? +typed : Number.NaN);
const valid = (seconds: number): number | undefined => (seconds < 100 * 3600 ? seconds : undefined);

function timeAtStart(text: string): Time | undefined {
  const three = THREE_FIELDS.exec(text);
  if (three) {
    const seconds = valid(+three[1] * 3600 + sixty(three[2] ?? three[4]) * 60 + sixty(three[3] ?? three[5]));
    return { seconds, hasHours: true, isDoubtful: !three[2] && +three[1] > 0, length: three[0].length };
  }
  const two = TWO_FIELDS.exec(text);
  if (two) {
    const seconds = valid(+two[1] * 60 + sixty(two[2] ?? two[3] ?? two[4]));
    return { seconds, hasHours: false, isDoubtful: !two[2], length: two[0].length };
  }
  const [typed, hours, minutes, ...rest] = WITH_UNITS.exec(text) ?? [];
  if (!typed) return undefined;
  const fields = [hours, minutes, rest[0] ?? rest[1]];
  const seconds = valid(fields.reduce((sum, field) => sum * 60 + Number(field ?? 0), 0));
  return { seconds, hasHours: false, isDoubtful: fields.filter(Boolean).length < 2, length: typed.length };
}

/** The time that a whole text is, if it is one. */
export function wholeTime(text: string): Time | undefined {
  const time = timeAtStart(text);
  return time?.length === text.length ? time : undefined;
}

/** A row as a spreadsheet saves it. */
const QUOTED_CELLS = /^"([^"]+)"[,;]"([^"]*)"$/;
const OPENER = /^(?:["“„](?=P\d)|[*_`[(]{0,4})/;
const AFTER_PART = /^(?:[*_]{0,2}(?:[.:,]?\s+(?:(?:[-–—@/|·~≈]|at|around|ca\.)\s*)?|[@/])[[(]?|[.:,_-])/i;
const FLAGS = String.raw`(?:[\^%$=@~>]|\[Base\]|\[Empl\])*`;
const SUFFIX = new RegExp(String.raw`^${FLAGS}(?: ?[-‐-―] ?P\d{1,3}[a-z]?(?:[.:, ]\d\d?){3}${FLAGS})?`, 'i');
/** A label stands at the start of a stretch such as `4:00-5:30`. */
const END_OF_RANGE = /^ ?(?:[-–—]|-{1,2}>|to) ?\d{1,3}(?::\d\d){1,2}(?:[.,]\d+)?(?!\d)/;
const CLOSER = /^(?: ?min\b)?[:;,.]?(?:\](?:\([^\s)]*\))?|\)|["”“](?=\s))?[*_`]{0,3}/;
const LOOSE_FLAGS = /^ ([%$=@]+)(?=\s|$)/;
const SEPARATOR = /^(?:[-–—](?![-–—>\d]))?[:：]?\s*(?:(?:[-‒–—―−:：·•]|--|=>)(?:\s+|$))?/;
/** Word turns arrows into these, two of them in its symbol font. */
const ARROWS: [RegExp, string][] = [
  [/^(?:[-–—]{1,2}>|[→⟶➔\uf0e0])$/, '->'],
  [/^(?:<[-–—]{1,2}|[←⟵\uf0df])$/, '<-'],
];
const ANCHOR =
  /^((?:\[Bot\]\s*)?(?:\|+ +)?)(?:([\^v_¯]>|<[\^v_¯]|\^\^|vv|xx|[-–—]{1,2}>|<[-–—]{1,2}|[→⟶➔←⟵\uf0e0\uf0df])(?:\s+|$))?/;

/** `[Bot]` and the anchor without their escapes, then the rest as typed. `opener` goes between the two. */
export function withStandardAnchor(typed: string, opener = ''): string {
  const [start, before, anchor] = ANCHOR.exec(unescaped(typed.slice(0, HEAD_LENGTH))) as RegExpExecArray;
  const standard = anchor && `${ARROWS.find(([pattern]) => pattern.test(anchor))?.[1] ?? anchor} `;
  return before + (standard ?? '') + opener + typedFrom(typed, start.length);
}

/** Reads the time at the start of a line, after its bullet. */
export function readTimedText(line: string): TimedText | undefined {
  const typed = line.length < HEAD_LENGTH ? line.replace(QUOTED_CELLS, '$1 $2') : line;
  const head = unescaped(typed.slice(0, HEAD_LENGTH));
  let at = 0;
  const take = (pattern: RegExp): string[] => {
    const match = pattern.exec(head.slice(at)) ?? [''];
    at += match[0].length;
    return match;
  };
  const [opener] = take(OPENER);
  const part = partAtStart(head.slice(at));
  at += part?.length ?? 0;
  const [gap] = part ? take(AFTER_PART) : [''];
  const time = timeAtStart(head.slice(at));
  // In P01.04.00 nothing says whether the hours or the seconds are missing.
  if (!time || (part && !time.hasHours && /^[.:,_-]$/.test(gap))) return undefined;
  at += time.length;
  const name = head.slice(opener.length, at);
  if (/^['’]\p{L}/u.test(head.slice(at))) return undefined;
  const [suffix] = take(SUFFIX);
  take(END_OF_RANGE);
  const isClosed = /[\])*_`"”“]/.test(gap + take(CLOSER)[0]);
  const flags = take(LOOSE_FLAGS)[1] ?? '';
  take(SEPARATOR);
  const rest = typedFrom(typed, at);
  // In **P01.00.04.00 Camp**, the emphasis goes on over the label.
  const closer = { '[': ']', '(': ')' }[opener[0]] ?? opener[0];
  const text = withStandardAnchor(rest, opener && !isClosed && rest.includes(closer) ? opener : '').trim();
  const { seconds, hasHours } = time;
  const isDoubtful = time.isDoubtful && !(part?.spelling === 'name' && (hasHours || /\d ?(?:min|s|['’′])/.test(name)));
  return { part, typed: name, seconds, hasHours, isDoubtful, suffix: suffix + flags, text };
}

const NEAR_MISS =
  /^(?:P ?[\dO]{1,4}[a-z]{0,2}(?:[.:,;_-]{1,2} ?[\dO]{1,3}[.:,;_-]{1,2} ?[\dO]| [\dO]{1,2}[.:, ][\dO]{2,3}[.:, ][\dO]{2})|\d\d(?:\.[0-5]\d){3}(?!\d))\S*/i;

/** The start of a text that `readTimedText` cannot read, if it was surely meant as a marker's name. */
export function nearMiss(typed: string): string | undefined {
  return NEAR_MISS.exec(unescaped(typed.slice(0, HEAD_LENGTH)).replace(OPENER, ''))?.[0].replace(/[*_`\]:,.]+$/, '');
}
