import RBush from 'rbush';
import type { Point, Rect } from '../api/geometry.js';
import type { Mark } from '../api/scene.js';
import { type Box, boundsOf, boxOf, lineCrossesBox, linesCross, overlaps } from './boxes.js';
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
const CELL = 2;
/** A closed outline larger than this is an area, which a label may lie in, and not a marker. */
const LARGEST_MARKER = 40;

/** What each fault is worth, in pixels of distance from the point that one would go to avoid it. */
const COSTS = {
  routeCell: 3,
  marker: 90,
  leaderThroughText: 110,
  leadersCross: 35,
  leaderThroughMarker: 12,
};

const contains = (box: Box, { x, y }: Point): boolean =>
  x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY;

/** What is on the image so far, and what it would cost to add a label somewhere. */
export class Board {
  readonly spots = new Map<Label, Spot>();
  readonly spacing: number;
  /** Where a label that is free to move may be. */
  readonly area: Box;
  private readonly occupants = new RBush<Occupant>();
  private readonly leaders = new RBush<Leader>();
  private readonly markers = new RBush<Box>();
  private readonly entries = new Map<Label, { occupant: Occupant; leader?: Leader }>();
  private readonly route: InkGrid;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly scale: number,
    obstacles: readonly Mark[],
    panels: readonly Rect[],
  ) {
    // A hair less, so that a box put exactly beside another is not taken to overlap it.
    this.spacing = BETWEEN_BOXES * scale - 1e-6;
    this.area = boxOf({ x: 0, y: 0, width, height }, -FROM_EDGE * scale);
    this.route = new InkGrid(width, height, CELL * scale);
    this.occupants.load(panels.map((panel) => boxOf(panel)));
    this.markers.load(obstacles.flatMap((mark) => this.addObstacle(mark)));
  }

  put(label: Label, spot: Spot): void {
    const occupant = { ...boxOf(spot), label };
    const leader = spot.leader && { ...boxOf(boundsOf([label.at, spot.leader])), from: label.at, to: spot.leader };
    this.occupants.insert(occupant);
    if (leader) this.leaders.insert(leader);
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
    return this.occupants.search(boxOf(rect, this.spacing));
  }

  isVacant(rect: Rect): boolean {
    return this.inImage(rect) && !this.occupants.collides(boxOf(rect, this.spacing));
  }

  /** Whether nothing at all is drawn there. */
  isBlank(rect: Rect): boolean {
    const box = boxOf(rect, this.scale);
    if (!this.isVacant(rect) || this.route.count(rect, this.scale) > 0 || this.markers.collides(box)) return false;
    return !this.leaders.search(box).some(({ from, to }) => lineCrossesBox(from, to, box));
  }

  /** Whether a label at its anchor would hide another marker, or more of the route than a corner's worth. */
  hidesSomething(label: Label): boolean {
    const { home, at, shape } = label;
    if (this.markers.search(boxOf(home, -this.scale)).some((marker) => !contains(marker, at))) return true;
    // Whoever puts a label right on its point means it to cover what is there.
    return shape.anchor !== 'xx' && this.route.count(home, -2 * this.scale) > 3;
  }

  /** The cost of a spot's faults. Once that passes `limit`, the rest are not added. */
  faults({ at }: Label, spot: Spot, limit = Infinity): number {
    let cost = COSTS.routeCell * this.route.count(spot, 2 * this.scale);
    if (cost >= limit) return cost;
    const box = boxOf(spot, this.scale);
    for (const marker of this.markers.search(box)) if (!contains(marker, at)) cost += COSTS.marker;
    if (cost >= limit) return cost;
    for (const { from, to } of this.leaders.search(box))
      if (lineCrossesBox(from, to, box)) cost += COSTS.leaderThroughText;
    const end = spot.leader;
    if (!end || cost >= limit) return cost;
    const span = {
      minX: Math.min(at.x, end.x),
      minY: Math.min(at.y, end.y),
      maxX: Math.max(at.x, end.x),
      maxY: Math.max(at.y, end.y),
    };
    for (const other of this.occupants.search(span))
      if (lineCrossesBox(at, end, other)) cost += COSTS.leaderThroughText;
    if (cost >= limit) return cost;
    for (const { from, to } of this.leaders.search(span)) if (linesCross(at, end, from, to)) cost += COSTS.leadersCross;
    for (const marker of this.markers.search(span)) {
      if (!contains(marker, at) && lineCrossesBox(at, end, marker)) cost += COSTS.leaderThroughMarker;
    }
    return cost;
  }

  /** Lines go into the grid. What is returned are markers. */
  private addObstacle(mark: Mark): Box[] {
    const image = { x: 0, y: 0, width: this.width, height: this.height };
    const small = (rect: Rect) => Math.max(rect.width, rect.height) <= LARGEST_MARKER * this.scale;
    let rects: Rect[] = [];
    if (mark.type === 'image') rects = [mark];
    if (mark.type === 'circle') {
      const { x, y, radius } = mark;
      rects = [{ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius }].filter(small);
    }
    for (const line of mark.type === 'path' ? mark.lines : []) {
      const outline = mark.type === 'path' && mark.closed && line.length <= 200;
      const rect =
        outline &&
        boundsOf(Array.from({ length: line.length / 2 }, (_, i) => ({ x: line[2 * i], y: line[2 * i + 1] })));
      if (rect && small(rect)) rects.push(rect);
      else this.route.addLine(line);
    }
    return rects.map((rect) => boxOf(rect)).filter((box) => overlaps(box, image));
  }
}
