import type { Vec3 } from '../../api/geometry.js';
import type { System, SystemPlanet } from '../../api/system.js';
import { length, subtract } from '../../geometry/vector.js';

/** A planet, or a spot in deep space that places or grids gather around. The sheet is laid out from these. */
export interface Body {
  position: Vec3;
  planet?: SystemPlanet;
  /** Metres from its position to the ground, and to the end of its gravity. Both are 0 for a spot. */
  radius: number;
  reach: number;
  /** The earlier body that it is placed from. The first has none. */
  parent?: Body;
}

/** More spots than this would crowd the planets out. Other things are drawn near the closest body. */
const MOST_SPOTS = 14;
/** Metres. Things that are nearer than this to a body belong to it. */
const LEAST_GAP = { withPlanets: 20_000, alone: 200 };
/** Where the save does not say where gravity ends, it is taken as this many radii. */
const USUAL_REACH = 1.5;

export const distance = (a: Vec3, b: Vec3): number => length(subtract(a, b));

/** Metres of open space between two bodies. */
export const gapBetween = (a: Body, b: Body): number =>
  Math.max(0, distance(a.position, b.position) - a.reach - b.reach);

/** Moves candidates into `placed` one by one, each with the nearest placed body as its parent. */
function attach(placed: Body[], candidates: Body[], next: (gaps: number[]) => number): void {
  const gaps = candidates.map(() => Infinity);
  const update = (parent: Body): void =>
    candidates.forEach((body, i) => {
      const gap = gapBetween(body, parent);
      if (gap < gaps[i]) [gaps[i], body.parent] = [gap, parent];
    });
  placed.forEach(update);
  for (let i = next(gaps); i >= 0; i = next(gaps)) {
    gaps.splice(i, 1);
    const [body] = candidates.splice(i, 1);
    placed.push(body);
    update(body);
  }
}

const indexOfBest = (gaps: number[], sign: number): number =>
  gaps.reduce((best, gap, i) => (best < 0 || sign * gap > sign * gaps[best] ? i : best), -1);

/** The planets joined by their shortest gaps, then the farthest of the positions. Parents come before children. */
export function findBodies(system: System, positions: readonly Vec3[]): Body[] {
  const bodies: Body[] = [];
  const planets = system.planets.map((planet) => ({
    planet,
    position: planet.centre,
    radius: planet.radius,
    reach: Math.max(planet.maxRadius, planet.gravityRadius ?? planet.radius * USUAL_REACH),
  }));
  const nearestFirst = (gaps: number[]): number => indexOfBest(gaps, -1);
  attach(bodies, planets, nearestFirst);

  const hasPlanets = bodies.length > 0;
  const all = [...bodies];
  attach(
    all,
    positions.map((position) => ({ position, radius: 0, reach: 0 })),
    (gaps) => {
      const farthest = indexOfBest(gaps, 1);
      const isApart = gaps[farthest] > (hasPlanets ? LEAST_GAP.withPlanets : LEAST_GAP.alone);
      return isApart && all.length - bodies.length < MOST_SPOTS ? farthest : -1;
    },
  );
  // The spots were chosen from the farthest in, but are joined from the nearest out, so that neighbours stay together.
  attach(
    bodies,
    all.slice(bodies.length).map((spot) => ({ ...spot, parent: undefined })),
    nearestFirst,
  );
  return bodies.length ? bodies : [{ position: [0, 0, 0], radius: 0, reach: 0 }];
}
