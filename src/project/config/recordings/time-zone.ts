import { MINUTE, parseOffset } from './clock.js';

/** Gives the minutes by which a zone's clocks are ahead of UTC at a moment. */
export type TimeZone = (time: number) => number;

const DAY = 24 * 60 * MINUTE;
/** Clocks change only on a whole quarter of an hour, so one look-up serves all of one. */
const QUARTER = 15 * MINUTE;

/** A zone by its name, such as `Europe/Berlin`, or by a fixed offset, such as `UTC+1`. Undefined if there is none. */
export function timeZoneNamed(name: string): TimeZone | undefined {
  const fixed = parseOffset(name.trim());
  if (fixed !== undefined) return () => fixed;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', {
      timeZone: name.trim().replaceAll(' ', '_'),
      timeZoneName: 'longOffset',
    });
  } catch {
    return undefined;
  }
  const known = new Map<number, number>();
  return (time) => {
    const quarter = Math.floor(time / QUARTER);
    const offset = known.get(quarter) ?? parseOffset(format.format(time).replace(/.*GMT/, 'GMT')) ?? 0;
    known.set(quarter, offset);
    return offset;
  };
}

/**
 * The offsets with which a zone's clocks showed a local time, the earlier moment first. There are two in the hour that
 * repeats when summer time ends. The hour that is skipped when it begins is read as if the clock had not yet been moved.
 */
export function offsetsShowing(local: number, zone: TimeZone): number[] {
  const around = [...new Set([zone(local - DAY), zone(local + DAY)])];
  const fitting = around.filter((offset) => zone(local - offset * MINUTE) === offset);
  return fitting.length ? fitting : [around[0]];
}
