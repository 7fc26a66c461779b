import { angleBetween, DEGREE, length, type Point, subtract, unit, type Vec3 } from 'semap/plugin';
import { CanvasView, type ViewSetting } from '../3d/canvas-view.js';
import { clamp, type Eye, focalLength } from '../3d/eye.js';
import { LabelSpace } from '../3d/label-space.js';
import { isBehindPlanet, SpaceMarks } from '../3d/space-marks.js';
import type { Surface } from '../3d/surface.js';
import { bearingBetween, type Location, positionOf, spotOf, type Target } from '../model/location.js';
import type { Planet } from '../model/site.js';
import { dotsOn, labelTarget, pointsToFit } from '../model/targets.js';
import { NearestTarget, REACH } from '../nearest-target.js';
import { type Camera, prefersStill, type View } from '../view.js';
import { Pins } from './pins.js';
import {
  between,
  cameraOf,
  eyeOf,
  isSamePose,
  MOST_TILT,
  moved,
  NEAREST,
  type Pose,
  poseOf,
  poseOver,
  wholeDistance,
} from './pose.js';
import { RoutePoints } from './route-points.js';

/** Seconds in which the camera covers about two thirds of the way to its goal: after a click, and turning after a route. */
const QUICK = 0.14;
const FOLLOWING = 0.35;
const FOLLOWING_TURN = 1.6;
const USUAL_TILT = 58;
const DEGREES_A_PIXEL = 0.3;

/** One planet in 3D, seen from anywhere between orbit and its valleys. */
export class GlobeView extends CanvasView implements View {
  private pose: Pose;
  private goal?: Pose & { isFollowing?: boolean };
  /** The viewer's own zoom while the journey plays, as a multiple of the distance that suits its speed. */
  private followingZoom = 1;
  private readonly pins: Pins;
  private readonly routes: RoutePoints;
  private readonly spaceMarks: SpaceMarks;

  constructor(
    setting: ViewSetting,
    private readonly planet: Planet,
  ) {
    super(setting);
    this.pose = poseOver([], planet, this.size);
    this.pins = new Pins(this.site.scale);
    this.routes = new RoutePoints(this.site, planet);
    this.spaceMarks = new SpaceMarks(this.site);
    this.listen({
      drag: (right, down) => this.drag(right, down),
      otherDrag: (right, down, isTouch) => this.turn(isTouch ? 0 : right * DEGREES_A_PIXEL, -down * DEGREES_A_PIXEL),
      twist: (degrees) => this.turn(-degrees, 0),
      zoom: (factor, towards) => this.zoom(factor, towards),
    });
  }

  get camera(): Camera {
    return cameraOf(this.pose, this.planet, this.size);
  }

  get metresPerPixel(): number {
    return this.pose.distance / focalLength(this.size);
  }

  look(camera: Camera | undefined): void {
    this.measure();
    const fitted = (): Pose => ({
      ...this.fitted(),
      ...(this.showsAllParts && { distance: wholeDistance(this.planet) }),
    });
    this.jump(camera ? poseOf(camera, this.planet, this.size) : fitted());
  }

  fit(): void {
    this.measure();
    this.glide({ ...this.fitted(), tilt: this.pose.tilt });
  }

  goTo(location: Location): void {
    const { datum, faceSize } = this.planet;
    const over = this.over(location);
    this.jump({ ...this.pose, ...over, distance: Math.max((200 * datum) / faceSize, datum / 20, over.lift) });
  }

  follow(player: Location, ahead?: Location): void {
    const { pose, planet } = this;
    const over = this.over(player);
    if (!ahead || prefersStill()) {
      const at = this.toScreen(player);
      if (!at || !this.eye.isOnScreen(at, -20))
        this.jump({ ...pose, ...over, distance: Math.max(pose.distance, over.lift) });
      return;
    }
    const next = this.over(ahead).middle;
    const travel = angleBetween(over.middle, next) * planet.datum;
    const suited = clamp(3 * travel, planet.datum / 9, planet.datum * 0.6);
    const distance = Math.max(NEAREST, Math.max(suited, 1.5 * over.lift) * this.followingZoom);
    const turn = travel > distance / 50 ? bearingBetween(over.middle, next) : (this.goal ?? pose).turn;
    // A break in the route, or a new planet, is not flown over.
    if (angleBetween(pose.middle, over.middle) * planet.datum > 2 * pose.distance) this.pose = { ...pose, ...over };
    const tilt = this.goal?.isFollowing ? this.goal.tilt : pose.tilt > 20 ? pose.tilt : USUAL_TILT;
    this.goal = { ...over, distance, turn, tilt, isFollowing: true };
    this.redraw();
  }

  zoomBy(steps: number): void {
    const from = this.goal ?? this.pose;
    if (this.goal?.isFollowing) this.followingZoom *= 2 ** -steps;
    else this.glide({ ...from, distance: this.limited(from.distance * 2 ** -steps) });
  }

  faceNorth(): void {
    this.glide({ ...this.pose, turn: 0 });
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

  groundAt(point: Point): Location | undefined {
    const { eye } = this;
    const direction = this.surface.hit(eye.position, eye.ray(point));
    return direction && { planet: this.planet, at: spotOf(direction) };
  }

  targetAt(point: Point): Target | undefined {
    const { eye, site, planet, surface } = this;
    const { selection, pasted } = this.display;
    const nearest = new NearestTarget(point);
    for (const dot of [...pasted, ...dotsOn(site, planet, selection)]) {
      const at = eye.project(this.positionOf(dot));
      if (at && Math.hypot(at.x - point.x, at.y - point.y) <= REACH) nearest.offerDot(this.toScreen(dot, eye), dot);
    }
    this.routes.offerTo(nearest, eye, surface, selection);
    this.spaceMarks.offerTo(nearest);
    if (nearest.isCertain) return nearest.best;
    const pin = this.pins.labelAt(point);
    return pin ? labelTarget(site, planet, pin.feature, pin.part) : (this.spaceMarks.labelAt(point) ?? nearest.best);
  }

  protected get eye(): Eye {
    return eyeOf(this.pose, this.surface, this.size);
  }

  protected advance(seconds: number): boolean {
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

  protected paint(eye: Eye, context: CanvasRenderingContext2D, pixelRatio: number): void {
    const { renderer, planet, surface, display } = this;
    const { selection } = display;
    const scene = renderer.sceneOf(planet);
    // The other planets load only once this one shows.
    const others = scene.terrain.isWhole ? this.planets.filter((other) => other !== planet) : [];
    for (const other of others) renderer.sceneOf(other).setRelief(1);
    renderer.draw(eye, [planet, ...others], display, pixelRatio);
    if (!scene.terrain.isWhole) return;
    const space = new LabelSpace(eye.size);
    this.pins.update(scene.pins, surface);
    this.spaceMarks.draw(
      context,
      eye,
      selection,
      space,
      (position) => this.isHidden(position, eye),
      (position) => this.pins.hasDotAt(position),
    );
    this.routes.cover(space, eye, surface, selection);
    this.pins.draw(context, eye, surface, selection, space);
    this.spaceMarks.drawLabels(context, selection, space);
  }

  protected positionOf(location: Location): Vec3 {
    return location.planet === this.planet ? this.surface.positionOf(location) : positionOf(location);
  }

  protected isHidden(position: Vec3, eye: Eye): boolean {
    const { planet, planets, surface } = this;
    return (
      surface.hides(position, eye.position) ||
      isBehindPlanet(
        position,
        eye,
        planets.filter((other) => other !== planet),
      )
    );
  }

  private get surface(): Surface {
    return this.renderer.sceneOf(this.planet).setRelief(this.display.relief);
  }

  private get showsAllParts(): boolean {
    const { first, last, limit } = this.display.selection;
    return first === 0 && last === limit;
  }

  private fitted(): Pose {
    return poseOver(pointsToFit(this.planet, this.display.selection), this.planet, this.size);
  }

  /** The part of a pose that puts a location in the middle. */
  private over(location: Location): Pick<Pose, 'middle' | 'lift'> {
    const offset = subtract(this.positionOf(location), this.planet.centre);
    return { middle: unit(offset), lift: Math.max(0, length(offset) - this.surface.groundRadius(...offset)) };
  }

  private limited(distance: number): number {
    return clamp(distance, NEAREST, Math.max(4 * wholeDistance(this.planet), this.pose.distance));
  }

  private jump(pose: Pose): void {
    [this.pose, this.goal] = [pose, undefined];
    this.redraw();
  }

  private glide(pose: Pose): void {
    if (prefersStill()) this.jump(pose);
    else this.goal = { ...pose, isFollowing: false };
    this.redraw();
  }

  private drag(right: number, down: number): void {
    const { pose, planet } = this;
    const forward = down / Math.max(0.4, Math.cos(pose.tilt * DEGREE * clamp(2 - pose.distance / planet.datum, 0, 1)));
    const metres = Math.hypot(right, forward) * Math.min(this.metresPerPixel, planet.datum / 150);
    const next = moved(pose, pose.turn + Math.atan2(-right, forward) / DEGREE, metres / planet.datum);
    // After a flight was followed, the camera comes back to the ground as it is dragged.
    this.jump({ ...next, lift: Math.max(0, pose.lift - 2 * metres) });
  }

  private turn(degrees: number, tilt: number): void {
    const { pose, goal } = this;
    const next = { ...pose, turn: pose.turn + degrees, tilt: clamp(pose.tilt + tilt, 0, MOST_TILT) };
    this.jump(next);
    if (goal?.isFollowing) this.goal = { ...goal, tilt: next.tilt };
  }

  private zoom(factor: number, towards?: Point): void {
    const { pose, eye } = this;
    if (this.goal?.isFollowing) {
      this.followingZoom = clamp(this.followingZoom * factor, 0.02, 20);
      return;
    }
    const distance = this.limited(pose.distance * factor);
    const share = 1 - distance / pose.distance;
    const pointed = towards && this.surface.hit(eye.position, eye.ray(towards));
    const angle = pointed ? Math.min(angleBetween(pose.middle, pointed), (2 * pose.distance) / this.planet.datum) : 0;
    const next = pointed ? moved(pose, bearingBetween(pose.middle, pointed), angle * Math.max(share, -0.3)) : pose;
    this.jump({ ...next, distance });
  }
}
