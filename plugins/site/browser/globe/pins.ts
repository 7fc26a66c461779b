import { combine, length, type Point, type Rect, subtract, type Vec3 } from 'semap/plugin';
import type { Eye } from '../3d/eye.js';
import { contains, type LabelSpace } from '../3d/label-space.js';
import type { ShownPin } from '../3d/shown-features.js';
import type { Surface } from '../3d/surface.js';
import { boxesFor } from '../label-boxes.js';
import { drawMarks, fillAndStroke } from '../marks.js';
import { directionOf } from '../model/location.js';
import { type Selection, secondsShown } from '../model/selection.js';

/** More labels than this would be more than anyone reads, and would slow a frame. */
const MOST_LABELS = 50;
/** With more dots than this in view they shrink, and of those that nearly coincide only the first is drawn. */
const CROWD = 120;
const CROWD_CELL = 7;

interface Pin extends ShownPin {
  direction: Vec3;
  position: Vec3;
  /** Where its label may go, and the index of where it went in the last frame. */
  boxes?: Rect[];
  chosen: number;
}

/** The dots, symbols and labels of the globe. They keep their size in pixels, and the planet hides those behind it. */
export class Pins {
  private source?: readonly ShownPin[];
  private placedOn?: { surface: Surface; version: number };
  private dots: Pin[] = [];
  private labels: Pin[] = [];
  private aloft: Pin[] = [];
  private drawn: { pin: Pin; box: Rect }[] = [];

  constructor(private readonly scale: number) {}

  update(pins: readonly ShownPin[], surface: Surface): void {
    const { centre, heights } = surface.planet;
    if (pins !== this.source) {
      const all = pins.map((pin): Pin => {
        const { at, label } = pin.feature;
        return { ...pin, direction: directionOf(at), position: centre, boxes: label && boxesFor(label), chosen: -1 };
      });
      const priority = ({ feature }: Pin): number => feature.label?.priority ?? 0;
      this.dots = all.filter(({ boxes }) => !boxes);
      this.labels = all.filter(({ boxes }) => boxes).sort((a, b) => priority(b) - priority(a));
      this.aloft = this.dots.filter(({ feature }) => feature.height !== undefined);
      [this.source, this.placedOn] = [pins, undefined];
    }
    if (this.placedOn?.surface === surface && this.placedOn.version === heights.version) return;
    for (const pin of [...this.dots, ...this.labels])
      pin.position = combine(
        centre,
        1,
        pin.direction,
        surface.radiusOf(surface.elevationAt(...pin.direction, pin.feature.height)),
      );
    this.placedOn = { surface, version: heights.version };
  }

  draw(context: CanvasRenderingContext2D, eye: Eye, surface: Surface, selection: Selection, space: LabelSpace): void {
    const inView = (pin: Pin): Point | undefined => {
      const at =
        (pin.feature.seconds ?? 0) <= secondsShown(selection, pin.part) ? eye.project(pin.position) : undefined;
      return at && eye.isOnScreen(at, 10) ? at : undefined;
    };
    const dots = this.dots.flatMap((pin) => {
      const at = inView(pin);
      return at ? { pin, at } : [];
    });
    const isCrowded = dots.length > CROWD;
    const size = (isCrowded ? Math.max(0.55, Math.sqrt(CROWD / dots.length)) : 1) / this.scale;
    // One dot is often two pins at the same spot: a white edge, and its fill.
    const firstIn = new Map<number, Pin | undefined>();
    for (const { pin, at } of dots) {
      const cell = Math.round(at.x / CROWD_CELL) * 1e4 + Math.round(at.y / CROWD_CELL);
      const first = firstIn.get(cell);
      const isSameSpot = first?.feature.at[0] === pin.feature.at[0] && first.feature.at[1] === pin.feature.at[1];
      if (!isSameSpot && ((isCrowded && first) || surface.hides(pin.position, eye.position))) continue;
      firstIn.set(cell, pin);
      if (pin.feature.height !== undefined && !isSameSpot) drawStalk(context, eye, surface, pin, at);
      drawMarks(context, pin.marks, at.x, at.y, size);
      space.cover(at.x, at.y);
    }
    this.drawLabels(context, space, (pin) => {
      const at = inView(pin);
      return at && !surface.hides(pin.position, eye.position) ? at : undefined;
    });
  }

  /** Whether a dot in the air stands for a true position. What is high above a planet is in the data of space as well. */
  hasDotAt(position: Vec3): boolean {
    const { centre, datum } = this.placedOn?.surface.planet ?? {};
    return this.aloft.some(({ direction, feature: { height = 0 } }) =>
      centre && datum ? length(subtract(combine(centre, 1, direction, datum + height), position)) < 5 : false,
    );
  }

  labelAt(point: Point): ShownPin | undefined {
    return this.drawn.find(({ box }) => contains(box, point))?.pin;
  }

  private drawLabels(
    context: CanvasRenderingContext2D,
    space: LabelSpace,
    pointOf: (pin: Pin) => Point | undefined,
  ): void {
    this.drawn = [];
    for (const pin of this.labels) {
      const { boxes = [], feature, marks } = pin;
      const at = this.drawn.length < MOST_LABELS ? pointOf(pin) : undefined;
      pin.chosen = at ? space.place(at, boxes, pin.chosen, feature.label?.fixed) : -1;
      if (!at || pin.chosen < 0) continue;
      const box = boxes[pin.chosen];
      // A label that has moved from its anchor has no leader line.
      const own = pin.chosen ? marks.slice(feature.label?.leader) : marks;
      drawMarks(context, own, at.x + box.x - boxes[0].x, at.y + box.y - boxes[0].y, 1 / this.scale);
      this.drawn.push({ pin, box: { ...box, x: at.x + box.x, y: at.y + box.y } });
    }
  }
}

/** A line from a dot in the air down to the ground, if that can be seen. */
function drawStalk(context: CanvasRenderingContext2D, eye: Eye, surface: Surface, { feature }: Pin, top: Point): void {
  const ground = surface.positionOf({ at: feature.at });
  const foot = eye.project(ground);
  if (!foot || surface.hides(ground, eye.position)) return;
  context.beginPath();
  context.moveTo(top.x, top.y);
  context.lineTo(foot.x, foot.y);
  fillAndStroke(context, { stroke: '#ffffff', width: 1, opacity: 0.7, dash: [2, 3] });
}
