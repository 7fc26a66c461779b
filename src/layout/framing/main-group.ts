import type { Vec3 } from '../../api/geometry.js';
import { groupAround } from '../../geometry/group-around.js';
import { middleOf } from '../../geometry/sphere.js';
import { angleBetween, length, subtract, unit } from '../../geometry/vector.js';
import type { Subject } from './subjects.js';

/** Subjects within this share of the planet's radius count as one spot. On a stock planet that is 200 m. */
export const SPOT_SIZE = 1 / 300;
/**
 * A core is the smallest circle that holds a share of the weight. A spot is far when it lies more than `reach` times
 * that circle's radius from its middle. The first finds one group among many strays, the second a few strays beside
 * several groups.
 */
const CORES = [
  { share: 0.6, reach: 3.5 },
  { share: 0.85, reach: 2 },
];
/** Nothing within this many radians of a core's middle is far. On a stock planet that is 7 km. */
const LEAST_REACH = 7 / 60;
/** More far groups than this would crowd the edge with arrows, so the nearest of them are framed after all. */
const MOST_FAR = 8;
/** On a map with hundreds of spots, this share of them may be far. */
const FAR_SHARE = 0.04;
/** A far group is framed too if it has this share of the main group's weight. */
const REAL_SHARE = 1 / 3;
/** The core is looked for around at most this many spots. */
const MOST_TRIED = 48;

/** A circle on the planet. `centre` is a direction of length 1, and `radius` is in radians. */
export interface Cap {
  centre: Vec3;
  radius: number;
}

interface Spot {
  position: Vec3;
  /** The sum of its subjects' weights. */
  total: number;
  /** Many things at one spot count for less than the same things spread out. */
  weight: number;
  isTravelled: boolean;
  members: Subject[];
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const weightOf = (spots: readonly Spot[]): number => sum(spots.map(({ weight }) => weight));

/** Nearly the smallest circle that holds all of some things. */
export function capAround(things: readonly { position: Vec3 }[]): Cap {
  const centre = middleOf(things.map(({ position }) => unit(position)));
  return { centre, radius: things.reduce((most, { position }) => Math.max(most, angleBetween(centre, position)), 0) };
}

function spotOf(members: Subject[]): Spot {
  const total = sum(members.map(({ weight }) => weight));
  const isTravelled = members.some((member) => member.isTravelled);
  return { position: members[0].position, total, weight: Math.sqrt(total), isTravelled, members };
}

/** The circle outside which spots are far, by one of the `CORES`. */
function reachOf(spots: readonly Spot[], { share, reach }: (typeof CORES)[number]): Cap {
  const needed = share * weightOf(spots);
  const stride = Math.ceil(spots.length / MOST_TRIED);
  const cores = spots
    .filter((_, i) => i % stride === 0)
    .map(({ position: centre }) => {
      const nearestFirst = spots
        .map(({ position, weight }) => ({ position, weight, chord: length(subtract(centre, position)) }))
        .sort((a, b) => a.chord - b.chord);
      let held = 0;
      const last = nearestFirst.findIndex(({ weight }) => {
        held += weight;
        return held >= needed;
      });
      return nearestFirst.slice(0, last + 1);
    });
  const size = (core: (typeof cores)[number]): number => core[core.length - 1].chord;
  const { centre, radius } = capAround(cores.reduce((best, core) => (size(core) < size(best) ? core : best)));
  return { centre, radius: Math.max(reach * radius, LEAST_REACH) };
}

/** The spots, and the others that a track leads to from them in short steps, so that its line stays on the sheet. */
function withTrackOnwards(spots: readonly Spot[], others: readonly Spot[]): Set<Spot> {
  const isOnTrack = ({ members }: Spot): boolean => members.some(({ marker }) => marker);
  const reached = new Set(spots);
  const waiting = new Set(others.filter(isOnTrack));
  for (const from of reached) {
    if (waiting.size === 0 || !isOnTrack(from)) continue;
    for (const to of waiting)
      if (angleBetween(from.position, to.position) <= LEAST_REACH && waiting.delete(to)) reached.add(to);
  }
  return reached;
}

/**
 * The subjects that a sheet frames: the main group, every travelled way, and any other group of real size. What is left
 * are a few far ones, which would shrink the rest to a knot. `radius` is the planet's, in metres.
 */
export function mainGroup(subjects: readonly Subject[], radius: number): Subject[] {
  const spots = groupAround(subjects, SPOT_SIZE * radius).map(spotOf);
  const reach = CORES.map((core) => reachOf(spots, core)).reduce((a, b) => (b.radius < a.radius ? b : a));
  const away = ({ position }: Spot): number => angleBetween(reach.centre, position);
  const isNear = (spot: Spot): boolean => spot.isTravelled || away(spot) <= reach.radius;
  const reached = withTrackOnwards(
    spots.filter(isNear),
    spots.filter((spot) => !isNear(spot)),
  );
  const near = [...reached];

  const rest = spots.filter((spot) => !reached.has(spot)).sort((a, b) => away(a) - away(b));
  const isReal = (group: Spot[]): boolean =>
    (group.length >= 3 || sum(group.map(({ total }) => total)) >= 5) &&
    weightOf(group) >= Math.max(2, REAL_SHARE * weightOf(near));
  const groups = groupAround(rest, Math.min(reach.radius, 2 * LEAST_REACH) * radius);
  const mostFar = Math.max(MOST_FAR, FAR_SHARE * spots.length);
  const far = new Set(groups.filter((group) => !isReal(group)).slice(-mostFar));
  const framed = [...near, ...groups.filter((group) => !far.has(group)).flat()];

  // A far spot that would lie just beyond the edge costs little to take in.
  const cap = capAround(framed);
  const close = [...far].flat().filter(({ position }) => angleBetween(cap.centre, position) <= 1.3 * cap.radius);
  return [...framed, ...close].flatMap(({ members }) => members);
}
