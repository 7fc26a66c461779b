import { advance, angleBetween, DEGREE, length, subtract, type Vec3 } from 'semap/plugin';
import { bearingBetween, directionOf, type Location, type OnPlanet, positionOf, spotOf } from './location.js';

/** The most samples of the ground along one leg, and the most points of the line that shows it. */
const MOST_SAMPLES = 6000;
const DRAWN_POINTS = 120;

/** The way over the ground between points that are all on one planet. */
export interface GroundWay {
  distance: number;
  /** Degrees clockwise from north at which the last leg sets out. */
  bearing: number;
  /** Metres along the way and elevation, for each sample. */
  profile: [along: number, elevation: number][];
  /** In degrees. `sample` is an index into `profile`. */
  steepest: { slope: number; sample: number };
  /** False if some of it lies where the site has only the coarse heights. */
  isExact: boolean;
}

export interface Measurement {
  /** Metres, over all the legs. */
  straight: number;
  ground?: GroundWay;
  /** The line to draw. */
  line: Location[];
}

/** Directions at even steps along the great circle between two points, with both ends. */
function along(from: OnPlanet, to: OnPlanet, stepsFor: (angle: number) => number): Vec3[] {
  const [start, end] = [directionOf(from.at), directionOf(to.at)];
  const [angle, bearing] = [angleBetween(start, end), bearingBetween(start, end)];
  const steps = Math.max(1, Math.ceil(stepsFor(angle)));
  return Array.from({ length: steps + 1 }, (_, i) => advance(start, bearing, (angle * i) / steps));
}

const wayThrough = (points: OnPlanet[], stepsFor: (angle: number) => number): Vec3[] =>
  points.slice(1).flatMap((to, i) => along(points[i], to, stepsFor).slice(i ? 1 : 0));

async function groundWay(points: OnPlanet[]): Promise<GroundWay> {
  const { planet } = points[0];
  const { heights, datum, faceSize } = planet;
  // A texel spans 2 / faceSize radians in the middle of a face. Two samples are taken to each.
  const directions = wayThrough(points, (angle) => Math.min(MOST_SAMPLES, angle * faceSize));
  const samples = await heights.whenLoaded(() =>
    directions.map((direction) => ({ elevation: heights.elevation(...direction) || 0, isExact: heights.wasExact })),
  );
  const profile: GroundWay['profile'] = [[0, samples[0].elevation]];
  let [distance, slope, sample] = [0, 0, 0];
  for (let i = 1; i < samples.length; i++) {
    const [before, here] = [samples[i - 1], samples[i]];
    const run = angleBetween(directions[i - 1], directions[i]) * (datum + (before.elevation + here.elevation) / 2);
    const rise = here.elevation - before.elevation;
    distance += Math.hypot(run, rise);
    profile.push([distance, here.elevation]);
    // Where exact heights meet coarse ones there is a step that is not in the ground.
    const steepness = before.isExact === here.isExact && run > 0.01 ? Math.atan(Math.abs(rise) / run) / DEGREE : 0;
    if (steepness > slope) [slope, sample] = [steepness, i];
  }
  const [from, to] = points.slice(-2).map(({ at }) => directionOf(at));
  return {
    distance,
    bearing: bearingBetween(from, to),
    profile,
    steepest: { slope, sample },
    isExact: samples.every(({ isExact }) => isExact),
  };
}

/** Measures along two or more points. */
export async function measure(points: readonly Location[]): Promise<Measurement> {
  const positions = await Promise.all(
    points.map((point) => point.planet?.heights.whenLoaded(() => positionOf(point)) ?? positionOf(point)),
  );
  const straight = positions.slice(1).reduce((sum, to, i) => sum + length(subtract(to, positions[i])), 0);
  const { planet } = points[0];
  const onPlanet = points.filter((point): point is OnPlanet => planet !== undefined && point.planet === planet);
  if (!planet || onPlanet.length < points.length) return { straight, line: [...points] };
  const line = wayThrough(onPlanet, () => DRAWN_POINTS).map((direction) => ({ planet, at: spotOf(direction) }));
  return { straight, ground: await groundWay(onPlanet), line };
}
