import type { Point, Vec3 } from 'semap/plugin';
import { CanvasView, type ViewSetting } from '../3d/canvas-view.js';
import type { Eye } from '../3d/eye.js';
import { DEGREES_A_PIXEL } from '../3d/gestures.js';
import { isBehindPlanet, placeText, SpaceMarks } from '../3d/space-marks.js';
import type { Surface } from '../3d/surface.js';
import { type Location, positionOf, spotOf, type Target } from '../model/location.js';
import type { Planet } from '../model/site.js';
import { dotsOn, labelTarget, pointsToFit } from '../model/targets.js';
import { NearestTarget, REACH } from '../nearest-target.js';
import { type Camera, prefersStill, type View } from '../view.js';
import { GlobeCamera } from './globe-camera.js';
import { Pins } from './pins.js';
import { cameraOf, type Pose, poseOf, poseOver, wholeDistance } from './pose.js';
import { RoutePoints } from './route-points.js';

/** One planet in 3D, seen from anywhere between orbit and its valleys. */
export class GlobeView extends CanvasView implements View {
  private readonly mover: GlobeCamera;
  private readonly pins: Pins;
  private readonly routes: RoutePoints;
  private readonly spaceMarks: SpaceMarks;

  constructor(
    setting: ViewSetting,
    private readonly planet: Planet,
  ) {
    super(setting);
    const mover = new GlobeCamera(planet, {
      size: () => this.size,
      surface: () => this.surface,
      redraw: () => this.redraw(),
    });
    this.mover = mover;
    this.pins = new Pins(this.site.scale);
    this.routes = new RoutePoints(this.site, planet);
    this.spaceMarks = new SpaceMarks(this.site);
    this.listen({
      drag: (right, down) => mover.drag(right, down),
      otherDrag: (right, down, isTouch) => mover.turn(isTouch ? 0 : right * DEGREES_A_PIXEL, -down * DEGREES_A_PIXEL),
      twist: (degrees) => mover.turn(-degrees, 0),
      zoom: (factor, towards) => mover.zoom(factor, towards),
    });
  }

  get camera(): Camera {
    return cameraOf(this.mover.pose, this.planet, this.size);
  }

  get metresPerPixel(): number {
    return this.mover.metresPerPixel;
  }

  look(camera: Camera | undefined): void {
    this.measure();
    const fitted = (): Pose => ({
      ...this.fitted(),
      ...(this.showsAllParts && { distance: wholeDistance(this.planet) }),
    });
    this.mover.jump(camera ? poseOf(camera, this.planet, this.size) : fitted());
  }

  fit(): void {
    this.measure();
    this.mover.glide({ ...this.fitted(), tilt: this.mover.pose.tilt });
  }

  goTo(location: Location): void {
    const { datum, faceSize } = this.planet;
    this.mover.jumpTo(this.positionOf(location), Math.max((200 * datum) / faceSize, datum / 20));
  }

  follow(player: Location, ahead?: Location): void {
    if (ahead && !prefersStill()) {
      this.mover.follow(this.positionOf(player), this.positionOf(ahead));
      return;
    }
    const at = this.toScreen(player);
    if (!at || !this.eye.isOnScreen(at, -20)) this.mover.jumpTo(this.positionOf(player));
  }

  zoomBy(steps: number): void {
    this.mover.zoomBy(steps);
  }

  faceNorth(): void {
    this.mover.glide({ ...this.mover.pose, turn: 0 });
  }

  toggleTilt(): void {
    this.mover.toggleTilt();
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
    return this.mover.eye;
  }

  protected advance(seconds: number): boolean {
    return this.mover.advance(seconds);
  }

  protected paint(eye: Eye, context: CanvasRenderingContext2D, pixelRatio: number): void {
    const { renderer, planet, surface, display } = this;
    const { selection } = display;
    const scene = renderer.sceneOf(planet);
    // The other planets load only once this one shows.
    const others = scene.terrain.isWhole ? this.planets.filter((other) => other !== planet) : [];
    for (const other of others) renderer.sceneOf(other).setRelief(1);
    renderer.draw(eye, [planet, ...others], display, pixelRatio);
    const space = this.labelSpace();
    if (!scene.terrain.isWhole) {
      placeText(context, space, { x: eye.size.width / 2, y: eye.size.height / 2 }, 'Loading the globe…', { size: 15 });
      return;
    }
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
}
