import type { Point } from 'semap/plugin';
import { type Chart, TILE, tileName } from '../../common/charts.js';
import { eachCopy, eachScreenPoint, type Viewport } from '../ground/viewport.js';
import { drawMarks, fillAndStroke } from '../marks.js';
import { FAINT, keyOf, type Selection, secondsShown, TERRAIN } from '../model/selection.js';
import type { Planet, Site } from '../model/site.js';
import { type Arrangement, arrange, type PlacedLabel } from './arrange.js';
import { type PlottedLayer, type PlottedLine, type PlottedPin, plot } from './plot.js';

/** Pixels. Points nearer than this to the last one drawn are passed over. */
const FINEST = 0.8;
/** Pixels from its point to which a pin may reach. */
const PIN_REACH = 120;
const LABEL_REACH = 400;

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

/** Draws a planet's features on a chart. It keeps their plots and the labels' places for the next frame. */
export class FeaturePainter {
  private readonly plots = new Map<Chart, PlottedLayer[]>();
  private arranged?: Arrangement & { key: string };

  constructor(
    private readonly site: Site,
    private readonly planet: Planet,
  ) {}

  draw(context: CanvasRenderingContext2D, view: Viewport, selection: Selection): void {
    const { layers, labels } = this.arrangement(view, selection);
    const stroke = (batches: PlottedLine[][], opacity: number): void => {
      for (const batch of batches.filter(({ length }) => length)) {
        context.beginPath();
        for (const line of batch) tracePath(context, line, secondsShown(selection, line.part), view);
        fillAndStroke(context, batch[0].pen, opacity);
      }
    };
    const size = 1 / this.site.scale;
    context.lineCap = context.lineJoin = 'round';
    for (const { faint, batches, pins, share } of layers) {
      stroke(faint, FAINT);
      stroke(batches, 1);
      for (const pin of pins)
        if (isReached(pin, selection))
          eachScreenPoint(view, pin, PIN_REACH, (x, y) => drawMarks(context, pin.marks, x, y, size * share, pin.turn));
    }
    for (const { pin, shift } of labels) {
      if (!isReached(pin, selection)) continue;
      const marks = shift ? pin.marks.slice(pin.feature.label?.leader) : pin.marks;
      eachScreenPoint(view, pin, LABEL_REACH, (x, y) =>
        drawMarks(context, marks, x + (shift?.x ?? 0), y + (shift?.y ?? 0), size),
      );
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
    // The zoom is rounded to quarter steps, so that a pinch does not move the labels on every frame.
    const step = Math.floor(Math.log2(size) * 4 + 1e-6) / 4;
    const key = `${chart.name} ${step} ${keyOf(selection)}`;
    if (this.arranged?.key !== key) {
      const plotted = this.plots.get(chart) ?? plot(this.site, this.planet, chart);
      this.plots.set(chart, plotted);
      const made = selection.hidden.includes(TERRAIN) ? new Set<string>() : this.planet.tiles;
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
