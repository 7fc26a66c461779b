import { angleBetween, DEGREE, length, type Point, subtract, unit, type Vec3 } from 'semap/plugin';
import { clamp, type Eye, focalLength, type Size } from '../3d/eye.js';
import type { Surface } from '../3d/surface.js';
import { bearingBetween } from '../model/location.js';
import type { Planet } from '../model/site.js';
import { prefersStill } from '../view.js';
import { between, eyeOf, isSamePose, MOST_TILT, moved, NEAREST, type Pose, poseOver, wholeDistance } from './pose.js';

/** Seconds in which the camera covers about two thirds of the way to its goal: after a click, and turning after a route. */
const QUICK = 0.14;
const FOLLOWING = 0.35;
const FOLLOWING_TURN = 1.6;
const USUAL_TILT = 58;

/** What the camera needs of its view. */
interface Host {
  size(): Size;
  surface(): Surface;
  redraw(): void;
}

/** Moves the globe's camera: at once for a drag, smoothly for a button, and after the player while the journey plays. */
export class GlobeCamera {
  pose: Pose;
  private goal?: Pose & { isFollowing?: boolean };
  /** The viewer's own zoom while the journey plays, as a multiple of the distance that suits its speed. */
  private followingZoom = 1;

  constructor(
    private readonly planet: Planet,
    private readonly host: Host,
  ) {
    this.pose = poseOver([], planet, host.size());
  }

  get eye(): Eye {
    return eyeOf(this.pose, this.host.surface(), this.host.size());
  }

  get metresPerPixel(): number {
    return this.pose.distance / focalLength(this.host.size());
  }

  jump(pose: Pose): void {
    [this.pose, this.goal] = [pose, undefined];
    this.host.redraw();
  }

  glide(pose: Pose): void {
    if (prefersStill()) this.jump(pose);
    else this.goal = { ...pose, isFollowing: false };
    this.host.redraw();
  }

  /** Puts a world position in the middle, from some distance, or further if the position is high in the air. */
  jumpTo(position: Vec3, distance = this.pose.distance): void {
    const over = this.over(position);
    this.jump({ ...this.pose, ...over, distance: Math.max(distance, over.lift) });
  }

  /** Flies after the player, facing the position where they will soon be. */
  follow(player: Vec3, ahead: Vec3): void {
    const { pose, planet } = this;
    const over = this.over(player);
    const next = this.over(ahead).middle;
    const travel = angleBetween(over.middle, next) * planet.datum;
    const suited = clamp(3 * travel, planet.datum / 9, planet.datum * 0.6);
    const distance = Math.max(NEAREST, Math.max(suited, 1.5 * over.lift) * this.followingZoom);
    const turn = travel > distance / 50 ? bearingBetween(over.middle, next) : (this.goal ?? pose).turn;
    // A break in the route, or a new planet, is not flown over.
    if (angleBetween(pose.middle, over.middle) * planet.datum > 2 * pose.distance) this.pose = { ...pose, ...over };
    const tilt = this.goal?.isFollowing ? this.goal.tilt : pose.tilt > 20 ? pose.tilt : USUAL_TILT;
    this.goal = { ...over, distance, turn, tilt, isFollowing: true };
    this.host.redraw();
  }

  /** Moves on by some seconds. Gives true if it is still moving. */
  advance(seconds: number): boolean {
    const { goal } = this;
    if (!goal) return false;
    const [share, turnShare] = (goal.isFollowing ? [FOLLOWING, FOLLOWING_TURN] : [QUICK, QUICK]).map(
      (time) => 1 - Math.exp(-seconds / time),
    );
    this.pose = between(this.pose, goal, share, turnShare);
    // Once playing has stopped, the slow turn is not seen through.
    if (isSamePose(goal.isFollowing ? { ...this.pose, turn: goal.turn } : this.pose, goal, this.planet)) {
      this.pose = goal.isFollowing ? this.pose : goal;
      this.goal = undefined;
    }
    return this.goal !== undefined;
  }

  zoomBy(steps: number): void {
    const from = this.goal ?? this.pose;
    if (this.goal?.isFollowing) this.zoom(2 ** -steps);
    else this.glide({ ...from, distance: this.limited(from.distance * 2 ** -steps) });
  }

  toggleTilt(): void {
    const { pose, planet } = this;
    // The tilt fades with distance, so from far away this comes closer as well.
    this.glide(
      pose.tilt > 10
        ? { ...pose, tilt: 0 }
        : { ...pose, tilt: USUAL_TILT, distance: Math.min(pose.distance, planet.datum * 0.7) },
    );
  }

  drag(right: number, down: number): void {
    const { pose, planet } = this;
    const forward = down / Math.max(0.4, Math.cos(pose.tilt * DEGREE * clamp(2 - pose.distance / planet.datum, 0, 1)));
    const metres = Math.hypot(right, forward) * Math.min(this.metresPerPixel, planet.datum / 150);
    const next = moved(pose, pose.turn + Math.atan2(-right, forward) / DEGREE, metres / planet.datum);
    // After a flight was followed, the camera comes back to the ground as it is dragged.
    this.jump({ ...next, lift: Math.max(0, pose.lift - 2 * metres) });
  }

  turn(degrees: number, tilt: number): void {
    const { pose, goal } = this;
    const next = { ...pose, turn: pose.turn + degrees, tilt: clamp(pose.tilt + tilt, 0, MOST_TILT) };
    this.jump(next);
    if (goal?.isFollowing) this.goal = { ...goal, tilt: next.tilt };
  }

  zoom(factor: number, towards?: Point): void {
    const { pose, eye } = this;
    if (this.goal?.isFollowing) {
      this.followingZoom = clamp(this.followingZoom * factor, 0.02, 20);
      return;
    }
    const distance = this.limited(pose.distance * factor);
    const share = 1 - distance / pose.distance;
    const pointed = towards && this.host.surface().hit(eye.position, eye.ray(towards));
    const angle = pointed ? Math.min(angleBetween(pose.middle, pointed), (2 * pose.distance) / this.planet.datum) : 0;
    const next = pointed ? moved(pose, bearingBetween(pose.middle, pointed), angle * Math.max(share, -0.3)) : pose;
    this.jump({ ...next, distance });
  }

  /** The part of a pose that puts a world position in the middle. */
  private over(position: Vec3): Pick<Pose, 'middle' | 'lift'> {
    const offset = subtract(position, this.planet.centre);
    return { middle: unit(offset), lift: Math.max(0, length(offset) - this.host.surface().groundRadius(...offset)) };
  }

  private limited(distance: number): number {
    return clamp(distance, NEAREST, Math.max(4 * wholeDistance(this.planet), this.pose.distance));
  }
}
