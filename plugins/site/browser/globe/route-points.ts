import type { Point } from 'semap/plugin';
import type { Eye } from '../3d/eye.js';
import type { LabelSpace } from '../3d/label-space.js';
import type { Surface } from '../3d/surface.js';
import { isWithin, positionAt, routePointAt, stepAt } from '../model/journey.js';
import { directionOf } from '../model/location.js';
import { isChosen, type Selection, secondsShown } from '../model/selection.js';
import type { Part, Planet, PlanetRoute, Site } from '../model/site.js';
import { CHOSEN_LEAD, type NearestTarget, REACH } from '../nearest-target.js';

/** In each frame, labels are kept off about this many points of the routes. */
const MOST_AVOIDED = 3000;
/** Milliseconds. While heights are loading, the points are laid on them no more often than this. */
const LAYING_DELAY = 1000;

/** The steps before `end` whose boxes on the screen come within reach of the pointer. It runs for every move of a mouse. */
function stepsNear({ x, y }: Point, eye: Eye, positions: Float64Array, end: number): number[] {
  const steps: number[] = [];
  // A bit for each side of the pointer that a point lies beyond, and all four for a point behind the eye.
  let before = 15;
  for (let i = 0; i < end + 1; i++) {
    const sides = eye.see(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2])
      ? +(eye.x < x - REACH) | (+(eye.x > x + REACH) << 1) | (+(eye.y < y - REACH) << 2) | (+(eye.y > y + REACH) << 3)
      : 15;
    if (before !== 15 && sides !== 15 && (before & sides) === 0) steps.push(i - 1);
    before = sides;
  }
  return steps;
}

/** The world positions of the routes on the globe, for the pointer to find and for labels to keep off. */
export class RoutePoints {
  private readonly routes: { part: Part; route: PlanetRoute; directions: Float64Array; positions: Float64Array }[];
  private laid?: { surface: Surface; version: number; time: number };

  constructor(site: Site, planet: Planet) {
    this.routes = site.parts.flatMap((part) =>
      part.routes.flatMap((route) => {
        if (route.planet !== planet) return [];
        const { points } = route;
        const directions = new Float64Array(1.5 * points.length);
        for (let i = 0; i < points.length / 2; i++)
          directions.set(directionOf([points[2 * i], points[2 * i + 1]]), 3 * i);
        return { part, route, directions, positions: new Float64Array(directions.length) };
      }),
    );
  }

  cover(space: LabelSpace, eye: Eye, surface: Surface, selection: Selection): void {
    if (selection.hidden.includes('paths')) return;
    if (this.laid?.surface !== surface || performance.now() - this.laid.time > LAYING_DELAY) this.layOn(surface);
    const chosen = this.routes.filter(({ part }) => isChosen(selection, part.index));
    const stride = 3 * Math.ceil(chosen.reduce((sum, { route }) => sum + route.times.length, 1) / MOST_AVOIDED);
    const { centre, datum } = surface.planet;
    const [x, y, z] = eye.position.map((value, axis) => value - centre[axis]);
    for (const { positions, directions } of chosen) {
      let [lastX, lastY] = [NaN, NaN];
      for (let i = 0; i < positions.length; i += stride) {
        const isFacing = directions[i] * x + directions[i + 1] * y + directions[i + 2] * z > 0.95 * datum;
        const isSeen =
          isFacing && eye.see(positions[i], positions[i + 1], positions[i + 2]) && eye.isOnScreen(eye, 300);
        if (isSeen) space.coverLine(lastX, lastY, eye.x, eye.y);
        lastX = isSeen ? eye.x : NaN;
        lastY = eye.y;
      }
    }
  }

  offerTo(nearest: NearestTarget, eye: Eye, surface: Surface, selection: Selection): void {
    if (selection.hidden.includes('paths')) return;
    this.layOn(surface);
    for (const { part, route, positions } of this.routes) {
      const shown = secondsShown(selection, part.index);
      if (shown < route.times[0]) continue;
      const [end, lead] = [stepAt(route, shown), isChosen(selection, part.index) ? CHOSEN_LEAD : 0];
      for (const i of stepsNear(nearest.pointer, eye, positions, end)) {
        const [from, to] = [i, i + 1].map((k) => eye.project(positionAt(positions, k)) as Point);
        nearest.offerLine(from, to, Math.min(1, end - i), lead, (share) => {
          const target = routePointAt(part, route, i + share);
          return target.planet && !surface.hides(surface.positionOf(target), eye.position) ? target : undefined;
        });
      }
    }
  }

  private layOn(surface: Surface): void {
    const { centre, heights } = surface.planet;
    if (this.laid?.surface === surface && this.laid.version === heights.version) return;
    for (const { route, directions, positions } of this.routes) {
      for (let i = 0; i < positions.length; i += 3) {
        const height = isWithin(route.flights, i / 3) ? route.elevations[i / 3] : undefined;
        const radius = surface.radiusOf(
          surface.elevationAt(directions[i], directions[i + 1], directions[i + 2], height),
        );
        for (let axis = 0; axis < 3; axis++) positions[i + axis] = centre[axis] + directions[i + axis] * radius;
      }
    }
    this.laid = { surface, version: heights.version, time: performance.now() };
  }
}
