import type { MarkerFlag, MarkerName, VideoTime } from '../api/world.js';

const FLAGS: [sign: string, flag: MarkerFlag][] = [
  ['^', 'restart'],
  ['%', 'waypoint'],
  ['$', 'interest'],
  ['=', 'label'],
  ['@', 'sideTrip'],
  ['~', 'flight'],
  ['>', 'missile'],
  ['[Base]', 'base'],
  ['[Empl]', 'emplacement'],
];

const TIME = String.raw`P(\d{1,3}[a-z]?)(?:[.:,] ?| )(\d\d?)[.:,](\d\d?)[.:,](\d\d?)`;
const SIGNS = String.raw`((?:[\s^%$=@~>]|\[Base\]|\[Empl\])*)`;
const NAME = new RegExp(String.raw`^${TIME}${SIGNS}(?:[-\u2010-\u2015]\s*${TIME}${SIGNS})?$`, 'i');

/** The standard spelling, which nearly every name has. It is read by a quicker way, since a save may hold a million. */
const PLAIN = /^P\d\d\.\d\d\.[0-5]\d\.[0-5]\d[\^%$=@~>]?$/;
const FLAG_OF = new Map(FLAGS);

const twoDigits = (name: string, at: number): number => (name.charCodeAt(at) - 48) * 10 + name.charCodeAt(at + 1) - 48;

const two = (digits: string): string => digits.padStart(2, '0');

function readTime([part, hours, minutes, seconds]: string[]): { text: string; time: VideoTime } | undefined {
  if (+minutes > 59 || +seconds > 59) return undefined;
  // A part names a folder, and Windows takes P03A and P03a for the same one.
  const name = `P${part.replace(/^\d+/, two).toLowerCase()}`;
  return {
    text: `${name}.${two(hours)}.${two(minutes)}.${two(seconds)}`,
    time: { part: name, seconds: +hours * 3600 + +minutes * 60 + +seconds },
  };
}

/** Reads a name such as `P03.00.12.30%`, and near misses such as ` p3.0:12:30 %` that can mean only one thing. */
export function parseMarkerName(name: string): MarkerName | undefined {
  if (PLAIN.test(name)) {
    const seconds = twoDigits(name, 4) * 3600 + twoDigits(name, 7) * 60 + twoDigits(name, 10);
    const flag = FLAG_OF.get(name.slice(12));
    return { name, part: name.slice(0, 3), seconds, flags: flag ? [flag] : [] };
  }
  const match = NAME.exec(name.replace(/[\s\u200b]+/g, ' ').trim());
  const start = match && readTime(match.slice(1, 5));
  if (!start) return undefined;
  const end = match[6] ? readTime(match.slice(6, 10)) : undefined;
  if (match[6] && !end) return undefined;

  const signs = (match[5] + (match[10] ?? ''))
    .replaceAll(' ', '')
    .replace(/\[base/gi, '[Base')
    .replace(/\[empl/gi, '[Empl');
  return {
    name: start.text + (end ? `-${end.text}` : '') + signs,
    ...start.time,
    ...(end && { until: end.time }),
    flags: FLAGS.filter(([sign]) => signs.includes(sign)).map(([, flag]) => flag),
  };
}

/** Whether a name that is no marker's was probably meant as one. */
export const resemblesMarker = (name: string): boolean =>
  /^\W{0,4}(?:P ?\d{1,4}[a-z]{0,2}[ .:,_-]{1,2}[\do]{1,3}[ .:,_-]{1,2}\d|\d\d\.\d\d\.[0-5]\d\.[0-5]\d)/i.test(
    name.trim(),
  );

/**
 * Compares parts by their standard spelling, in which a third character makes a piece of a part: P03 < P031 < P03a
 * < P04.
 */
export const comparePartNames = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** The order of one series' parts, whose names are in standard spelling. */
export interface PartOrder {
  compare(a: string, b: string): number;
  /** Whether a part lies in a chapter's range. A range that ends at P03 takes in P03a. */
  isWithin(part: string, from: string, to: string): boolean;
}

const isHundreds = (part: string): boolean => /^P[1-9]\d\d/.test(part);

/** Reads three digits as one number, unless the first is 0: P03 < P031 < P04 < P99 < P100 < P100a. */
const BY_NUMBER = orderBy((part) => (isHundreds(part) ? `Q${part}` : part));
/** Reads a third digit as a piece of a part: P10 < P101 < P11. */
const BY_SPELLING = orderBy((part) => part);

function orderBy(sortKey: (part: string) => string): PartOrder {
  const compare = (a: string, b: string): number => (a === b ? 0 : comparePartNames(sortKey(a), sortKey(b)));
  return {
    compare,
    isWithin: (part, from, to) =>
      compare(part, from) >= 0 && (compare(part, to) <= 0 || sortKey(part).slice(0, -1) === sortKey(to)),
  };
}

/**
 * The order of the series that has these parts, on any planet. P101 is the first piece of P10, unless the series runs
 * past P99: it has P99, or P100 and a part in the nineties.
 */
export function partOrder(parts: Iterable<string>): PartOrder {
  const names = [...new Set(parts)];
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  const runsPast99 = has(/^P99[a-z]?$/) || (has(/^P9\d[a-z]?$/) && has(/^P100/));
  // With no part of three digits yet, a chapter such as P01-100 can only mean a hundred parts.
  return runsPast99 || !names.some(isHundreds) ? BY_NUMBER : BY_SPELLING;
}
