import { type Coordinates, toCoordinates, toDirection, type Vec3 } from 'semap/plugin';
import { distance } from '../paths/straight-line.js';
import type { Journey } from './journey.js';
import { alongGround, cross, dot, mix, unit } from './vectors.js';

/** Seconds between the poses that are worked out. Frames between them are interpolated. */
const STEP = 0.2;
/** For each thing that turns: the seconds in which it makes up most of its lag, and its top speed in radians a second. */
const TURNS = {
  arrow: { lag: 0.3, fastest: 6 },
  travel: { lag: 1.2, fastest: 1 },
  // North swings right round as one passes a pole. The map follows at a pace that the eye can.
  north: { lag: 0, fastest: 0.6 },
};
/** Seconds over which one map fades into the next. */
const FADE = 0.8;
/** A map is drawn out to this many times its reach, so that it lasts while the next fades in. */
export const OVERRUN = 1.4;

/** The middle of one of the flat maps that a journey passes over. */
export interface MapCentre extends Coordinates {
  direction: Vec3;
}

/** Vectors along the ground at the player, and the maps that show the ground there. */
export interface Pose {
  /** What points up in the frame. */
  up: Vec3;
  /** Where the arrow points. */
  facing: Vec3;
  /** One map, or the old one and then the one that fades in over it. */
  maps: { centre: MapCentre; opacity: number }[];
}

interface Step {
  jumps: number;
  up: Vec3;
  facing: Vec3;
  centre: MapCentre;
  /** The map before, and when it was left. */
  left?: { centre: MapCentre; at: number };
}

export function northAt(direction: Vec3): Vec3 {
  const { latitude, longitude } = toCoordinates(direction);
  return toDirection({ latitude: latitude + 90, longitude });
}

function turned(old: Vec3, target: Vec3, here: Vec3, { lag, fastest }: (typeof TURNS)['arrow']): Vec3 {
  const from = alongGround(old, here) ?? target;
  const side = cross(here, from);
  const wanted = Math.atan2(dot(side, target), dot(from, target)) * (1 - Math.exp(-STEP / lag));
  const angle = Math.max(-fastest * STEP, Math.min(fastest * STEP, wanted));
  return mix(from, Math.cos(angle), side, Math.sin(angle));
}

/**
 * Follows a journey through one part. No flat map of a globe is true everywhere, so it uses a chain of them, each
 * centred near the player. It looks only at the past, so a frame is the same however the journey goes on.
 */
export class Camera {
  private readonly steps: Step[] = [];
  private readonly centres = new Map<string, MapCentre>();

  /** `reach` is how many radians the player may be from a map's centre. */
  constructor(
    private readonly journey: Journey,
    private readonly heading: 'north' | 'travel',
    private readonly reach: number,
  ) {}

  at(seconds: number): Pose {
    const index = Math.floor(seconds / STEP);
    while (this.steps.length <= index + 1) this.steps.push(this.next());
    const { leg, direction } = this.journey.at(seconds);
    // Where the player jumps between two steps, only the one on this side of the jump counts.
    const [early, late] = [this.steps[index], this.steps[index + 1]];
    const [a, b] = [early.jumps === leg.jumps ? early : late, late.jumps === leg.jumps ? late : early];
    const share = seconds / STEP - index;
    const [up, facing] = [mix(a.up, 1 - share, b.up, share), mix(a.facing, 1 - share, b.facing, share)];
    const { centre, left } = a;
    const covers = (map: MapCentre): boolean => distance(direction, map.direction) < OVERRUN * this.reach;
    if (!covers(centre)) return { up, facing, maps: [{ centre: this.centreNear(direction), opacity: 1 }] };
    const opacity = left && covers(left.centre) ? Math.min(1, (seconds - left.at) / FADE) : 1;
    const under = left && opacity < 1 ? [{ centre: left.centre, opacity: 1 }] : [];
    return { up, facing, maps: [...under, { centre, opacity }] };
  }

  private next(): Step {
    const seconds = this.steps.length * STEP;
    const { leg, direction: here } = this.journey.at(seconds);
    const north = northAt(here);
    const share = Math.min(0.999, (seconds - leg.start) / (leg.end - leg.start));
    const way =
      seconds < leg.end ? alongGround(mix(leg.curve(share + 0.001), 1, leg.curve(share), -1), here) : undefined;
    const travel = leg.metres > 0 && share >= 0 ? way : undefined;
    const last = this.steps.at(-1);
    const isNear = last && distance(here, last.centre.direction) <= this.reach;
    if (last?.jumps !== leg.jumps) {
      const facing = travel ?? north;
      const centre = isNear ? last.centre : this.centreNear(here);
      return { jumps: leg.jumps, facing, up: this.heading === 'north' ? north : facing, centre };
    }
    const facing = turned(last.facing, travel ?? last.facing, here, TURNS.arrow);
    const up = turned(last.up, this.heading === 'north' ? north : facing, here, TURNS[this.heading]);
    if (isNear) return { ...last, up, facing };
    const centre = this.centreNear(unit(mix(here, 1, facing, 0.7 * this.reach)));
    return { jumps: leg.jumps, up, facing, centre, left: { centre: last.centre, at: seconds } };
  }

  /** Centres lie on a grid, so that a small edit, or another part on the same ground, finds its terrain in the cache. */
  private centreNear(direction: Vec3): MapCentre {
    const spacing = (this.reach * 180) / Math.PI / 3;
    const exact = toCoordinates(direction);
    const latitude = Math.max(-90, Math.min(90, Math.round(exact.latitude / spacing) * spacing));
    const longitude = Math.round(exact.longitude / spacing) * spacing;
    const key = `${latitude} ${longitude}`;
    const centre = this.centres.get(key) ?? { latitude, longitude, direction: toDirection({ latitude, longitude }) };
    this.centres.set(key, centre);
    return centre;
  }
}
