import { type ClockTime, localTime, parseOffset } from '../../project/config/recordings/clock.js';

/** Which of the two numbers comes first in a date such as 01/03/2026. */
export type DateOrder = 'day' | 'month';

const STANDARD = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d[-+]\d\d:\d\d$/;

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const PIECE = String.raw`(\d{1,4}|[a-z]{3,9})`;
const DATE = String.raw`${PIECE}([-./ ]) ?${PIECE}[-./ ,] ?(\d{1,4})\.?`;
const TIME = String.raw`(\d\d?)[:.](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.? ?m\.?)?`;
const REWRITTEN = new RegExp(String.raw`^${DATE}(?:T|,?\s+)${TIME}\s*(.*)$`, 'i');

/** A spreadsheet's own form of a time: days since the last day but one of 1899. */
const SERIAL = /^[3-6]\d{4}[.,]\d+$/;
const DAYS_BEFORE_1970 = 25569;

const digits = (text: string, at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;

/** The form that the mod writes, of which a project may have millions. */
function readStandard(text: string): ClockTime {
  const year = digits(text, 0) * 100 + digits(text, 2);
  const seconds = digits(text, 17) + (text.charCodeAt(20) - 48) / 10;
  const offset = digits(text, 22) * 60 + digits(text, 25);
  return {
    local: localTime([year, digits(text, 5), digits(text, 8), digits(text, 11), digits(text, 14), seconds]),
    offset: text[21] === '-' ? 0 - offset : offset,
  };
}

const monthOf = (text: string): number => Number(text) || MONTHS.indexOf(text.slice(0, 3).toLowerCase()) + 1;

/** Year, month and day. Undefined when the day and the month could be either way round. */
function readDate([first, separator, second, third]: string[], order?: DateOrder): number[] | undefined {
  if (/^\d{4}$/.test(first)) return [Number(first), monthOf(second), Number(third)];
  const year = Number(third) + (third.length === 2 ? 2000 : 0);
  const isDayFirst = separator === '.' || Number(first) > 12 || /\D/.test(second);
  const isMonthFirst = /\D/.test(first) || Number(second) > 12 || Number(first) === Number(second);
  const known = isDayFirst ? 'day' : isMonthFirst ? 'month' : order;
  if (!known) return undefined;
  return known === 'day' ? [year, monthOf(second), Number(first)] : [year, monthOf(first), Number(second)];
}

/** The order of a file's dates such as 01/03/2026, from a number over 12 in any of them, or the date in its name. */
export function dateOrderOf(text: string, fileName: string): DateOrder | undefined {
  const [, month, day] = /\d{4}-(\d\d)-(\d\d)/.exec(fileName)?.map(Number) ?? [];
  let byName: DateOrder | undefined;
  for (const match of text.matchAll(/(?<![\d/-])(\d\d?)[-/](\d\d?)[-/]\d{2,4},? \d/g)) {
    const [first, second] = [Number(match[1]), Number(match[2])];
    if (first > 12 || second > 12) return first > 12 ? 'day' : 'month';
    if (first !== second && first === day && second === month) byName ??= 'day';
    if (first !== second && first === month && second === day) byName ??= 'month';
  }
  return byName;
}

export interface CellTime extends ClockTime {
  /** True when the cell has hours and minutes only, which is how Excel saves a time unless it is told otherwise. */
  lacksSeconds?: boolean;
}

/** Reads the `time` cell of a row, also as a spreadsheet has rewritten it. */
export function readTime(text: string, order: () => DateOrder | undefined): CellTime | 'ambiguous' | undefined {
  let time: CellTime;
  if (STANDARD.test(text)) time = readStandard(text);
  else if (SERIAL.test(text)) {
    time = { local: Math.round((Number(text.replace(',', '.')) - DAYS_BEFORE_1970) * 864_000) * 100 };
  } else {
    const match = REWRITTEN.exec(text);
    if (!match) return undefined;
    const [hours, minutes, seconds, half, zone] = match.slice(5);
    const date = readDate(match.slice(1, 5)) ?? readDate(match.slice(1, 5), order());
    if (!date) return 'ambiguous';
    const offset = parseOffset(zone);
    if (zone && offset === undefined) return undefined;
    const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
    const local = localTime([...date, hour, Number(minutes), Number(seconds?.replace(',', '.') ?? 0)]);
    time = { local, offset, lacksSeconds: seconds === undefined };
  }
  return Number.isNaN(time.local) ? undefined : time;
}
