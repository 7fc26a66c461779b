import { combine, dot, length, type Point, subtract, unit, type Vec3 } from 'semap/plugin';
import { Quaternion, Vector3 } from 'three';
import { CanvasView, type ViewSetting } from '../3d/canvas-view.js';
import { type Axes, clamp, Eye, eyeOn, focalLength, sphereCrossings, wrapped } from '../3d/eye.js';
import { LabelSpace } from '../3d/label-space.js';
import { turnedAs } from '../3d/renderer.js';
import { isBehindPlanet, SpaceMarks } from '../3d/space-marks.js';
import { cameraOf, eyeOf, poseOver, wholeDistance } from '../globe/pose.js';
import { type Location, positionOf, spotOf, type Target } from '../model/location.js';
import { WELLS } from '../model/selection.js';
import type { Planet } from '../model/site.js';
import { pointsToFit, spaceTarget } from '../model/targets.js';
import { NearestTarget } from '../nearest-target.js';
import { type Camera, type Orbit, prefersStill, type View } from '../view.js';
import { axesOf, extentOf, orbitAround } from './orbit.js';
import { drawWells, PlanetMarks } from './planet-marks.js';

const [NEAREST, FARTHEST] = [200, 1e13];
const DEGREES_A_PIXEL = 0.3;
/** Seconds that a move of the camera takes: a flight to a planet, and any other. */
const [FLIGHT_TIME, MOVE_TIME] = [1.5, 0.45];

/** An eye, and how far in front of it the thing is that it looks at. */
interface Stand {
  eye: Eye;
  distance: number;
}

/** The eye a share of the way between two. The distance changes by a steady factor, so a long flight slows as it arrives. */
function eyeBetween(from: Stand, to: Stand, share: number): Eye {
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

/** All the planets at their true places and sizes, and what lies between them. */
export class SystemView extends CanvasView implements View {
  orbit: Orbit = { target: [0, 0, 0], distance: 1e6, turn: 0, tilt: 0 };
  private move?: { from: Stand; to: Stand; seconds: number; share: number; done?(): void };
  private readonly axes: Axes;
  private readonly spaceMarks: SpaceMarks;
  private readonly planetMarks = new PlanetMarks();

  constructor(setting: ViewSetting) {
    super(setting);
    this.axes = axesOf(this.site);
    this.spaceMarks = new SpaceMarks(this.site);
    this.listen({
      drag: (right, down) => this.turn(right * DEGREES_A_PIXEL, -down * DEGREES_A_PIXEL),
      otherDrag: (right, down) => this.pan(right, down),
      twist: (degrees) => this.turn(-degrees, 0),
      zoom: (factor, towards) => this.zoom(factor, towards),
    });
  }

  get metresPerPixel(): number {
    return this.orbit.distance / focalLength(this.size);
  }

  /** Coming from a planet, it keeps that planet in the middle. */
  look(camera: Camera | undefined, orbit: Orbit | undefined, planet: Planet | undefined): void {
    this.measure();
    this.jump(orbit ?? this.fitted(camera && planet?.centre));
  }

  fit(): void {
    this.measure();
    this.glide(this.fitted());
  }

  goTo(location: Location): void {
    const target = positionOf(location);
    if (!location.planet) {
      this.jump({ ...this.orbit, target, distance: Math.min(this.orbit.distance, this.closeTo(target)) });
      return;
    }
    // The eye goes above the spot, so that the planet does not hide it.
    const { east, north, up } = this.axes;
    const out = unit(subtract(target, location.planet.centre));
    const [x, y, z] = [east, north, up].map((axis) => dot(axis, out));
    const angles = { turn: (Math.atan2(-x, -y) * 180) / Math.PI, tilt: (Math.acos(clamp(z, -1, 1)) * 180) / Math.PI };
    this.jump({ target, distance: wholeDistance(location.planet), ...angles });
  }

  follow(player: Location, ahead?: Location): void {
    const target = positionOf(player);
    const { eye } = this;
    const at = eye.project(target);
    const margin = ahead ? Math.min(eye.size.width, eye.size.height) / 8 : 20;
    if (at && eye.isOnScreen(at, -margin)) return;
    const share = ahead && at && eye.isOnScreen(at) ? 0.04 : 1;
    this.jump({ ...this.orbit, target: combine(this.orbit.target, 1 - share, target, share) });
  }

  zoomBy(steps: number): void {
    this.glide({ ...this.orbit, distance: clamp(this.orbit.distance * 2 ** -steps, NEAREST, FARTHEST) });
  }

  targetAt(point: Point): Target | undefined {
    const nearest = new NearestTarget(point);
    const { eye } = this;
    for (const target of this.display.pasted) nearest.offerDot(this.toScreen(target, eye), target);
    this.spaceMarks.offerTo(nearest);
    return nearest.isCertain ? nearest.best : (this.spaceMarks.labelAt(point) ?? nearest.best);
  }

  /** The point on a planet under the pointer, or for one that is too small, its centre. */
  groundAt(point: Point): Location | undefined {
    const destination = this.planetMarks.destinationAt(point);
    if (!destination || 'point' in destination) return destination?.point;
    const { planet } = destination;
    const { eye } = this;
    const ray = eye.ray(point);
    const [along] = sphereCrossings(eye.position, ray, planet.centre, planet.datum) ?? [-1];
    return along > 0
      ? { planet, at: spotOf(subtract(combine(eye.position, 1, ray, along), planet.centre)) }
      : { position: planet.centre };
  }

  flyTo(point: Point): boolean {
    const destination = this.planetMarks.destinationAt(point);
    if (!destination) return false;
    if ('point' in destination) {
      const target = positionOf(destination.point);
      this.glide({ ...this.orbit, target, distance: Math.min(this.orbit.distance, this.closeTo(target)) });
      return true;
    }
    // A dot on or beside a planet is meant only when the planet is large enough to tell them apart.
    const { centre, datum } = destination.planet;
    const isLarge = (datum * this.eye.focal) / length(subtract(centre, this.eye.position)) > 20;
    if (isLarge && this.targetAt(point)) return false;
    this.flyToPlanet(destination.planet);
    return true;
  }

  flyToPlanet(planet: Planet): void {
    const { size } = this;
    const pose = {
      ...poseOver(pointsToFit(planet, this.display.selection), planet, size),
      distance: wholeDistance(planet),
    };
    const to = {
      eye: eyeOf(pose, this.renderer.sceneOf(planet).setRelief(1), size),
      distance: pose.distance + planet.datum,
    };
    const done = (): void => this.listener.arrive(planet, cameraOf(pose, planet, size));
    if (prefersStill()) done();
    else
      this.move = { from: { eye: this.eye, distance: this.orbit.distance }, to, seconds: FLIGHT_TIME, share: 0, done };
    this.redraw();
  }

  protected get eye(): Eye {
    const { move, orbit } = this;
    if (!move) return eyeOn(orbit.target, this.axes, orbit, this.size);
    return eyeBetween(move.from, move.to, move.share * move.share * (3 - 2 * move.share));
  }

  protected advance(seconds: number): boolean {
    const { move } = this;
    if (!move) return false;
    move.share += seconds / move.seconds;
    if (move.share < 1) return true;
    this.move = undefined;
    move.done?.();
    return false;
  }

  protected paint(eye: Eye, context: CanvasRenderingContext2D, pixelRatio: number): void {
    const { site, renderer, planets, display, spaceMarks, planetMarks } = this;
    const { selection } = display;
    for (const planet of planets) renderer.sceneOf(planet).setRelief(1);
    renderer.draw(eye, planets, display, pixelRatio);
    const space = new LabelSpace(eye.size);
    if (!selection.hidden.includes(WELLS)) drawWells(context, eye, planets);
    spaceMarks.draw(context, eye, selection, space, (position) => this.isHidden(position, eye));
    planetMarks.drawNames(context, eye, planets, space);
    const { far } = extentOf(site, planets, selection);
    const distant = [
      ...planets.map((planet) => ({
        name: planet.name,
        position: planet.centre,
        radius: planet.datum,
        destination: { planet },
      })),
      ...site.space.points
        .filter(({ position }) => far.has(position))
        .map((point) => ({
          name: point.text ?? 'Marker',
          position: point.position,
          radius: 0,
          destination: { point: spaceTarget(site, point) },
        })),
    ];
    if (!this.move) planetMarks.drawArrows(context, eye, this.orbit.target, distant, space);
    spaceMarks.drawLabels(context, selection, space);
  }

  protected positionOf(location: Location): Vec3 {
    return positionOf(location);
  }

  protected isHidden(position: Vec3, eye: Eye): boolean {
    return isBehindPlanet(position, eye, this.planets);
  }

  private fitted(target?: Vec3): Orbit {
    return orbitAround(extentOf(this.site, this.planets, this.display.selection).balls, this.axes, this.size, target);
  }

  /** A distance from which a point is seen with its surroundings. */
  private closeTo(position: Vec3): number {
    const toPlanets = this.planets.map(({ centre }) => length(subtract(centre, position)));
    return clamp(2 * Math.min(...toPlanets), 20_000, 500_000);
  }

  private jump(orbit: Orbit): void {
    [this.orbit, this.move] = [orbit, undefined];
    this.redraw();
  }

  private glide(orbit: Orbit): void {
    const from = { eye: this.eye, distance: this.orbit.distance };
    this.jump(orbit);
    if (!prefersStill())
      this.move = { from, to: { eye: this.eye, distance: orbit.distance }, seconds: MOVE_TIME, share: 0 };
  }

  private turn(degrees: number, tilt: number): void {
    const { orbit } = this;
    this.jump({ ...orbit, turn: wrapped(orbit.turn + degrees), tilt: clamp(orbit.tilt + tilt, 0, 180) });
  }

  private pan(right: number, down: number): void {
    const { eye, orbit } = this;
    this.jump({
      ...orbit,
      target: combine(orbit.target, 1, combine(eye.right, -right, eye.up, down), this.metresPerPixel),
    });
  }

  /** Zooms towards the planet or point under the pointer, or else towards the pointer. It stops above a planet's ground. */
  private zoom(factor: number, towards?: Point): void {
    const { orbit, eye } = this;
    const distance = clamp(orbit.distance * factor, NEAREST, FARTHEST);
    const thing = towards && (this.targetAt(towards) ?? this.groundAt(towards));
    const isInView = thing && eye.isOnScreen(eye.project(positionOf(thing)) ?? { x: -1, y: -1 });
    const anchor = isInView
      ? positionOf(thing)
      : towards
        ? combine(eye.position, 1, eye.ray(towards), orbit.distance)
        : orbit.target;
    const next = {
      ...orbit,
      distance,
      target: combine(anchor, 1 - distance / orbit.distance, orbit.target, distance / orbit.distance),
    };
    const { position } = eyeOn(next.target, this.axes, next, this.size);
    const isInside = this.planets.some(
      ({ centre, datum, highest }) => length(subtract(position, centre)) < 1.05 * (datum + highest),
    );
    if (factor > 1 || !isInside) this.jump(next);
  }
}
