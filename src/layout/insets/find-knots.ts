import type { Vec3 } from '../../api/geometry.js';
import { groupAround } from '../../geometry/group-around.js';
import { length, subtract } from '../../geometry/vector.js';
import { capAround, SPOT_SIZE } from '../framing/main-group.js';
import type { Subject } from '../framing/subjects.js';

/** A knot must hold this share of the sheet's weight to be worth an inset. */
const LEAST_SHARE = 0.08;

const weightOf = (subjects: readonly Subject[]): number => subjects.reduce((sum, { weight }) => sum + weight, 0);

/** Sorts subjects into groups that are about `gap` metres or more from each other. */
function separated<T extends Subject>(subjects: readonly T[], gap: number): T[][] {
  const left = new Set(groupAround(subjects, gap / 2));
  const isLinked = ([a]: { position: Vec3 }[], [b]: { position: Vec3 }[]): boolean =>
    length(subtract(a.position, b.position)) <= 1.25 * gap;
  const groups: T[][] = [];
  for (const first of left) {
    left.delete(first);
    const linked = [first];
    for (const member of linked) {
      for (const other of left) if (isLinked(member, other) && left.delete(other)) linked.push(other);
    }
    groups.push(linked.flat());
  }
  return groups;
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
  const leastWeight = LEAST_SHARE * landmarksOf(subjects).length;
  // The points at which players were only seen are too few to tangle.
  const counted = subjects.filter(({ marker, isTravelled }) => !marker || isTravelled);
  return (
    separated(counted, gap)
      // A route links all the landmarks along it, so in a large group they are looked at without it.
      .flatMap((group) => (isTight(group) ? [group] : separated(landmarksOf(group), gap).filter(isTight)))
      .filter((group) => weightOf(group) >= leastWeight && isRich(group))
      .sort((a, b) => weightOf(b) - weightOf(a))
  );
}
