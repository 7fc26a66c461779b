import { combine, type Vec3 } from 'semap/plugin';
import type { RouteBase, Stretch } from '../../common/data.js';
import { directionOf, spotOf, type Target } from './location.js';
import type { Moment, Selection } from './selection.js';
import type { Part, Route, Site } from './site.js';

// A step is an index into a route's points. A fraction lies between two of them.

function valueAt(values: ArrayLike<number>, step: number, stride = 1, offset = 0): number {
  const before = values[Math.floor(step) * stride + offset];
  return before + (values[Math.ceil(step) * stride + offset] - before) * (step % 1);
}

export const isWithin = (stretches: readonly Stretch[] | undefined, step: number): boolean =>
  stretches?.some(([first, last]) => step >= first && step <= last) ?? false;

/** The step that a route has reached at a second of its part. */
export function stepAt({ times }: Pick<RouteBase, 'times'>, seconds: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] > seconds) high = middle;
    else low = middle + 1;
  }
  if (low === 0 || low === times.length) return Math.max(0, low - 1);
  return low - (times[low] - seconds) / (times[low] - times[low - 1]);
}

export const positionAt = (positions: ArrayLike<number>, step: number): Vec3 => [
  valueAt(positions, step, 3, 0),
  valueAt(positions, step, 3, 1),
  valueAt(positions, step, 3, 2),
];

export function routePointAt(part: Part, route: Route, step: number): Target {
  const facts = {
    part,
    seconds: valueAt(route.times, step),
    isUntimed: route.untimed?.some(([first, last]) => step > first && step < last),
    owner: route.owner,
    mode: route.modes?.find(({ stretch }) => isWithin([stretch], step))?.mode,
  };
  if (!route.planet) return { ...facts, position: positionAt(route.positions, step) };
  const { planet, points, elevations, flights } = route;
  const [from, to] = [Math.floor(step), Math.ceil(step)].map((i) => directionOf([points[2 * i], points[2 * i + 1]]));
  const at = spotOf(combine(from, 1 - (step % 1), to, step % 1));
  const elevation = valueAt(elevations, step);
  return { ...facts, planet, at, elevation, height: isWithin(flights, step) ? elevation : undefined };
}

/** Where the player is at a moment. */
export function whereAt({ parts }: Site, { part: index, seconds }: Moment): Target | undefined {
  const part = parts[index];
  const main = part.routes.filter((route) => route.main);
  const route = main.filter(({ times }) => times[0] <= seconds).at(-1) ?? main[0];
  return route && routePointAt(part, route, stepAt(route, seconds));
}

export const totalDistance = (parts: readonly Part[]): number => parts.reduce((sum, part) => sum + part.distance, 0);

/** The chosen parts' videos, end to end. A place on it is a number of seconds. */
export class Timeline {
  readonly parts: Part[];
  readonly starts: number[] = [];
  readonly length: number;

  constructor(site: Site, { first, last }: Selection) {
    this.parts = site.parts.slice(first, last + 1);
    let next = 0;
    for (const { duration } of this.parts) {
      this.starts.push(next);
      next += duration + 1;
    }
    this.length = Math.max(0, next - 1);
  }

  momentAt(place: number): Moment {
    const i = Math.max(0, this.starts.filter((start) => start <= place).length - 1);
    const { index, duration } = this.parts[i];
    return { part: index, seconds: Math.max(0, Math.min(duration, place - this.starts[i])) };
  }

  placeOf(moment: Moment | undefined): number {
    return moment ? this.starts[moment.part - this.parts[0].index] + moment.seconds : this.length;
  }

  /** Metres from the timeline's start. */
  distanceAt({ part, seconds }: Moment): number {
    const i = part - this.parts[0].index;
    const within = this.parts[i].routes.map((route) => valueAt(route.distances, stepAt(route, seconds)));
    return within.reduce((sum, metres) => sum + metres, totalDistance(this.parts.slice(0, i)));
  }
}
