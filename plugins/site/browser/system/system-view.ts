import { combine, length, type Point, subtract, type Vec3 } from 'semap/plugin';
import { CanvasView, type ViewSetting } from '../3d/canvas-view.js';
import { type Eye, sphereCrossings } from '../3d/eye.js';
import { DEGREES_A_PIXEL } from '../3d/gestures.js';
import { isBehindPlanet, SpaceMarks } from '../3d/space-marks.js';
import { cameraOf, eyeOf, poseOver, wholeDistance } from '../globe/pose.js';
import { type Location, positionOf, spotOf, type Target } from '../model/location.js';
import { WELLS } from '../model/selection.js';
import type { Planet } from '../model/site.js';
import { pointsToFit, spaceTarget } from '../model/targets.js';
import { NearestTarget } from '../nearest-target.js';
import type { Camera, Orbit, View } from '../view.js';
import { axesOf, extentOf, orbitAround } from './orbit.js';
import { drawWells, PlanetMarks } from './planet-marks.js';
import { SystemCamera } from './system-camera.js';

/** All the planets at their true places and sizes, and what lies between them. */
export class SystemView extends CanvasView implements View {
  private readonly mover: SystemCamera;
  private readonly spaceMarks: SpaceMarks;
  private readonly planetMarks = new PlanetMarks();

  constructor(setting: ViewSetting) {
    super(setting);
    const mover = new SystemCamera(axesOf(this.site), {
      size: () => this.size,
      planets: () => this.planets,
      redraw: () => this.redraw(),
    });
    this.mover = mover;
    this.spaceMarks = new SpaceMarks(this.site);
    this.listen({
      drag: (right, down) => mover.turn(right * DEGREES_A_PIXEL, -down * DEGREES_A_PIXEL),
      otherDrag: (right, down) => mover.pan(right, down),
      twist: (degrees) => mover.turn(-degrees, 0),
      zoom: (factor, towards) => mover.jump(mover.zoomed(factor, towards && this.positionUnder(towards))),
    });
  }

  get orbit(): Orbit {
    return this.mover.orbit;
  }

  get metresPerPixel(): number {
    return this.mover.metresPerPixel;
  }

  /** Coming from a planet, it keeps that planet in the middle. */
  look(camera: Camera | undefined, orbit: Orbit | undefined, planet: Planet | undefined): void {
    this.measure();
    this.mover.jump(orbit ?? this.fitted(camera && planet?.centre));
  }

  fit(): void {
    this.measure();
    this.mover.glide(this.fitted());
  }

  goTo(location: Location): void {
    const { mover } = this;
    const target = positionOf(location);
    mover.jump(location.planet ? mover.above(target, location.planet) : mover.near(target));
  }

  follow(player: Location, ahead?: Location): void {
    this.mover.follow(positionOf(player), ahead !== undefined);
  }

  zoomBy(steps: number): void {
    this.mover.glide(this.mover.zoomed(2 ** -steps));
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
      this.mover.glide(this.mover.near(positionOf(destination.point)));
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
    this.mover.fly(to, () => this.listener.arrive(planet, cameraOf(pose, planet, size)));
  }

  protected get eye(): Eye {
    return this.mover.eye;
  }

  protected advance(seconds: number): boolean {
    return this.mover.advance(seconds);
  }

  protected paint(eye: Eye, context: CanvasRenderingContext2D, pixelRatio: number): void {
    const { site, renderer, planets, display, spaceMarks, planetMarks } = this;
    const { selection } = display;
    for (const planet of planets) renderer.sceneOf(planet).setRelief(1);
    renderer.draw(eye, planets, display, pixelRatio);
    const space = this.labelSpace();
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
    if (!this.mover.isMoving) planetMarks.drawArrows(context, eye, this.orbit.target, distant, space);
    spaceMarks.drawLabels(context, selection, space);
  }

  protected positionOf(location: Location): Vec3 {
    return positionOf(location);
  }

  protected isHidden(position: Vec3, eye: Eye): boolean {
    return isBehindPlanet(position, eye, this.planets);
  }

  private fitted(target?: Vec3): Orbit {
    return orbitAround(
      extentOf(this.site, this.planets, this.display.selection).balls,
      this.mover.axes,
      this.size,
      target,
    );
  }

  /** The planet or point under the pointer, or else the position there that is as far away as the view's middle. */
  private positionUnder(point: Point): Vec3 {
    const { eye } = this;
    const thing = this.targetAt(point) ?? this.groundAt(point);
    const at = thing && eye.project(positionOf(thing));
    return at && eye.isOnScreen(at) ? positionOf(thing) : combine(eye.position, 1, eye.ray(point), this.orbit.distance);
  }
}
