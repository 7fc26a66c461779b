import type { Point, Rect } from 'semap/plugin';
import type { LabelInfo } from '../../common/data.js';
import { boxesFor } from '../label-boxes.js';
import { isChosen, type Selection } from '../model/selection.js';
import type { PlottedLayer, PlottedLine, PlottedPin } from './plot.js';

export interface PlacedLabel {
  pin: PlottedPin;
  /** From the label's point, in pixels. */
  box: Rect;
  /** How far that is from its anchor. A label that has moved has no leader. */
  shift?: Point;
}

export interface ArrangedLayer {
  batches: PlottedLine[][];
  faint: PlottedLine[][];
  pins: PlottedPin[];
  /** Multiplies the size of the pins. */
  share: number;
}

export interface Arrangement {
  layers: ArrangedLayer[];
  labels: PlacedLabel[];
}

/** In pixels: the side of a cell, and the room kept around a label. */
const CELL = 4;
const MARGIN = 3;
/** A layer with at least CROWD pins, most of them less than ROOMY pixels apart, shrinks them as far as SMALLEST. */
const [CROWD, SMALLEST, ROOMY] = [12, 0.45, 20];
/** The share of a label's box that may lie over routes and dots. */
const MOST_COVERED = 0.12;

/** The cells of a chart that something lies on. */
class Cells {
  private readonly taken = new Set<number>();
  private readonly across: number;

  constructor(size: number) {
    this.across = Math.ceil(size / CELL);
  }

  add(x: number, y: number): void {
    this.taken.add(this.id(Math.floor(x / CELL), Math.floor(y / CELL)));
  }

  fill(box: Rect): void {
    this.visit(box, (id) => void this.taken.add(id));
  }

  /** How many of a box's cells are taken, counting no further than just past `enough`. */
  count(box: Rect, enough: number): number {
    let count = 0;
    this.visit(box, (id) => this.taken.has(id) && ++count > enough);
    return count;
  }

  private id(column: number, row: number): number {
    return row * this.across + (((column % this.across) + this.across) % this.across);
  }

  private visit({ x, y, width, height }: Rect, stop: (id: number) => boolean | undefined): void {
    for (let row = Math.floor(y / CELL); row * CELL < y + height; row++)
      for (let column = Math.floor(x / CELL); column * CELL < x + width; column++)
        if (stop(this.id(column, row))) return;
  }
}

/** Pins that stand close together shrink, or from afar their route would be lost beneath them. */
function shareFor(pins: PlottedPin[], size: number): number {
  const dots = pins.filter(({ feature }) => !feature.label && !feature.spacing);
  const gaps = dots
    .slice(1)
    .map(({ x, y }, i) => Math.hypot(x - dots[i].x, y - dots[i].y) * size)
    .filter((gap) => gap > 0)
    .sort((a, b) => a - b);
  return gaps.length < CROWD ? 1 : Math.max(SMALLEST, Math.min(1, gaps[gaps.length >> 1] / ROOMY));
}

function coveredCells(layers: ArrangedLayer[], size: number): Cells {
  const routes = new Cells(size);
  for (const { batches, pins } of layers) {
    for (const { x, y } of pins) routes.add(x * size, y * size);
    for (const { xy, feature } of batches.flat()) {
      if (feature.under || feature.kind === 'polygon') continue;
      for (let i = 2; i < xy.length; i += 2) {
        const [dx, dy] = [(xy[i] - xy[i - 2]) * size, (xy[i + 1] - xy[i - 1]) * size];
        const steps = Math.min(200, Math.ceil(Math.hypot(dx, dy) / CELL));
        for (let k = 0; k < steps; k++)
          routes.add(xy[i] * size - (dx * k) / steps, xy[i + 1] * size - (dy * k) / steps);
      }
    }
  }
  return routes;
}

/** Places labels, the most important first, each at its anchor or beside its point. One with no room is left out. */
function placeLabels(pins: PlottedPin[], routes: Cells, size: number): PlacedLabel[] {
  const labelled = new Cells(size);
  const placed: PlacedLabel[] = [];
  const priority = ({ feature }: PlottedPin): number => feature.label?.priority ?? 0;
  for (const pin of pins.sort((a, b) => priority(b) - priority(a))) {
    const label = pin.feature.label as LabelInfo;
    const onChart = ({ x, y, width, height }: Rect, margin = 0): Rect => ({
      x: pin.x * size + x - margin,
      y: pin.y * size + y - margin,
      width: width + 2 * margin,
      height: height + 2 * margin,
    });
    let best: Rect | undefined;
    let least =
      label.fixed && !pin.feature.tile ? Infinity : (MOST_COVERED * label.box.width * label.box.height) / CELL ** 2 + 1;
    for (const spot of boxesFor(label)) {
      if (least === 0 || labelled.count(onChart(spot, MARGIN), 0)) continue;
      const covered = routes.count(onChart(spot), least);
      if (covered < least) [best, least] = [spot, covered];
    }
    if (!best) continue;
    labelled.fill(onChart(best));
    const shift = best === label.box ? undefined : { x: best.x - label.box.x, y: best.y - label.box.y };
    placed.push({ pin, box: best, shift });
  }
  return placed;
}

/**
 * Chooses what shows on a chart that is `size` pixels wide. It depends on neither the window nor the time slider, so
 * that nothing jumps while the map is dragged or played.
 */
export function arrange(
  plotted: PlottedLayer[],
  selection: Selection,
  size: number,
  tileAt: (point: Point) => string | undefined,
): Arrangement {
  const seen = new Set<string>();
  const isNew = ({ feature: { id } }: PlottedLine | PlottedPin): boolean => !id || (!seen.has(id) && !!seen.add(id));
  const isOnTile = (item: PlottedLine | PlottedPin): boolean =>
    !item.feature.tile ||
    item.feature.tile ===
      tileAt('xy' in item ? { x: (item.left + item.right) / 2, y: (item.top + item.bottom) / 2 } : item);
  const shows = (item: PlottedLine | PlottedPin): boolean =>
    isChosen(selection, item.part) && isOnTile(item) && isNew(item);
  const isFaint = (line: PlottedLine): boolean =>
    !isChosen(selection, line.part) && line.feature.times !== undefined && !line.feature.under;
  const labels: PlottedPin[] = [];
  const layers = plotted
    .filter(({ name }) => !selection.hidden.includes(name))
    .map(({ batches, pins }): ArrangedLayer => {
      const lastOf = new Map<string, Point>();
      const hasRoom = (pin: PlottedPin): boolean => {
        const { spacing } = pin.feature;
        if (!spacing) return true;
        const last = lastOf.get(spacing.group);
        if (last && Math.hypot(pin.x - last.x, pin.y - last.y) * size < spacing.pixels) return false;
        lastOf.set(spacing.group, pin);
        return true;
      };
      const shown = pins.filter((pin) => shows(pin) && hasRoom(pin));
      for (const pin of shown) if (pin.feature.label) labels.push(pin);
      return {
        batches: batches.map((batch) => batch.filter(shows)),
        faint: batches.map((batch) => batch.filter(isFaint)),
        pins: shown.filter(({ feature }) => !feature.label),
        share: shareFor(shown, size),
      };
    });
  return { layers, labels: labels.length ? placeLabels(labels, coveredCells(layers, size), size) : [] };
}
