/** A time in the series. `part` is a place in the list of parts. */
export interface Moment {
  part: number;
  seconds: number;
}

/** Which of the series is on show. Parts are places in the list of parts. */
export interface Selection {
  /** The chosen parts. The others' routes are faint. */
  first: number;
  last: number;
  /** Nothing of any part after this one may show. */
  limit: number;
  /** The time slider, unless it is at its end. */
  moment?: Moment;
  /** The names of the layers that are switched off. */
  hidden: readonly string[];
}

export const TERRAIN = 'terrain';

/** The part of something that belongs to none. */
export const NO_PART = -1;

export const isChosen = ({ first, last }: Selection, part: number): boolean =>
  part === NO_PART || (part >= first && part <= last);

/** How many seconds of a part have been seen. Negative if it has not begun. */
export function secondsShown({ limit, moment }: Selection, part: number): number {
  if (part > limit || (moment && part > moment.part)) return -1;
  return moment?.part === part ? moment.seconds : Infinity;
}
