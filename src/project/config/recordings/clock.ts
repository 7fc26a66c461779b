export const MINUTE = 60_000;

/** A date and a time of day, as a clock on the wall showed them. */
export interface ClockTime {
  /** Milliseconds since 1970, counted as if the clock showed UTC. */
  local: number;
  /** Minutes by which that clock is ahead of UTC, if the text says. */
  offset?: number;
}

/** Year, month, day, hours, minutes and seconds as a `local` time. NaN if the calendar has no such moment. */
export function localTime(fields: readonly number[]): number {
  const [year, month, day, hours, minutes, seconds] = fields;
  const daysInMonth = month === 2 ? (year % 4 ? 28 : 29) : 30 + ((month + (month >> 3)) & 1);
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth && hours < 24 && minutes < 60;
  if (!exists || !(seconds < 60) || !(year >= 1970 && year < 2100)) return Number.NaN;
  return Date.UTC(year, month - 1, day, hours, minutes) + Math.round(seconds * 1000);
}

/** Reads `+01:00`, `-7`, `+0530`, `UTC+1` or `Z` as minutes ahead of UTC. */
export function parseOffset(text: string): number | undefined {
  const match = /^(?:Z|UTC|GMT)?\s*(?:([-+\u2212])(0?\d|1[0-4])(?::?([0-5]\d))?)?$/i.exec(text);
  if (!match || text === '') return undefined;
  const minutes = Number(match[2] ?? 0) * 60 + Number(match[3] ?? 0);
  return match[1] === '+' || minutes === 0 ? minutes : -minutes;
}

const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');

export const formatOffset = (minutes: number): string =>
  `${minutes < 0 ? '-' : '+'}${two(Math.abs(minutes) / 60)}:${two(Math.abs(minutes) % 60)}`;

/** Such as `2026-03-01T19:04:05+01:00`, or with tenths of a second. */
export const formatTime = (time: number, offset: number, hasTenths = false): string =>
  new Date(time + offset * MINUTE).toISOString().slice(0, hasTenths ? 21 : 19) + formatOffset(offset);

const TYPED = /^(\d{4})-(\d\d?)-(\d\d?)[T\s]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(.*)$/i;
/** OBS writes `2026-03-01 19-04-05`. Other recorders put dots between the numbers, or a dash between date and time. */
const IN_FILE_NAME = /(?<!\d)(\d{4})[-.](\d\d)[-.](\d\d)[-_\sT]+(\d\d)[-.](\d\d)[-.](\d\d)(?!\d)/;

/** The name of a file, from a path of either kind. */
export const fileNameOf = (path: string): string => path.slice(path.search(/[^\\/]*$/));

/** When a recording began, from a date and a time or from the name of its file. Undefined if the text has neither. */
export function recordingStart(text: string): ClockTime | undefined {
  const typed = TYPED.exec(text.trim());
  const match = typed ?? IN_FILE_NAME.exec(fileNameOf(text));
  const local = match ? localTime(match.slice(1, 7).map((field) => Number(field ?? 0))) : Number.NaN;
  const offset = parseOffset(typed?.[7] ?? '');
  return Number.isNaN(local) || (typed?.[7] && offset === undefined) ? undefined : { local, offset };
}

/** Reads `1:02:30`, `41:20`, `-0:12` or a number of seconds. */
export function parseDuration(typed: string | number): number | undefined {
  const match = /^(-?)(?:(?:(\d+):(?=[0-5]?\d:))?(\d+):(?=[0-5]\d))?(\d+(?:\.\d+)?)$/.exec(String(typed).trim());
  if (!match || (match[3] !== undefined && Number(match[4]) >= 60)) return undefined;
  const seconds = Number(match[2] ?? 0) * 3600 + Number(match[3] ?? 0) * 60 + Number(match[4]);
  return match[1] ? -seconds : seconds;
}
