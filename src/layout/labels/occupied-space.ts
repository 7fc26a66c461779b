import type { Point, Rect } from '../../api/geometry.js';
import type { Mark } from '../../api/scene.js';
import { boxAround } from '../../geometry/rect.js';
import { BoxGrid } from './box-grid.js';
import { type Box, boxOf, lineCrossesBox, linesCross, overlaps, spanOf } from './boxes.js';
import { InkGrid } from './ink-grid.js';
import type { Label, Spot } from './label.js';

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
/** Nearer than this side by side, two labels read as one. */
const ELBOW_ROOM = 8;
const INK_CELL = 2;
const BOX_CELL = 64;
/** A closed outline larger than this is an area, which a label may lie in, and not a marker. */
const LARGEST_MARKER = 40;

/** What each fault is worth, in pixels of distance from the point that one would go to avoid it. */
const COSTS = {
  routeCell: 3,
  marker: 90,
  leaderThroughText: 110,
  leadersCross: 35,
  leaderThroughMarker: 45,
  leaderOnRoute: 5,
  neighbour: 9,
};

const contains = (box: Box, { x, y }: Point): boolean =>
  x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY;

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
  private readonly route: InkGrid;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly scale: number,
    obstacles: readonly Mark[],
  ) {
    // A hair less, so that a box put exactly beside another is not taken to overlap it.
    this.spacing = BETWEEN_BOXES * scale - 1e-6;
    this.area = boxOf({ x: 0, y: 0, width, height }, -FROM_EDGE * scale);
    this.route = new InkGrid(width, height, INK_CELL * scale);
    this.occupants = new BoxGrid(width, height, BOX_CELL * scale);
    this.leaders = new BoxGrid(width, height, BOX_CELL * scale);
    this.markers = new BoxGrid(width, height, BOX_CELL * scale);
    for (const mark of obstacles) this.addObstacle(mark);
  }

  /** For a panel. */
  reserve(rect: Rect): void {
    this.occupants.add(boxOf(rect));
  }

  /** What it costs to cover the route and the markers in a box. */
  hiddenBy(rect: Rect): number {
    return COSTS.routeCell * this.route.count(rect, 0) + COSTS.marker * this.markers.within(boxOf(rect)).length;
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

  /** The labels and panels that are too near a box. */
  occupantsOf(rect: Rect): Occupant[] {
    return this.occupants.within(boxOf(rect, this.spacing));
  }

  /** One of them, of those that pass `test`. */
  blocker({ x, y, width, height }: Rect, test?: (occupant: Occupant) => boolean): Occupant | undefined {
    const { spacing } = this;
    return this.occupants.find(x - spacing, y - spacing, x + width + spacing, y + height + spacing, test);
  }

  isVacant(rect: Rect): boolean {
    return this.inImage(rect) && !this.blocker(rect);
  }

  /** Whether nothing at all is drawn there. */
  isBlank(rect: Rect): boolean {
    const box = boxOf(rect, this.scale);
    if (!this.isVacant(rect) || this.route.count(rect, this.scale) > 0) return false;
    return this.markers.within(box).length + this.leadersThrough(box) === 0;
  }

  /** Whether a label at its anchor would hide another marker, or more of the route than a corner's worth. */
  hidesSomething({ home, at, shape }: Label): boolean {
    if (this.markers.count(boxOf(home, -this.scale), (marker) => !contains(marker, at)) > 0) return true;
    // Whoever puts a label right on its point means it to cover what is there.
    return shape.anchor !== 'xx' && this.route.count(home, -2 * this.scale) > 3;
  }

  /** The cost of a spot's faults. Once that passes `limit`, the rest are not added. */
  faults({ at }: Label, spot: Spot, limit = Infinity): number {
    const box = boxOf(spot, this.scale);
    let cost = COSTS.marker * this.markers.count(box, (marker) => !contains(marker, at));
    if (cost < limit) cost += COSTS.routeCell * this.route.count(spot, 2 * this.scale);
    if (cost < limit) cost += COSTS.leaderThroughText * this.leadersThrough(box);
    const elbows = {
      minX: box.minX - ELBOW_ROOM * this.scale,
      minY: box.minY,
      maxX: box.maxX + ELBOW_ROOM * this.scale,
      maxY: box.maxY,
    };
    if (cost < limit) cost += COSTS.neighbour * this.occupants.count(elbows, ({ label }) => label !== undefined);
    const end = spot.leader;
    if (!end || cost >= limit) return cost;
    const span = spanOf(at, end);
    cost += COSTS.leaderThroughText * this.occupants.count(span, (other) => lineCrossesBox(at, end, other));
    if (cost >= limit) return cost;
    cost += COSTS.leadersCross * this.leaders.count(span, ({ from, to }) => linesCross(at, end, from, to));
    const passed = this.markers.count(span, (marker) => !contains(marker, at) && lineCrossesBox(at, end, marker));
    // A marker may be drawn in several marks, such as a dot on a white disc.
    cost += passed > 0 ? COSTS.leaderThroughMarker : 0;
    return cost >= limit ? cost : cost + COSTS.leaderOnRoute * this.route.along(at, end, 2);
  }

  private leadersThrough(box: Box): number {
    return this.leaders.count(box, ({ from, to }) => lineCrossesBox(from, to, box));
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
