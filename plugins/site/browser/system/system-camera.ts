import { combine, DEGREE, dot, length, subtract, unit, type Vec3 } from 'semap/plugin';
import { Quaternion, Vector3 } from 'three';
import { type Axes, clamp, Eye, eyeOn, focalLength, type Size, wrapped } from '../3d/eye.js';
import { turnedAs } from '../3d/renderer.js';
import { wholeDistance } from '../globe/pose.js';
import type { Planet } from '../model/site.js';
import { type Orbit, prefersStill } from '../view.js';

const [NEAREST, FARTHEST] = [200, 1e13];
/** Seconds that a move of the camera takes: a flight to a planet, and any other. */
const [FLIGHT_TIME, MOVE_TIME] = [1.5, 0.45];

/** An eye, and how far in front of it the thing is that it looks at. */
interface Sight {
  eye: Eye;
  distance: number;
}

/** What the camera needs of its view. */
interface Host {
  size(): Size;
  planets(): readonly Planet[];
  redraw(): void;
}

/** The eye a share of the way between two. The distance changes by a steady factor, so a long flight slows as it arrives. */
function eyeBetween(from: Sight, to: Sight, share: number): Eye {
  const [start, end] = [from, to].map(({ eye, distance }) => combine(eye.position, 1, eye.forward, distance));
  const distance = from.distance * (to.distance / from.distance) ** share;
  const ratio = distance / Math.max(from.distance, to.distance);
  // The target moves while the camera is far away, where that is a small move on the screen.
  const moved = to.distance < from.distance ? 1 - (1 - share) * ratio : share * ratio;
  const rotation = turnedAs(from.eye, new Quaternion()).slerp(turnedAs(to.eye, new Quaternion()), share);
  const [forward, up] = [new Vector3(0, 0, -1), new Vector3(0, 1, 0)].map((axis) =>
    axis.applyQuaternion(rotation).toArray(),
  );
  return new Eye(combine(combine(start, 1 - moved, end, moved), 1, forward, -distance), forward, up, to.eye.size);
}

/** Moves the system view's camera, which circles a point in space. */
export class SystemCamera {
  orbit: Orbit = { target: [0, 0, 0], distance: 1e6, turn: 0, tilt: 0 };
  private move?: { from: Sight; to: Sight; seconds: number; share: number; done?(): void };

  constructor(
    readonly axes: Axes,
    private readonly host: Host,
  ) {}

  get eye(): Eye {
    const { move, orbit } = this;
    if (!move) return eyeOn(orbit.target, this.axes, orbit, this.host.size());
    return eyeBetween(move.from, move.to, move.share * move.share * (3 - 2 * move.share));
  }

  get metresPerPixel(): number {
    return this.orbit.distance / focalLength(this.host.size());
  }

  get isMoving(): boolean {
    return this.move !== undefined;
  }

  /** The orbit from which a point in space is seen with its surroundings. */
  near(target: Vec3): Orbit {
    const toPlanets = this.host.planets().map(({ centre }) => length(subtract(centre, target)));
    const distance = Math.min(this.orbit.distance, clamp(2 * Math.min(...toPlanets), 20_000, 500_000));
    return { ...this.orbit, target, distance };
  }

  /** The orbit straight above a point on a planet, so that the planet does not hide it. */
  above(target: Vec3, planet: Planet): Orbit {
    const { east, north, up } = this.axes;
    const out = unit(subtract(target, planet.centre));
    const [x, y, z] = [east, north, up].map((axis) => dot(axis, out));
    const [turn, tilt] = [Math.atan2(-x, -y) / DEGREE, Math.acos(clamp(z, -1, 1)) / DEGREE];
    return { target, distance: wholeDistance(planet), turn, tilt };
  }

  jump(orbit: Orbit): void {
    [this.orbit, this.move] = [orbit, undefined];
    this.host.redraw();
  }

  glide(orbit: Orbit): void {
    const from = this.sight;
    this.jump(orbit);
    if (!prefersStill()) this.move = { from, to: this.sight, seconds: MOVE_TIME, share: 0 };
  }

  /** A long flight, after which another view takes over. */
  fly(to: Sight, done: () => void): void {
    if (prefersStill()) done();
    else this.move = { from: this.sight, to, seconds: FLIGHT_TIME, share: 0, done };
    this.host.redraw();
  }

  /** Moves on by some seconds. Gives true if it is still moving. */
  advance(seconds: number): boolean {
    const { move } = this;
    if (!move) return false;
    move.share += seconds / move.seconds;
    if (move.share < 1) return true;
    this.move = undefined;
    move.done?.();
    return false;
  }

  /** Keeps a position on the screen. While the journey plays, it starts to move before that reaches the edge. */
  follow(target: Vec3, isPlaying: boolean): void {
    const { eye } = this;
    const at = eye.project(target);
    const margin = isPlaying ? Math.min(eye.size.width, eye.size.height) / 8 : 20;
    if (at && eye.isOnScreen(at, -margin)) return;
    const share = isPlaying && at && eye.isOnScreen(at) ? 0.04 : 1;
    this.jump({ ...this.orbit, target: combine(this.orbit.target, 1 - share, target, share) });
  }

  turn(degrees: number, tilt: number): void {
    const { orbit } = this;
    this.jump({ ...orbit, turn: wrapped(orbit.turn + degrees), tilt: clamp(orbit.tilt + tilt, 0, 180) });
  }

  pan(right: number, down: number): void {
    const { eye, orbit } = this;
    this.jump({
      ...orbit,
      target: combine(orbit.target, 1, combine(eye.right, -right, eye.up, down), this.metresPerPixel),
    });
  }

  /** The orbit at a multiple of the distance, in which `anchor` keeps its place on the screen. It stops above a planet's ground. */
  zoomed(factor: number, anchor = this.orbit.target): Orbit {
    const { orbit } = this;
    const distance = clamp(orbit.distance * factor, NEAREST, FARTHEST);
    const share = distance / orbit.distance;
    const next = { ...orbit, distance, target: combine(anchor, 1 - share, orbit.target, share) };
    const { position } = eyeOn(next.target, this.axes, next, this.host.size());
    const isInside = this.host
      .planets()
      .some(({ centre, datum, highest }) => length(subtract(position, centre)) < 1.05 * (datum + highest));
    return factor > 1 || !isInside ? next : orbit;
  }

  private get sight(): Sight {
    return { eye: this.eye, distance: this.orbit.distance };
  }
}
