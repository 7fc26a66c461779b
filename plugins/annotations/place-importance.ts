import type { SystemPlace } from 'semap/plugin';
import { parseDescription } from './description.js';

/** The colour that the game gives a new GPS entry. */
export const GPS_COLOR = '#75c9f1';

/** The game names an entry after its owner, as in `Ada #3`, until the player types a name. */
const DEFAULT_NAME = /#\s?\d+$|^new coordinate/i;

/** At most this many places keep their names in any crowd. */
const FOREMOST = 8;

/** Names that differ only in their numbers, such as `Iron 1` and `Iron 2`, are of one kind. */
const kindOf = ({ name }: SystemPlace): string => name.toLowerCase().replace(/[\d\s#]+/g, '');

/**
 * How much each place's name deserves room on a crowded map, from 0 to just under 1. A place counts for more when the
 * player took trouble over it, when others share it, and when few other places are named like it.
 */
function importanceOf(places: readonly SystemPlace[]): number[] {
  const kinds = places.map(kindOf);
  const counts = new Map<string, number>();
  for (const kind of kinds) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return places.map(({ name, description = '', color = GPS_COLOR, sharedWith, madeByGame }, i) => {
    if (madeByGame) return 0;
    const rarity = DEFAULT_NAME.test(name) ? 0 : 0.1 + 0.3 / (counts.get(kinds[i]) ?? 1);
    const trouble = (parseDescription(description).text ? 0.2 : 0) + (color.toLowerCase() === GPS_COLOR ? 0 : 0.2);
    return 0.01 + rarity + trouble + (sharedWith ? 0.1 : 0);
  });
}

export interface Rank {
  importance: number;
  /** True for the few places that stand out. Their names are kept even in a crowd, with a long leader if need be. */
  isForemost: boolean;
}

export function rankPlaces(places: readonly SystemPlace[]): Rank[] {
  const importance = importanceOf(places);
  const bar = importance.toSorted((a, b) => b - a)[Math.min(FOREMOST, places.length >> 1)];
  return importance.map((value) => ({ importance: value, isForemost: value > bar }));
}
