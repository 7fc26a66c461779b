import { groupAround } from '../../geometry/group-around.js';
import { length, subtract } from '../../geometry/vector.js';
import { capAround, SPOT_SIZE } from '../framing/main-group.js';
import type { Subject } from '../framing/subjects.js';

/** To be worth an inset, a knot must hold this share of the landmarks, or else a third of that share and `MANY`. */
const LEAST_SHARE = 0.18;
const MANY = 8;
/** A group that is too wide is searched again with half the gap, up to this many times. */
const CLOSER_LOOKS = 3;

const NEIGHBOURS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => [x, y, z])));

const weightOf = (subjects: readonly Subject[]): number => subjects.reduce((sum, { weight }) => sum + weight, 0);

/** Sorts subjects into groups that are about `gap` metres or more from each other. */
function separated<T extends Subject>(subjects: readonly T[], gap: number): T[][] {
  // Bunches stand in for their members, and a grid of cells finds the bunches that are near each other.
  const reach = 1.25 * gap;
  const cells = new Map<string, Set<T[]>>();
  const cellOf = ([{ position }]: T[], step = [0, 0, 0]): string =>
    position.map((value, axis) => Math.floor(value / reach) + step[axis]).join();
  const bunches = groupAround(subjects, gap / 2);
  for (const bunch of bunches) cells.set(cellOf(bunch), (cells.get(cellOf(bunch)) ?? new Set<T[]>()).add(bunch));
  return bunches.flatMap((first) => {
    if (!cells.get(cellOf(first))?.delete(first)) return [];
    const linked = [first];
    for (const member of linked) {
      for (const cell of NEIGHBOURS.map((step) => cells.get(cellOf(member, step)))) {
        for (const other of cell ?? []) {
          if (length(subtract(member[0].position, other[0].position)) <= reach && cell?.delete(other))
            linked.push(other);
        }
      }
    }
    return [linked.flat()];
  });
}

/** For each point of a track, the points before and after it on its line. */
function trackSteps<T extends Subject>(subjects: readonly T[]): Map<T, T[]> {
  const points = subjects.filter(({ marker }) => marker);
  const steps = new Map(points.map((point): [T, T[]] => [point, []]));
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    if (from.marker?.owner.id !== to.marker?.owner.id || to.marker?.flags.includes('restart')) continue;
    steps.get(from)?.push(to);
    steps.get(to)?.push(from);
  }
  return steps;
}

export interface KnotRule {
  /** Subjects that are nearer to each other than this belong to one knot. All three are in metres. */
  gap: number;
  /** A knot lies within a circle of this radius. A larger group is readable as it is. */
  widest: number;
  planetRadius: number;
}

/** The tight groups of subjects that an inset would make readable, the heaviest first. */
export function findKnots<T extends Subject>(subjects: readonly T[], { gap, widest, planetRadius }: KnotRule): T[][] {
  const landmarksOf = (group: readonly T[]): T[] => group.filter(({ marker }) => !marker);
  const isTight = (group: T[]): boolean => capAround(group).radius * planetRadius <= widest;
  const isRich = (group: T[]): boolean =>
    landmarksOf(group).length >= 5 || groupAround(group, SPOT_SIZE * planetRadius).length >= 3;
  const needed = LEAST_SHARE * landmarksOf(subjects).length;
  const isLarge = (group: T[]): boolean => weightOf(group) >= Math.min(needed, Math.max(MANY, needed / 3));
  // An even spread has chance bunches, which are neither large nor packed, and can be read as they are.
  const isPacked = (group: T[]): boolean =>
    Math.PI * (capAround(group).radius * planetRadius) ** 2 < group.length * (gap / 2) ** 2;
  // The points at which players were only seen are too few to tangle.
  const counted = subjects.filter(({ marker, isTravelled }) => !marker || isTravelled);
  const steps = trackSteps(counted);
  const isPassedThrough = (group: T[]): boolean => {
    const members = new Set(group);
    return group.some((one) => steps.get(one)?.some((next) => !members.has(next)));
  };
  const knotsIn = (things: T[], look: number): T[][] =>
    separated(things, gap / 2 ** Math.max(0, look - 1))
      .filter(isLarge)
      .flatMap((group) => {
        if (isTight(group) && (look > 0 || !isPassedThrough(group))) return [group];
        // A route links all the landmarks along it, so the second look is without it.
        return look > CLOSER_LOOKS ? [] : knotsIn(landmarksOf(group), look + 1);
      });
  return knotsIn(counted, 0)
    .filter((group) => isRich(group) && (weightOf(group) >= needed || isPacked(group)))
    .sort((a, b) => weightOf(b) - weightOf(a));
}
