/** A time in the series. `part` is an index into the list of parts. */
export interface Moment {
  part: number;
  seconds: number;
}

/** Which of the series is on show. Parts are indexes into the list of parts. */
export interface Selection {
  /** The chosen parts. The others' routes are faint. */
  first: number;
  last: number;
  /** Nothing of any part after this one may show. */
  limit: number;
  /** The time slider, unless it is at its end. */
  moment?: Moment;
  /** The names of the switches that are off. */
  hidden: readonly string[];
}

/** The names of the switches that are not simply a layer's shapes. */
export const TERRAIN = 'terrain';
export const CONTOURS = 'contour';
export const WELLS = 'gravity';
export const oreSwitch = (kind: string): string => `ore:${kind}`;

/** The opacity of the routes of parts that are not chosen. */
export const FAINT = 0.35;

/** Stands for the part of something that belongs to none. */
export const NO_PART = -1;

export const isChosen = ({ first, last }: Selection, part: number): boolean =>
  part === NO_PART || (part >= first && part <= last);

/** How many seconds of a part are shown. Negative if it has not begun. */
export function secondsShown({ limit, moment }: Selection, part: number): number {
  if (part > limit || (moment && part > moment.part)) return -1;
  return moment?.part === part ? moment.seconds : Infinity;
}

/** Changes with everything in a selection but the time slider. */
export const keyOf = ({ first, last, limit, hidden }: Selection): string =>
  JSON.stringify([first, last, limit, hidden]);

/** Changes with everything that a picture of the ground depends on. */
export const terrainKeyOf = ({ limit, hidden }: Selection): string =>
  JSON.stringify([limit, hidden.filter((name) => name === CONTOURS || name === 'ores' || name.startsWith('ore:'))]);
