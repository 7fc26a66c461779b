import type { Vec3 } from '../../api/geometry.js';
import type { GpsPoint, Owner } from '../../api/world.js';
import { findWay } from './easiest-way.js';
import { directionAt, type Globe, normalise, positionOn } from './globe.js';
import type { Stop } from './story.js';
import type { Terrain } from './terrain.js';

const CELLS_PER_MARKER = 4;
const FLIGHT_MARKERS = 8;
/** Metres above the ground, half way. */
const FLIGHT_HEIGHT = 500;

interface Step {
  direction: Vec3;
  aboveGround: number;
}

/** The first or the last time in a marker's name. Only a stop that lasts into the next part has two. */
function timeOf(name: string, which: 0 | -1): { part: string; seconds: number } {
  const [, part, hours, minutes, seconds] = [...name.matchAll(/(P\d\d)\.(\d\d)\.(\d\d)\.(\d\d)/g)].at(which) ?? [];
  return { part, seconds: Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) };
}

export const markerName = (part: string, seconds: number): string =>
  `${part}.${new Date(seconds * 1000).toISOString().slice(11, 19).replaceAll(':', '.')}`;

/** An arc that bows to the north. */
function flight(from: Vec3, to: Vec3): Step[] {
  return Array.from({ length: FLIGHT_MARKERS }, (_, index) => {
    const share = (index + 1) / (FLIGHT_MARKERS + 1);
    const bow = 4 * share * (1 - share);
    const [x, y, z] = from.map((value, axis) => value + (to[axis] - value) * share);
    return { direction: normalise(x, y - 0.02 * bow, z), aboveGround: FLIGHT_HEIGHT * bow };
  });
}

function drive(terrain: Terrain, from: Vec3, to: Vec3): Step[] {
  return findWay(terrain, from, to)
    .slice(0, -2)
    .filter((_, index) => index > 0 && index % CELLS_PER_MARKER === 0)
    .map((direction) => ({ direction, aboveGround: 1 }));
}

/** The stops as GPS entries, with the markers that someone replaying the episode would drop between them. */
export function travel(globe: Globe, terrain: Terrain, owner: Owner, stops: readonly Stop[]): GpsPoint[] {
  const points: GpsPoint[] = [];
  const add = (name: string, { direction, aboveGround }: Step, description?: string) => {
    const ground = Math.max(0, terrain.grid.sample(terrain.heights, direction));
    points.push({ name, description, owner, position: positionOn(globe, direction, ground + aboveGround) });
  };

  let here: Vec3 | undefined;
  let clock = { part: '', seconds: 0 };
  for (const { name, at, description } of stops) {
    const direction = directionAt(...at);
    const arrival = timeOf(name, 0);
    const start = arrival.part === clock.part ? clock.seconds : 0;
    if (here && !/[$=^>]/.test(name)) {
      const flag = name.match(/[~@]/)?.[0] ?? '';
      const steps = flag === '~' ? flight(here, direction) : drive(terrain, here, direction);
      for (const [index, step] of steps.entries()) {
        const seconds = start + Math.round(((arrival.seconds - start) * (index + 1)) / (steps.length + 1));
        add(markerName(arrival.part, seconds) + flag, step);
      }
    }
    add(name, { direction, aboveGround: 1 }, description);
    if (!/[$=@]/.test(name)) here = direction;
    if (!/[$=]/.test(name)) clock = timeOf(name, -1);
  }
  return points;
}
