import type { Point } from 'semap/plugin';
import type { Spot, Track } from '../../common/data.js';
import { routePointAt } from '../model/journey.js';
import { isChosen, NO_PART, type Selection, secondsShown } from '../model/selection.js';
import type { Part, Series } from '../model/site.js';
import type { FlatMap } from './flat-map.js';
import { type Trace, trace } from './plot.js';
import { eachCopy, eachScreenPoint, type Viewport } from './viewport.js';

/** A spot, and whatever is known of it. */
export interface Pick {
  at: Spot;
  text?: string;
  part?: Part;
  seconds?: number;
  elevation?: number;
}

/** Pixels. A finger is less exact than a mouse. */
const REACH = matchMedia('(pointer: coarse)').matches ? 18 : 9;
/** Pixels by which a marker, and then a chosen part, wins over something nearer. */
const MARKER_LEAD = 6;
const CHOSEN_LEAD = 3;

const traces = new WeakMap<Track, Record<string, Trace>>();

function traceOf(track: Track, { chart }: Viewport): Trace {
  const known = traces.get(track) ?? {};
  traces.set(track, known);
  known[chart.name] ??= trace(track.points, chart);
  return known[chart.name];
}

/** The step of a track that is nearest to a point of the screen, among those that have been seen. */
function nearestStep(track: Track, point: Point, view: Viewport, seen: number): { step: number; distance: number } {
  const line = traceOf(track, view);
  const { xy } = line;
  const { times } = track;
  const nearest = { step: 0, distance: Infinity };
  eachCopy(view, line, REACH, (originX) => {
    const [x, y] = [(point.x - originX) / view.size, (point.y + view.top) / view.size];
    for (let i = 0; i + 1 < times.length && times[i] <= seen; i++) {
      const [toX, toY] = [x - xy[2 * i], y - xy[2 * i + 1]];
      const [dx, dy] = [xy[2 * i + 2] - xy[2 * i], xy[2 * i + 3] - xy[2 * i + 1]];
      const most = times[i + 1] > seen ? (seen - times[i]) / (times[i + 1] - times[i]) : 1;
      const along = Math.max(0, Math.min(most, (toX * dx + toY * dy) / (dx * dx + dy * dy) || 0));
      const distance = Math.hypot(toX - dx * along, toY - dy * along) * view.size;
      if (distance < nearest.distance) Object.assign(nearest, { step: i + along, distance });
    }
  });
  return nearest;
}

/** What a label stands for: its marker, if it has one. */
export function pickOfLabel(text: string, at: Spot, part: Part | undefined, seconds: number | undefined): Pick {
  const stop = part?.stops.find((one) => one.seconds === seconds && String(one.at) === String(at));
  return { ...stop, at, text, part: seconds === undefined ? undefined : part, seconds };
}

/** The label, marker, place or route under a point of the screen. */
export function pickAt(point: Point, flatMap: FlatMap, series: Series, selection: Selection): Pick | undefined {
  const view = flatMap.viewport;
  let best: Pick | undefined;
  let least = Infinity;
  const offer = (distance: number, lead: number, pick: () => Pick): void => {
    if (distance <= REACH && distance - lead < least) [best, least] = [pick(), distance - lead];
  };
  const offerDot = (pick: Pick): void =>
    eachScreenPoint(view, view.chart.forward(...pick.at), REACH, (x, y) =>
      offer(Math.hypot(x - point.x, y - point.y), MARKER_LEAD + CHOSEN_LEAD, () => pick),
    );
  if (!selection.hidden.includes('places'))
    for (const { name, at } of series.overall.places) offerDot({ at, text: name });
  for (const part of selection.hidden.includes('paths') ? [] : series.parts) {
    const [seen, chosen] = [secondsShown(selection, part.index), isChosen(selection, part.index)];
    for (const stop of chosen ? part.stops : []) if (stop.seconds <= seen) offerDot({ ...stop, part });
    for (const track of part.tracks) {
      const { step, distance } = nearestStep(track, point, view, seen);
      offer(distance, chosen ? CHOSEN_LEAD : 0, () => ({ ...routePointAt(track, step), part }));
    }
  }
  const pin = least > 0 ? flatMap.painter.labelAt(point, view, selection)?.pin : undefined;
  if (!pin) return best;
  const { label, at, seconds } = pin.feature;
  return pickOfLabel(label?.text ?? '', at, pin.part === NO_PART ? undefined : series.parts[pin.part], seconds);
}
