import { definePlugin, formatLength, type PanelNode, type PathMark, type Point, type Segment } from 'semap/plugin';
import { travelledMetres } from '../paths/straight-line.js';
import { type CardOptions, cardSchema, cardStyle } from './card.js';

interface Options extends CardOptions {
  width?: number;
  height?: number;
  stretch?: boolean;
}

/** The chart spans at least this many metres of height, or a drive over a frozen lake would look like mountains. */
const LEAST_RANGE = 20;

/** The route is cut into stretches of this share of its length, and the chart has at most two points for each. */
const RESOLUTION = 1 / 2000;

/** The route of the player who went furthest: `x` is metres along it, and `y` elevation. A break adds no distance. */
export function profileOf(segments: readonly Segment[]): Point[] {
  const profiles = new Map<string, Point[]>();
  for (const { from, to, kind } of segments) {
    if (!to.owner.isPlayer || (kind !== 'ground' && kind !== 'flight')) continue;
    const points = profiles.get(to.owner.id) ?? [];
    const x = points.at(-1)?.x ?? 0;
    if (points.at(-1)?.y !== from.elevation) points.push({ x, y: from.elevation });
    points.push({ x: x + travelledMetres(from, to), y: to.elevation });
    profiles.set(to.owner.id, points);
  }
  return [...profiles.values()].sort((a, b) => b[b.length - 1].x - a[a.length - 1].x)[0] ?? [];
}

/** Keeps the lowest and highest point of each short stretch, so that no peak is lost. */
function thinned(points: Point[], length: number): Point[] {
  const stretches = new Map<number, [low: Point, high: Point]>();
  for (const point of points) {
    const key = Math.floor(point.x / length / RESOLUTION);
    const [low, high] = stretches.get(key) ?? [point, point];
    stretches.set(key, [point.y < low.y ? point : low, point.y > high.y ? point : high]);
  }
  const kept = new Set([...stretches.values()].flat());
  return points.filter((point) => kept.has(point));
}

const PIN = 'bottom-left';

export default definePlugin<Options>(
  ({ width = 150, height = 34, stretch = false, ...options } = {}) => ({
    name: 'profile',
    decorate({ furnished, sheet }) {
      const whole = furnished ? profileOf(sheet.segments) : [];
      const length = whole.at(-1)?.x;
      if (!length) return [];
      const { text, card, color } = cardStyle(PIN, options);
      const points = thinned(whole, length);
      const [low, high] = [Math.min(...points.map(({ y }) => y)), Math.max(...points.map(({ y }) => y))];
      const spare = Math.max(0, LEAST_RANGE - (high - low)) / 2;
      const [bottom, top] = [low - spare, high + spare];
      const line = points.flatMap(({ x, y }) => [(x / length) * width, ((top - y) / (top - bottom)) * height]);
      const marks: PathMark[] = [
        { type: 'path', lines: [[0, height, ...line, width, height]], closed: true, fill: color, opacity: 0.16 },
        { type: 'path', lines: [line], stroke: color, width: 1 },
      ];
      const small = (words: string, weight = 0) => text(words, { size: 9, align: 'right', weight });
      const axis: PanelNode = {
        type: 'column',
        children: [small(`${Math.round(top)} m`, 1), small(`${Math.round(bottom)} m`)],
      };
      const chart: PanelNode = { type: 'drawing', width, height, marks, elastic: true, weight: 1 };
      const caption: PanelNode = {
        type: 'row',
        gap: 8,
        children: [text('Elevation', { size: 9 }), small(formatLength(length), 1)],
      };
      return [{ ...card([caption, { type: 'row', gap: 4, children: [axis, chart] }], 2), stretch }];
    },
  }),
  cardSchema('A chart of elevation along the route.', PIN, {
    width: { description: "The chart's width, in pixels.", type: 'number', minimum: 10, maximum: 8192, default: 150 },
    height: { description: "The chart's height, in pixels.", type: 'number', minimum: 10, maximum: 2048, default: 34 },
    stretch: { description: 'Runs the whole length of its edge.', type: 'boolean', default: false },
  }),
);
