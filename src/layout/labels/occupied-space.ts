import type { Point, Rect } from '../../api/geometry.js';
import type { Mark } from '../../api/scene.js';
import { boxAround } from '../../geometry/rect.js';
import { BoxGrid } from './box-grid.js';
import { type Box, boxOf, lineCrossesBox, linesCross, overlaps, spanOf } from './boxes.js';
import type { Label, Spot } from './label.js';
import { LineGrid } from './line-grid.js';

/** A placed label, or a panel. */
export interface Occupant extends Box {
  label?: Label;
}

interface Leader extends Box {
  from: Point;
  to: Point;
}

/** Pixels before the scale. */
const BETWEEN_BOXES = 2;
const FROM_EDGE = 2;
/** Two labels that are side by side and nearer than this read as one. */
const SIDE_BY_SIDE = 8;
const ROUTE_CELL = 2;
const BOX_CELL = 64;
/** A closed outline larger than this is an area, which a label may lie in, and not a marker. */
const LARGEST_MARKER = 40;

/** What it costs to cover or cross each thing, as the pixels that a label would move to avoid it. */
const COSTS = {
  routeCell: 3,
  marker: 90,
  /** For a landmark's name that must be shown, such as the main base's among hundreds of dots. */
  markerUnderMainName: 15,
  leaderThroughText: 110,
  leadersCross: 35,
  leaderThroughMarker: 45,
  leaderOnRoute: 5,
  neighbour: 9,
};

const contains = (box: Box, { x, y }: Point): boolean =>
  x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY;

/** How many of the markers are not a label's own, which is the one at its point. */
function countAwayFrom(markers: readonly Box[], at: Point): number {
  let count = 0;
  for (let i = 0; i < markers.length; i++) if (!contains(markers[i], at)) count++;
  return count;
}

/** What is on the image so far, and what it would cost to add a label somewhere. */
export class OccupiedSpace {
  readonly spots = new Map<Label, Spot>();
  readonly spacing: number;
  /** Where a label that is free to move may be. */
  readonly area: Box;
  private readonly occupants: BoxGrid<Occupant>;
  private readonly leaders: BoxGrid<Leader>;
  private readonly markers: BoxGrid<Box>;
  private readonly entries = new Map<Label, { occupant: Occupant; leader?: Leader }>();
  private readonly route: LineGrid;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly scale: number,
    obstacles: readonly Mark[],
  ) {
    // A hair less, so that a box put exactly beside another is not taken to overlap it.
    this.spacing = BETWEEN_BOXES * scale - 1e-6;
    this.area = boxOf({ x: 0, y: 0, width, height }, -FROM_EDGE * scale);
    this.route = new LineGrid(width, height, ROUTE_CELL * scale);
    this.occupants = new BoxGrid(width, height, BOX_CELL * scale);
    this.leaders = new BoxGrid(width, height, BOX_CELL * scale);
    this.markers = new BoxGrid(width, height, BOX_CELL * scale);
    for (const mark of obstacles) this.addObstacle(mark);
  }

  /** Takes up a box for a panel. */
  reserve(rect: Rect): void {
    this.occupants.add(boxOf(rect));
  }

  /** What it costs to cover the route and the markers in a box. */
  hiddenBy(rect: Rect): number {
    return COSTS.routeCell * this.route.count(rect, 0) + COSTS.marker * this.markersNear(rect, 0).length;
  }

  put(label: Label, spot: Spot): void {
    const { x, y, width, height, leader: to } = spot;
    const occupant = { minX: x, minY: y, maxX: x + width, maxY: y + height, label };
    const leader = to && Object.assign(spanOf(label.at, to), { from: label.at, to });
    this.occupants.add(occupant);
    if (leader) this.leaders.add(leader);
    this.entries.set(label, { occupant, leader });
    this.spots.set(label, spot);
  }

  remove(label: Label): void {
    const entry = this.entries.get(label);
    if (entry) this.occupants.remove(entry.occupant);
    if (entry?.leader) this.leaders.remove(entry.leader);
    this.entries.delete(label);
    this.spots.delete(label);
  }

  inImage({ x, y, width, height }: Rect): boolean {
    return x >= 0 && y >= 0 && x + width <= this.width && y + height <= this.height;
  }

  /** The labels and panels that are too near a box: all of them, or the first `most`. */
  occupantsOf({ x, y, width, height }: Rect, most?: number): readonly Occupant[] {
    const { spacing } = this;
    return this.occupants.within(x - spacing, y - spacing, x + width + spacing, y + height + spacing, most);
  }

  /** A label or panel that is too near a box. With `test`, only one that passes it. */
  blocker(rect: Rect, test?: (occupant: Occupant) => boolean): Occupant | undefined {
    return test ? this.occupantsOf(rect).find(test) : this.occupantsOf(rect, 1)[0];
  }

  isVacant(rect: Rect): boolean {
    return this.inImage(rect) && !this.blocker(rect);
  }

  /** Whether nothing at all is drawn there. */
  isBlank(rect: Rect): boolean {
    if (!this.isVacant(rect) || this.route.count(rect, this.scale) > 0) return false;
    return this.markersNear(rect, this.scale).length + this.leadersThrough(boxOf(rect, this.scale)) === 0;
  }

  /** Whether a label at its anchor would hide another marker, or more of the route than a corner's worth. */
  hidesSomething({ home, at, shape }: Label): boolean {
    if (countAwayFrom(this.markersNear(home, -this.scale), at) > 0) return true;
    // Whoever puts a label right on its point means it to cover what is there.
    return shape.anchor !== 'xx' && this.route.count(home, -2 * this.scale) > 3;
  }

  /** The cost of what a label and its leader would cover or cross. Once that passes `limit`, the rest is not added. */
  overlapCost({ at, shape }: Label, spot: Spot, limit = Infinity): number {
    const { scale } = this;
    const perMarker = shape.landmark && !shape.expendable ? COSTS.markerUnderMainName : COSTS.marker;
    let cost = perMarker * countAwayFrom(this.markersNear(spot, scale), at);
    if (cost < limit) cost += COSTS.routeCell * this.route.count(spot, 2 * scale);
    if (cost >= limit) return cost;
    const box = boxOf(spot, scale);
    cost += COSTS.leaderThroughText * this.leadersThrough(box);
    if (cost >= limit) return cost;
    const beside = SIDE_BY_SIDE * scale;
    const neighbours = this.occupants.within(box.minX - beside, box.minY, box.maxX + beside, box.maxY);
    for (let i = 0; i < neighbours.length; i++) if (neighbours[i].label) cost += COSTS.neighbour;
    return spot.leader && cost < limit ? cost + this.leaderCost(at, spot.leader, limit - cost) : cost;
  }

  // These loops count by index, because `for…of` is several times slower until V8 has compiled it, and a rebuild is
  // over by then.
  private leaderCost(at: Point, end: Point, limit: number): number {
    const { minX, minY, maxX, maxY } = spanOf(at, end);
    let cost = 0;
    const texts = this.occupants.within(minX, minY, maxX, maxY);
    for (let i = 0; i < texts.length; i++) if (lineCrossesBox(at, end, texts[i])) cost += COSTS.leaderThroughText;
    if (cost >= limit) return cost;
    const leaders = this.leaders.within(minX, minY, maxX, maxY);
    for (let i = 0; i < leaders.length; i++)
      if (linesCross(at, end, leaders[i].from, leaders[i].to)) cost += COSTS.leadersCross;
    if (cost >= limit) return cost;
    const markers = this.markers.within(minX, minY, maxX, maxY);
    // Only one counts, because a marker may be drawn in several marks, such as a dot on a white disc.
    if (markers.some((marker) => !contains(marker, at) && lineCrossesBox(at, end, marker)))
      cost += COSTS.leaderThroughMarker;
    return cost >= limit ? cost : cost + COSTS.leaderOnRoute * this.route.along(at, end, 2);
  }

  private leadersThrough(box: Box): number {
    const leaders = this.leaders.within(box.minX, box.minY, box.maxX, box.maxY);
    let count = 0;
    for (let i = 0; i < leaders.length; i++) if (lineCrossesBox(leaders[i].from, leaders[i].to, box)) count++;
    return count;
  }

  private markersNear({ x, y, width, height }: Rect, margin: number): readonly Box[] {
    return this.markers.within(x - margin, y - margin, x + width + margin, y + height + margin);
  }

  private addObstacle(mark: Mark): void {
    const largest = LARGEST_MARKER * this.scale;
    if (mark.type === 'image') this.addMarker(mark);
    if (mark.type === 'circle' && 2 * mark.radius <= largest) {
      const { x, y, radius } = mark;
      this.addMarker({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
    }
    if (mark.type !== 'path') return;
    for (const line of mark.lines) {
      const rect = mark.closed && boxAround([line]);
      if (rect && Math.max(rect.width, rect.height) <= largest) this.addMarker(rect);
      else this.route.addLine(line);
    }
  }

  private addMarker(rect: Rect): void {
    if (overlaps(this.area, rect)) this.markers.add(boxOf(rect));
  }
}
