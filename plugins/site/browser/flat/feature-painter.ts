import type { Mark, Point } from 'semap/plugin';
import { type Chart, TILE, tileName } from '../../common/charts.js';
import type { Spot } from '../../common/data.js';
import { drawMark, fillAndStroke } from '../marks.js';
import { type Selection, secondsShown, TERRAIN } from '../model/selection.js';
import { type Series, tilesUpTo } from '../model/site.js';
import { type Arrangement, arrange, type PlacedLabel } from './arrange.js';
import { type PlottedLayer, type PlottedLine, type PlottedPin, plot } from './plot.js';
import { eachCopy, eachScreenPoint, type Viewport } from './viewport.js';

const FAINT = 0.35;
/** Pixels. Points nearer than this to the last one drawn are passed over. */
const FINEST = 0.8;
/** Pixels from its point to which a pin may reach. */
const PIN_REACH = 120;
const LABEL_REACH = 400;

/** A ring that marks where something is now. */
export interface Highlight {
  at: Spot;
  color: string;
}

function tracePath(context: CanvasRenderingContext2D, line: PlottedLine, seen: number, view: Viewport): void {
  const { xy, feature } = line;
  const { times } = feature;
  if ((times?.[0] ?? feature.seconds ?? 0) > seen) return;
  eachCopy(view, line, 20, (originX) => {
    let lastX = NaN;
    let lastY = NaN;
    for (let i = 0; i < xy.length; i += 2) {
      let x = xy[i];
      let y = xy[i + 1];
      const isCut = times !== undefined && times[i / 2] > seen;
      if (isCut) {
        const back = (times[i / 2] - seen) / (times[i / 2] - times[i / 2 - 1]);
        [x, y] = [x + (xy[i - 2] - x) * back, y + (xy[i - 1] - y) * back];
      }
      x = originX + x * view.size;
      y = y * view.size - view.top;
      if (!isCut && i + 2 < xy.length && Math.abs(x - lastX) + Math.abs(y - lastY) < FINEST) continue;
      if (Number.isNaN(lastX)) context.moveTo(x, y);
      else context.lineTo(x, y);
      if (isCut) break;
      lastX = x;
      lastY = y;
    }
  });
}

/** Draws a series' features, and keeps what can be used for the next frame. */
export class FeaturePainter {
  private readonly plots = new Map<Chart, PlottedLayer[]>();
  private arranged?: Arrangement & { key: string };

  constructor(private readonly series: Series) {}

  draw(
    context: CanvasRenderingContext2D,
    view: Viewport,
    selection: Selection,
    highlights: readonly Highlight[],
  ): void {
    const { layers, labels } = this.arrangement(view, selection);
    const stroke = (batches: PlottedLine[][], opacity: number): void => {
      for (const batch of batches.filter(({ length }) => length)) {
        context.beginPath();
        for (const line of batch) tracePath(context, line, secondsShown(selection, line.part), view);
        fillAndStroke(context, batch[0].pen, opacity);
      }
    };
    const ratio = context.getTransform().a;
    const drawMarks = (marks: Mark[], x: number, y: number, turn = 0, share = 1): void => {
      const size = (ratio * share) / this.series.scale;
      const cos = Math.cos(turn) * size;
      const sin = Math.sin(turn) * size;
      context.setTransform(cos, sin, -sin, cos, x * ratio, y * ratio);
      for (const mark of marks) drawMark(context, mark);
    };
    context.lineCap = context.lineJoin = 'round';
    for (const { faint, batches, pins, share } of layers) {
      context.setTransform(ratio, 0, 0, ratio, 0, 0);
      stroke(faint, FAINT);
      stroke(batches, 1);
      for (const pin of pins)
        if (isReached(pin, selection))
          eachScreenPoint(view, pin, PIN_REACH, (x, y) => drawMarks(pin.marks, x, y, pin.turn, share));
    }
    for (const { pin, shift } of labels) {
      if (!isReached(pin, selection)) continue;
      eachScreenPoint(view, pin, LABEL_REACH, (x, y) =>
        shift
          ? drawMarks(pin.marks.slice(pin.feature.label?.leader), x + shift.x, y + shift.y)
          : drawMarks(pin.marks, x, y),
      );
    }
    for (const { at, color } of highlights) {
      eachScreenPoint(view, view.chart.forward(...at), PIN_REACH, (x, y) => {
        context.setTransform(ratio, 0, 0, ratio, 0, 0);
        drawMark(context, { type: 'circle', x, y, radius: 13, fill: color, opacity: 0.3 });
        drawMark(context, { type: 'circle', x, y, radius: 6, fill: color, stroke: '#ffffff', width: 2.5 });
      });
    }
  }

  labelAt(point: Point, view: Viewport, selection: Selection): PlacedLabel | undefined {
    return this.arrangement(view, selection).labels.find(({ pin, box }) => {
      let isHit = false;
      eachScreenPoint(view, pin, LABEL_REACH, (x, y) => {
        const [across, down] = [point.x - x - box.x, point.y - y - box.y];
        isHit ||= across >= 0 && down >= 0 && across <= box.width && down <= box.height;
      });
      return isHit && !pin.feature.tile && isReached(pin, selection);
    });
  }

  private arrangement({ chart, size }: Viewport, selection: Selection): Arrangement {
    // In steps, so that a pinch does not move the labels on every frame.
    const step = Math.floor(Math.log2(size) * 4 + 1e-6) / 4;
    const key = JSON.stringify([chart.name, step, selection.first, selection.last, selection.limit, selection.hidden]);
    if (this.arranged?.key !== key) {
      const plotted = this.plots.get(chart) ?? plot(this.series, chart);
      this.plots.set(chart, plotted);
      const made = selection.hidden.includes(TERRAIN) ? new Set<string>() : tilesUpTo(this.series, selection.limit);
      const tileAt = ({ x, y }: Point): string | undefined => {
        for (let level = Math.round(step - Math.log2(TILE)); level > 0; level--) {
          const name = tileName(chart.name, level, Math.floor(x * 2 ** level), Math.floor(y * 2 ** level));
          if (made.has(name)) return name;
        }
        return undefined;
      };
      this.arranged = { ...arrange(plotted, selection, 2 ** step, tileAt), key };
    }
    return this.arranged;
  }
}

const isReached = ({ part, feature }: PlottedPin, selection: Selection): boolean =>
  (feature.seconds ?? 0) <= secondsShown(selection, part);
