import type { Vec3 } from '../../api/geometry.js';
import { groupAround } from '../../geometry/group-around.js';
import { middleOf } from '../../geometry/sphere.js';
import { angleBetween, length, subtract, unit } from '../../geometry/vector.js';
import type { Subject } from './subjects.js';

/** Subjects within this share of the planet's radius count as one spot. On a stock planet that is 200 m. */
export const SPOT_SIZE = 1 / 300;
/** The core is the smallest circle around a spot that holds this share of the weight. */
const CORE_SHARE = 0.6;
/** The core's radius is taken as at least this many radians, which is 2 km on a stock planet. */
const LEAST_CORE = 1 / 30;
/** The main group reaches this many times as far as its core. */
const REACH = 3.5;
/** More far groups than this would crowd the edge with arrows, so the nearest of them are framed after all. */
const MOST_FAR = 8;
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

function coreOf(spots: readonly Spot[]): Cap {
  const needed = CORE_SHARE * weightOf(spots);
  const stride = Math.ceil(spots.length / MOST_TRIED);
  const cores = spots
    .filter((_, i) => i % stride === 0)
    .map(({ position: centre }) => {
      const nearestFirst = spots
        .map(({ position, weight }) => ({ position, weight, chord: length(subtract(centre, position)) }))
        .sort((a, b) => a.chord - b.chord);
      let held = 0;
      const last = nearestFirst.find(({ weight }) => {
        held += weight;
        return held >= needed;
      });
      return { centre: unit(centre), radius: angleBetween(centre, last?.position ?? centre) };
    });
  return cores.reduce((best, core) => (core.radius < best.radius ? core : best));
}

/**
 * The subjects that a sheet frames: the main group, every travelled way, and any other group of real size. What is left
 * are a few far ones, which would shrink the rest to a knot. `radius` is the planet's, in metres.
 */
export function mainGroup(subjects: readonly Subject[], radius: number): Subject[] {
  const spots = groupAround(subjects, SPOT_SIZE * radius).map(spotOf);
  const core = coreOf(spots);
  const reach = REACH * Math.max(core.radius, LEAST_CORE);
  const away = ({ position }: Spot): number => angleBetween(core.centre, position);
  const isNear = (spot: Spot): boolean => spot.isTravelled || away(spot) <= reach;
  const near = spots.filter(isNear);

  const rest = spots.filter((spot) => !isNear(spot)).sort((a, b) => away(a) - away(b));
  const isReal = (group: Spot[]): boolean =>
    (group.length >= 3 || sum(group.map(({ total }) => total)) >= 5) &&
    weightOf(group) >= Math.max(2, REAL_SHARE * weightOf(near));
  const groups = groupAround(rest, reach * radius);
  const far = new Set(groups.filter((group) => !isReal(group)).slice(-MOST_FAR));
  const framed = [...near, ...groups.filter((group) => !far.has(group)).flat()];

  // A far spot that would lie just beyond the edge costs little to take in.
  const cap = capAround(framed);
  const close = [...far].flat().filter(({ position }) => angleBetween(cap.centre, position) <= 1.3 * cap.radius);
  return [...framed, ...close].flatMap(({ members }) => members);
}
