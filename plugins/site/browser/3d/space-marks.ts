// Flights and points between the planets. They are drawn on the 2D canvas, in doubles, so they are steady at any distance.
import { combine, length, type Point, type Rect, subtract, unit, type Vec3 } from 'semap/plugin';
import { boxesFor } from '../label-boxes.js';
import { drawMarks, fillAndStroke, pageFont, writeText } from '../marks.js';
import { positionAt, routePointAt, stepAt } from '../model/journey.js';
import type { Target } from '../model/location.js';
import { FAINT, isChosen, type Selection, secondsShown } from '../model/selection.js';
import type { Planet, Site } from '../model/site.js';
import { isSpacePointShown, spaceTarget } from '../model/targets.js';
import type { NearestTarget } from '../nearest-target.js';
import { FLIGHT_EDGE, pointMark } from '../space-style.js';
import { type Eye, sphereCrossings } from './eye.js';
import { contains, type LabelSpace } from './label-space.js';

/** A flight is drawn in pieces of at most this many pixels, each of which is hidden or not as a whole. */
const LONGEST_PIECE = 8;
const DEEPEST = 40;
export const SPACE_TEXT = { fill: '#e9eef3', halo: '#0b1017' };

/** Whether a planet, as a plain sphere, stands between a position and the eye. */
export function isBehindPlanet(position: Vec3, eye: Eye, planets: readonly Planet[]): boolean {
  const way = subtract(position, eye.position);
  const [distance, ray] = [length(way), unit(way)];
  return planets.some(({ centre, datum }) => {
    // A point in a valley lies inside the sphere, and must not be hidden by it from above.
    const radius = Math.min(datum, 0.998 * length(subtract(position, centre)));
    const [enter] = sphereCrossings(eye.position, ray, centre, radius) ?? [-1];
    return enter > 0 && enter < distance;
  });
}

const widths = new Map<string, number>();

/** Writes text beside a point where there is room, and gives its box on the screen. */
export function placeText(
  context: CanvasRenderingContext2D,
  space: LabelSpace,
  at: Point,
  text: string,
  { size = 12, clearance = 8, fill = SPACE_TEXT.fill } = {},
): Rect | undefined {
  const key = `${size} ${text}`;
  if (!widths.has(key)) {
    if (widths.size > 5000) widths.clear();
    context.font = pageFont(size);
    widths.set(key, context.measureText(text).width);
  }
  const [width, height] = [widths.get(key) as number, 1.25 * size];
  const boxes = boxesFor({ box: { x: -width / 2, y: clearance, width, height } }, clearance);
  const box = boxes[space.place(at, boxes, -1, true)];
  if (box) writeText(context, text, at.x + box.x, at.y + box.y + 0.95 * size, { ...SPACE_TEXT, fill, size });
  return box && { ...box, x: at.x + box.x, y: at.y + box.y };
}

interface Piece {
  from: Point;
  to: Point;
  targetAt(share: number): Target;
}

/** Draws what is in space, and remembers where, for the pointer. */
export class SpaceMarks {
  private pieces: Piece[] = [];
  private dots: { at: Point; target: Target; box?: Rect }[] = [];

  constructor(private readonly site: Site) {}

  /** Draws the flights and the dots. `isHidden` tells whether a planet is in front of a position, and `isDrawn` whether a point has a dot already. */
  draw(
    context: CanvasRenderingContext2D,
    eye: Eye,
    selection: Selection,
    space: LabelSpace,
    isHidden: (position: Vec3) => boolean,
    isDrawn?: (position: Vec3) => boolean,
  ): void {
    const { site } = this;
    this.pieces = [];
    for (const part of selection.hidden.includes('paths') ? [] : site.parts) {
      const shown = secondsShown(selection, part.index);
      for (const route of part.routes) {
        if (route.planet || shown < route.times[0]) continue;
        const first = this.pieces.length;
        const end = stepAt(route, shown);
        for (let step = 0; step < end; step++)
          this.addPieces(eye, route.positions, step, Math.min(end, step + 1), isHidden, (at) =>
            routePointAt(part, route, at),
          );
        context.beginPath();
        let last: Point | undefined;
        for (const { from, to } of this.pieces.slice(first)) {
          if (from.x !== last?.x || from.y !== last.y) context.moveTo(from.x, from.y);
          context.lineTo(to.x, to.y);
          space.cover(to.x, to.y);
          last = to;
        }
        // Between two saves the way is a guess.
        const dash = route.modes?.every(({ mode }) => mode === 'seen') ? [6, 6] : undefined;
        for (const pen of [FLIGHT_EDGE, { stroke: route.color, width: 1.2 }])
          fillAndStroke(context, { ...pen, dash }, isChosen(selection, part.index) ? 1 : FAINT);
      }
    }
    this.dots = site.space.points.flatMap((point) => {
      const at = isSpacePointShown(site, point, selection) && eye.project(point.position);
      if (!at || !eye.isOnScreen(at, 8) || isHidden(point.position) || isDrawn?.(point.position)) return [];
      drawMarks(context, [pointMark(point)], at.x, at.y, 1);
      space.cover(at.x, at.y);
      return { at, target: spaceTarget(site, point) };
    });
  }

  drawLabels(context: CanvasRenderingContext2D, { hidden }: Selection, space: LabelSpace): void {
    for (const dot of this.dots) {
      const { text, part } = dot.target;
      if (text && !(part && hidden.includes('annotations')))
        dot.box = placeText(context, space, dot.at, text.length > 40 ? `${text.slice(0, 39)}…` : text);
    }
  }

  offerTo(nearest: NearestTarget): void {
    for (const { at, target } of this.dots) nearest.offerDot(at, target);
    for (const { from, to, targetAt } of this.pieces) nearest.offerLine(from, to, 1, 0, targetAt);
  }

  labelAt(point: Point): Target | undefined {
    return this.dots.find(({ box }) => box && contains(box, point))?.target;
  }

  /** Halves a stretch of a flight until its pieces are short on the screen, and keeps those that can be seen. */
  private addPieces(
    eye: Eye,
    positions: number[],
    start: number,
    end: number,
    isHidden: (position: Vec3) => boolean,
    targetAt: (step: number) => Target,
    depth = 0,
  ): void {
    const [a, b] = [positionAt(positions, start), positionAt(positions, end)];
    const middle = combine(a, 0.5, b, 0.5);
    if (depth > DEEPEST || !eye.seesSphere(middle, length(subtract(a, b)) / 2 + 1)) return;
    const [from, to] = [eye.project(a), eye.project(b)];
    if (!from && !to) return;
    if (from && to && Math.hypot(from.x - to.x, from.y - to.y) <= LONGEST_PIECE) {
      if (!isHidden(middle))
        this.pieces.push({ from, to, targetAt: (share) => targetAt(start + (end - start) * share) });
      return;
    }
    this.addPieces(eye, positions, start, (start + end) / 2, isHidden, targetAt, depth + 1);
    this.addPieces(eye, positions, (start + end) / 2, end, isHidden, targetAt, depth + 1);
  }
}
