const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');

/** As a video player shows it: 12:30, or 1:02:30. */
export function clock(seconds: number): string {
  const minutes =
    seconds >= 3600 ? `${Math.floor(seconds / 3600)}:${two((seconds / 60) % 60)}` : Math.floor(seconds / 60);
  return `${minutes}:${two(seconds % 60)}`;
}

/** The seconds in a time such as 12:30, or NaN. */
export const parseClock = (typed: string): number =>
  /^\d+([:.]\d\d?){1,2}$/.test(typed.trim())
    ? typed.split(/[:.]/).reduce((sum, part) => sum * 60 + Number(part), 0)
    : Number.NaN;

export const length = (metres: number): string =>
  metres < 1000 ? `${Math.round(metres)} m` : `${(metres / 1000).toFixed(metres < 100_000 ? 1 : 0)} km`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const timeOfDay = (time: number): string => new Date(time).toLocaleTimeString([], { timeStyle: 'short' });

/** Such as "today, 19:04" or "3 March 2026". */
export function day(time: number): string {
  const midnight = (at: number) => new Date(at).setHours(0, 0, 0, 0);
  const name = ['today', 'yesterday'][Math.round((midnight(Date.now()) - midnight(time)) / 86_400_000)];
  return name ? `${name}, ${timeOfDay(time)}` : new Date(time).toLocaleDateString('en-GB', { dateStyle: 'long' });
}

/** `dotRadius` as "Dot radius". */
export const words = (name: string): string =>
  name
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^./, (first) => first.toUpperCase());

export const duration = (seconds: number): string =>
  seconds < 3570 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;

/** `2026-03-01T19:04:05+01:00` as "1 Mar 2026, 19:04": the time that the player's clock showed, in any time zone. */
export function wallClock(time: string): string {
  const date = new Date(`${time.slice(0, 10)}T00:00`).toLocaleDateString('en-GB', { dateStyle: 'medium' });
  return `${date}, ${time.slice(11, 16)}`;
}
