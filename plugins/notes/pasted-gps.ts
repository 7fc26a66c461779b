import type { GpsPoint } from 'semap/plugin';
import { unescaped } from './escapes.js';

const NUMBER = String.raw` ?[-+−–]?(?:\d{1,400}(?:\.\d{0,400})?|\.\d{1,400})(?:e[-+]?\d{1,3})?`;
const EMOJI = String.raw`\p{Extended_Pictographic}|\p{Regional_Indicator}`;

/** A name may hold colons and end in a number, so the coordinates are the last three numbers in a row. */
const ENTRY = new RegExp(
  String.raw`^gps:(.{0,1000}?):(${NUMBER}):(${NUMBER}):(${NUMBER})(?::(?!${NUMBER}(?::|\s*$))|\s*$)(?:#(?:[\da-f]{2})?([\da-f]{6})(?![\da-f]))?`,
  'i',
);

/** A chat program may have turned the `:Ice:` after `GPS` into an emoji. The name `my gps` starts no new entry. */
const START = new RegExp(
  String.raw`GPS:|(?<!\p{L})[Gg][Pp][Ss](?::(?!(?:${NUMBER}:){3}(?!${NUMBER}:))| ?(?=${EMOJI}|[：;]))`,
  'gu',
);

/** What shows that text after `GPS` was meant as coordinates. With a space there, it may be prose with a time in it. */
const COORDINATES = new RegExp(String.raw`\d ?[:：;] ?[-−–]?\d|[:：]-?\d{3}|\d(?:${EMOJI})|(?:${EMOJI}) ?-?\d`, 'u');
const LONG_COORDINATES = /\d{3}(?:[.,]\d+)? ?[:：;] ?[-−–]?\d|\d[:：;] ?[-−–]?\d{3}|^gps ?\P{ASCII}.*\d:-?\d+:-?\d/iu;
/** An entry that has lost its start. */
const HEADLESS = /[^\s:]{0,40}:(?:-?\d{1,9}\.\d{1,20}:){3}(?:#[\da-f]{6,8}:)?/i;

const toNumber = (typed: string): number => Number(typed.replace(/[−–]/, '-'));

/** The points that were pasted into one line, and the attempts that cannot be read. */
export function readPastedGps(typed: string): { points: GpsPoint[]; broken: string[] } {
  const points: GpsPoint[] = [];
  const broken: string[] = [];
  if (!/[:：;]/.test(typed)) return { points, broken };
  const line = unescaped(typed);
  const starts = [...line.matchAll(START)].map(({ index }) => index);
  for (const [i, start] of starts.entries()) {
    const entry = line.slice(start, starts[i + 1]).slice(0, 4000);
    const [, name, x, y, z, color] = ENTRY.exec(entry) ?? [];
    if (name !== undefined) {
      const position: GpsPoint['position'] = [toNumber(x), toNumber(y), toNumber(z)];
      points.push({ name, position, ...(color && { color: `#${color.toLowerCase()}` }) });
    } else if ((/^gps:? /i.test(entry) ? LONG_COORDINATES : COORDINATES).test(entry.slice(0, 400)))
      broken.push(entry.trim().slice(0, 80));
  }
  const headless = starts.length === 0 && HEADLESS.exec(line.slice(0, 400));
  if (headless) broken.push(headless[0]);
  return { points, broken };
}

/** A line of a label, up to any GPS entry in it. */
export function withoutPastedGps(line: string): string {
  if (readPastedGps(line).points.length === 0) return line;
  const before = line.slice(0, line.search(START));
  return /^\s*[-*+]?\s*$/.test(before.slice(0, 100)) ? '' : before.trimEnd();
}
