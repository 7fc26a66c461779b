// The globe's camera as plain values, and the moves that change it.
import {
  advance,
  angleBetween,
  combine,
  compass,
  DEGREE,
  dot,
  length,
  middleOf,
  subtract,
  unit,
  type Vec3,
} from 'semap/plugin';
import { clamp, Eye, eyeOn, focalLength, type Size, wrapped } from '../3d/eye.js';
import type { Surface } from '../3d/surface.js';
import { bearingBetween, directionOf, spotOf } from '../model/location.js';
import type { Planet } from '../model/site.js';
import { type Camera, cameraAt, metresPerPixelOf } from '../view.js';

export interface Pose {
  /** The direction from the planet's centre to what is in the middle of the view. */
  middle: Vec3;
  /** Metres of that point above the ground as it is drawn. It is not 0 only while a flight is followed. */
  lift: number;
  distance: number;
  /** The bearing that points up the screen, and degrees from looking straight down. */
  turn: number;
  tilt: number;
}

export const NEAREST = 120;
export const MOST_TILT = 80;
/** Nearer to a pole than this latitude, north swings too quickly to be kept up while the globe is dragged. */
const POLAR = 70;

export const poseOf = (camera: Camera, { datum }: Planet, size: Size): Pose => ({
  middle: directionOf(camera.at),
  lift: 0,
  distance: Math.max(NEAREST, metresPerPixelOf(camera, datum) * focalLength(size)),
  turn: camera.turn ?? 0,
  tilt: Math.min(MOST_TILT, camera.tilt ?? 0),
});

export const cameraOf = ({ middle, distance, turn, tilt }: Pose, { datum }: Planet, size: Size): Camera => ({
  ...cameraAt(spotOf(middle), distance / focalLength(size), datum),
  turn: wrapped(turn),
  tilt,
});

export function eyeOf({ middle, lift, distance, turn, tilt }: Pose, surface: Surface, size: Size): Eye {
  const { centre, datum } = surface.planet;
  const target = combine(centre, 1, middle, surface.groundRadius(...middle) + lift);
  // From far away the tilt fades, so that the whole planet stands in the middle.
  const fading = clamp((2 - distance / datum) / 1.2, 0, 1);
  const eye = eyeOn(target, { ...compass(middle), up: middle }, { distance, turn, tilt: tilt * fading }, size);
  const from = subtract(eye.position, centre);
  const least = surface.groundRadius(...from) + Math.min(distance / 12, datum / 50);
  if (length(from) >= least) return eye;
  // A hill behind the viewer would swallow the eye, so it rises and looks further down.
  const position = combine(centre, 1, unit(from), least);
  const forward = unit(subtract(target, position));
  const along = dot(eye.up, forward);
  return new Eye(position, forward, unit(combine(eye.up, 1, forward, -along)), size);
}

/** Moves the middle along a great circle, by an angle in radians. */
export function moved(pose: Pose, bearing: number, angle: number): Pose {
  if (Math.abs(angle) < 1e-12) return pose;
  const middle = advance(pose.middle, bearing, angle);
  if (Math.abs(middle[1]) < Math.sin(POLAR * DEGREE)) return { ...pose, middle };
  const onward = bearingBetween(middle, advance(pose.middle, bearing, angle + 0.01));
  return { ...pose, middle, turn: wrapped(pose.turn + onward - bearing) };
}

/** The pose that lies a share of the way to another. Turning takes its own share. */
export function between(from: Pose, to: Pose, share: number, turnShare = share): Pose {
  const part = (a: number, b: number): number => a + (b - a) * share;
  return {
    middle: advance(from.middle, bearingBetween(from.middle, to.middle), angleBetween(from.middle, to.middle) * share),
    lift: part(from.lift, to.lift),
    distance: Math.exp(part(Math.log(from.distance), Math.log(to.distance))),
    turn: from.turn + wrapped(to.turn - from.turn) * turnShare,
    tilt: part(from.tilt, to.tilt),
  };
}

/** Whether two poses give the same picture, to about a pixel. */
export const isSamePose = (a: Pose, b: Pose, { datum }: Planet): boolean =>
  (angleBetween(a.middle, b.middle) * datum + Math.abs(a.lift - b.lift) + Math.abs(a.distance - b.distance)) /
    b.distance <
    1e-3 && Math.abs(wrapped(a.turn - b.turn)) + Math.abs(a.tilt - b.tilt) < 0.1;

/** The distance from the ground at which the whole planet fits the screen. */
export const wholeDistance = ({ datum, highest }: Planet): number => 3.2 * (datum + Math.max(0, highest) / 2) - datum;

/** The view from above of some points, given as latitude, longitude, latitude, longitude… With none, of the whole planet. */
export function poseOver(points: readonly number[], planet: Planet, size: Size): Pose {
  const directions = Array.from({ length: points.length / 2 }, (_, i) =>
    directionOf([points[2 * i], points[2 * i + 1]]),
  );
  const whole = { middle: directionOf([15, 0]), lift: 0, distance: wholeDistance(planet), turn: 0, tilt: 0 };
  if (directions.length === 0) return whole;
  const middle = middleOf(directions);
  const { east, north } = compass(middle);
  const [across, down] = [
    Math.max(0.35 * size.width, size.width / 2 - 120),
    Math.max(0.36 * size.height, size.height / 2 - 70),
  ];
  let distance = (150 * planet.datum) / planet.faceSize;
  for (const direction of directions) {
    const side = Math.max(Math.abs(dot(direction, east)) / across, Math.abs(dot(direction, north)) / down);
    const facing = dot(direction, middle);
    distance = Math.max(distance, facing < 0.5 ? Infinity : planet.datum * (side * focalLength(size) - (1 - facing)));
  }
  return { ...whole, middle, distance: Math.min(whole.distance, Math.max(distance, NEAREST)) };
}
