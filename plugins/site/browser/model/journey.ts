import { toCoordinates, toDirection } from 'semap/plugin';
import type { Spot, Track } from '../../common/data.js';
import type { Moment, Selection } from './selection.js';
import type { Part, Series } from './site.js';

/** A point of a route. */
export interface RoutePoint {
  at: Spot;
  seconds: number;
  elevation: number;
}

/** `step` counts a track's points, and may lie between two. */
function valueAt(values: readonly number[], step: number): number {
  const before = values[Math.floor(step)];
  return before + (values[Math.ceil(step)] - before) * (step % 1);
}

function stepAt({ times }: Track, seconds: number): number {
  const next = times.findIndex((time) => time > seconds);
  if (next <= 0) return next ? times.length - 1 : 0;
  return next - (times[next] - seconds) / (times[next] - times[next - 1]);
}

export function routePointAt({ points, times, elevations }: Track, step: number): RoutePoint {
  const [from, to] = [Math.floor(step), Math.ceil(step)].map((i) =>
    toDirection({ latitude: points[2 * i], longitude: points[2 * i + 1] }),
  );
  const [x, y, z] = from.map((value, axis) => value + (to[axis] - value) * (step % 1));
  const { latitude, longitude } = toCoordinates([x, y, z]);
  return { at: [latitude, longitude], seconds: valueAt(times, step), elevation: valueAt(elevations, step) };
}

/** Where the player is at a time in a part's video. */
export function whereAt({ tracks }: Part, seconds: number): RoutePoint | undefined {
  const main = tracks.filter((track) => track.main);
  const track = main.filter(({ times }) => times[0] <= seconds).at(-1) ?? main[0];
  return track && routePointAt(track, stepAt(track, seconds));
}

export const totalDistance = (parts: readonly Part[]): number => parts.reduce((sum, part) => sum + part.distance, 0);

/** The chosen parts' videos, end to end. A place on it is a number of seconds. */
export class Timeline {
  readonly parts: Part[];
  readonly starts: number[] = [];
  readonly length: number;

  constructor(series: Series, { first, last }: Selection) {
    this.parts = series.parts.slice(first, last + 1);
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
    const within = this.parts[i].tracks.map((track) => valueAt(track.distances, stepAt(track, seconds)));
    return within.reduce((sum, metres) => sum + metres, totalDistance(this.parts.slice(0, i)));
  }
}
