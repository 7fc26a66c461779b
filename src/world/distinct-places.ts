import type { Vec3 } from '../api/geometry.js';
import type { SystemPlace } from '../api/world.js';
import { length, subtract } from '../geometry/vector.js';
import { byContent } from './order.js';

/** Places of one name within this many metres are copies, since an entry passed on through chat is rounded. */
const SAME_SPOT = 1;
/** Copies are looked for in cubes of this many metres, because a save may hold a million places named Iron. */
const CELL = 32;

/** The cubes of a coarse grid that lie within `reach` of a position. */
function cellsNear(position: Vec3, reach: number): string[] {
  let cells = [''];
  for (const value of position) {
    const [low, high] = [Math.floor((value - reach) / CELL), Math.floor((value + reach) / CELL)];
    const step = (index: number): string[] => cells.map((cell) => `${cell}${index} `);
    cells = low === high ? step(low) : [...step(low), ...step(high)];
  }
  return cells;
}

/** Keeps one of each place's copies, preferring a player's and then the longest description. */
export function distinctPlaces(places: SystemPlace[]): SystemPlace[] {
  const preferred = (a: SystemPlace, b: SystemPlace): number =>
    +b.owner.isPlayer - +a.owner.isPlayer || b.description.length - a.description.length;
  const kept = new Map<string, SystemPlace[]>();
  const isFirst = (place: SystemPlace): boolean => {
    const { name, position } = place;
    const isTwin = (other: SystemPlace): boolean => length(subtract(position, other.position)) <= SAME_SPOT;
    for (const cell of cellsNear(position, SAME_SPOT)) {
      const twin = kept.get(cell + name)?.find(isTwin);
      if (!twin) continue;
      const others = twin.sharedWith ?? [];
      if (![twin.owner, ...others].some(({ id }) => id === place.owner.id)) twin.sharedWith = [...others, place.owner];
      return false;
    }
    const key = cellsNear(position, 0)[0] + name;
    if (!kept.get(key)?.push(place)) kept.set(key, [place]);
    return true;
  };
  return places
    .sort((a, b) => preferred(a, b) || byContent(a, b))
    .filter(isFirst)
    .sort(byContent);
}
