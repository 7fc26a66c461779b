import {
  combine,
  cross,
  dot,
  formatLength,
  length,
  type Mark,
  type Point,
  type Rect,
  subtract,
  unit,
  type Vec3,
} from 'semap/plugin';
import type { Eye } from '../3d/eye.js';
import { contains, type LabelSpace } from '../3d/label-space.js';
import { LEAST_RADIUS } from '../3d/renderer.js';
import { isBehindPlanet, placeText } from '../3d/space-marks.js';
import { drawMark, drawMarks, fillAndStroke } from '../marks.js';
import type { Target } from '../model/location.js';
import type { Planet } from '../model/site.js';
import { REACH } from '../nearest-target.js';
import { WELL_PEN } from '../space-style.js';

/** Pixels from the top, right, bottom and left of the view to the arrows that point off it. They clear the buttons. */
const INSETS = { top: 66, right: 66, bottom: 48, left: 18 };
const MOST_ARROWS = 12;
const ARROW: Mark = { type: 'path', lines: [[0, -7, 5.5, 5, 0, 2, -5.5, 5]], closed: true, fill: '#c9d6e4' };

/** Something that a click flies to. */
export type Destination = { planet: Planet } | { point: Target };

/** The outline of a sphere as the eye sees it. Nothing from inside the sphere, or if some of it is behind the eye. */
function outlineOf(centre: Vec3, radius: number, eye: Eye): number[] | undefined {
  const offset = subtract(centre, eye.position);
  const share = 1 - (radius / length(offset)) ** 2;
  if (share <= 0) return undefined;
  const first = unit(cross(offset, eye.up));
  const second = unit(cross(offset, first));
  const middle = combine(eye.position, 1, offset, share);
  const points = Array.from({ length: 96 }, (_, i) => {
    const around = combine(first, Math.cos((i * Math.PI) / 48), second, Math.sin((i * Math.PI) / 48));
    return eye.project(combine(middle, 1, around, radius * Math.sqrt(share)));
  });
  return points.every((point) => point && eye.isOnScreen(point, 5000))
    ? points.flatMap((point) => [point?.x ?? 0, point?.y ?? 0])
    : undefined;
}

export function drawWells(context: CanvasRenderingContext2D, eye: Eye, planets: readonly Planet[]): void {
  for (const { centre, gravityRadius } of planets) {
    const isLarge = gravityRadius && (gravityRadius * eye.focal) / length(subtract(centre, eye.position)) > 9;
    const outline = isLarge && outlineOf(centre, gravityRadius, eye);
    if (!outline) continue;
    drawMark(context, { type: 'path', lines: [outline], closed: true, ...WELL_PEN });
    fillAndStroke(context, { fill: WELL_PEN.stroke, opacity: 0.05 });
  }
}

/** The planets' names, a ring for each that is too small to see, and arrows to whatever is off the screen. */
export class PlanetMarks {
  private places: { at: Point; radius: number; box?: Rect; destination: Destination }[] = [];

  drawNames(context: CanvasRenderingContext2D, eye: Eye, planets: readonly Planet[], space: LabelSpace): void {
    this.places = [];
    const seen = planets.flatMap((planet) => {
      const at = eye.project(planet.centre);
      const radius = (planet.datum * eye.focal) / length(subtract(planet.centre, eye.position));
      const isHidden = isBehindPlanet(
        planet.centre,
        eye,
        planets.filter((other) => other !== planet),
      );
      return at && eye.isOnScreen(at, radius) && !isHidden ? { planet, at, radius } : [];
    });
    for (const { at, radius } of seen.filter((one) => one.radius < 3 * LEAST_RADIUS)) {
      if (radius < LEAST_RADIUS) drawMark(context, { type: 'circle', ...at, radius: LEAST_RADIUS, fill: '#e9eef3' });
      drawMark(context, {
        type: 'circle',
        ...at,
        radius: Math.max(radius, LEAST_RADIUS) + 4,
        stroke: '#e9eef3',
        opacity: 0.6,
      });
      space.take({ x: at.x - 4, y: at.y - 4, width: 8, height: 8 });
    }
    for (const { planet, at, radius } of seen.sort((a, b) => b.radius - a.radius)) {
      const box = placeText(context, space, at, planet.name, {
        size: 15,
        clearance: 1.06 * Math.max(radius, LEAST_RADIUS) + 11,
      });
      this.places.push({ at, radius, box, destination: { planet } });
    }
  }

  /** `from` is the position from which distances are told. */
  drawArrows(
    context: CanvasRenderingContext2D,
    eye: Eye,
    from: Vec3,
    distant: { name: string; position: Vec3; radius: number; destination: Destination }[],
    space: LabelSpace,
  ): void {
    const { width, height } = eye.size;
    for (const { name, position, destination } of distant
      .filter((one) => !eye.seesSphere(one.position, one.radius))
      .slice(0, MOST_ARROWS)) {
      const offset = subtract(position, eye.position);
      const [right, down] = [dot(offset, eye.right), -dot(offset, eye.up) || 1e-9];
      const share = Math.min(
        (width / 2 - (right > 0 ? INSETS.right : INSETS.left)) / Math.abs(right),
        (height / 2 - (down > 0 ? INSETS.bottom : INSETS.top)) / Math.abs(down),
      );
      const at = { x: width / 2 + right * share, y: height / 2 + down * share };
      drawMarks(context, [ARROW], at.x, at.y, 1, Math.atan2(right, -down));
      const text = `${name}, ${formatLength(length(subtract(position, from)))}`;
      this.places.push({
        at,
        radius: 0,
        box: placeText(context, space, at, text, { clearance: 11, fill: '#c9d6e4' }),
        destination,
      });
    }
  }

  /** The smallest planet, name or arrow under a point of the screen. */
  destinationAt(point: Point): Destination | undefined {
    const under = this.places.filter(
      ({ at, radius, box }) =>
        Math.hypot(at.x - point.x, at.y - point.y) <= Math.max(radius, REACH + 3) || (box && contains(box, point)),
    );
    return under.sort((a, b) => a.radius - b.radius)[0]?.destination;
  }
}
