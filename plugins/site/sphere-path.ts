import { type Planet, smoothCurve, toCoordinates, type Vec3 } from 'semap/plugin';
import { distance } from '../paths/straight-line.js';
import type { Spot, Stretch } from './common/data.js';

/** As shares of the planet's radius: how far a path may stray from the true curve, and its longest step. */
const TOLERANCE = 1e-5;
const LONGEST = 0.01;
const DEEPEST = 10;

export const rounded = (value: number, places: number): number => Math.round(value * 10 ** places) / 10 ** places;

export function directionOf(position: Vec3, { centre }: Planet): Vec3 {
  const [x, y, z] = [position[0] - centre[0], position[1] - centre[1], position[2] - centre[2]];
  const length = Math.hypot(x, y, z) || 1;
  return [x / length, y / length, z / length];
}

function spotAlong(direction: Vec3): Spot {
  const { latitude, longitude } = toCoordinates(direction);
  return [rounded(latitude, 4), rounded(longitude, 4)];
}

export const spotOf = (position: Vec3, planet: Planet): Spot => spotAlong(directionOf(position, planet));

const halfway = (a: Vec3, b: Vec3): Vec3 => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2];

/** A line on the sphere, in steps so short that any chart may join them straight. */
export interface SpherePath {
  points: number[];
  /** Takes a value for each of the positions that the path goes through, and gives one for each of its points. */
  spread(values: readonly number[]): number[];
  /** The stretches over which a test holds. It is asked about the step from each given position to the next. */
  stretches(test: (step: number) => boolean): Stretch[] | undefined;
}

/** The path through some positions: along great circles, or with `smooth` along the curve that the pictures show. */
export function pathThrough(
  positions: readonly Vec3[],
  planet: Planet,
  smooth?: { before?: Vec3; after?: Vec3 },
): SpherePath {
  const given = [smooth?.before, ...positions, smooth?.after].map((at) => at && directionOf(at, planet));
  const points: number[] = spotAlong(given[1] as Vec3);
  const steps = [0];
  const pointIndexes = [0];
  for (let i = 1; i < positions.length; i++) {
    const [from, to] = [given[i], given[i + 1]] as Vec3[];
    const curve = smoothCurve(smooth && given[i - 1], from, to, smooth && given[i + 2]);
    const follow = (t0: number, start: Vec3, t1: number, end: Vec3, depth: number): void => {
      const t = (t0 + t1) / 2;
      const middle = curve(t);
      const straight = halfway(start, end);
      // An S-bend passes through the middle of its chord, so a quarter of the way is tried as well.
      const strays = (): boolean =>
        Math.max(distance(middle, straight), distance(curve((t0 + t) / 2), halfway(start, straight))) > TOLERANCE;
      if (depth < DEEPEST && (distance(start, end) > LONGEST * Math.hypot(...middle) || (smooth && strays()))) {
        follow(t0, start, t, middle, depth + 1);
        follow(t, middle, t1, end, depth + 1);
      } else {
        points.push(...spotAlong(end));
        steps.push(i - 1 + t1);
      }
    };
    follow(0, from, 1, to, 0);
    pointIndexes.push(steps.length - 1);
  }
  return {
    points,
    spread: (values) =>
      steps.map((step) => {
        const [before, after] = [values[Math.floor(step)], values[Math.ceil(step)]];
        return before + (after - before) * (step % 1);
      }),
    stretches: (test) => stretchesOf(pointIndexes, test),
  };
}

/** The stretches made of the steps that pass a test. Step i runs from point `ends[i]` to point `ends[i + 1]`. */
export function stretchesOf(ends: readonly number[], test: (step: number) => boolean): Stretch[] | undefined {
  const stretches: Stretch[] = [];
  for (let step = 0; step + 1 < ends.length; step++) {
    if (!test(step)) continue;
    const last = stretches.at(-1);
    if (last?.[1] === ends[step]) last[1] = ends[step + 1];
    else stretches.push([ends[step], ends[step + 1]]);
  }
  return stretches.length ? stretches : undefined;
}
