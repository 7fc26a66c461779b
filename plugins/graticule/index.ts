import { definePlugin, type LineShape, type Location, type Pane } from 'semap/plugin';
import { edgeDegrees } from './degrees.js';
import { gridLines, meridianEnds, visibleCap } from './lines.js';

interface Options {
  interval: number | 'auto';
  degrees: boolean;
  edges?: boolean;
  color: string;
}

const INTERVALS = [15, 10, 5, 2, 1, 0.5];
/** Pixels. An enlarged map takes the widest interval whose lines are no farther apart. */
const WIDEST = 600;

/** A pane's top and left edges, and the other two where no pane follows, through the centres of its outer pixels. */
function edgesOf(pane: Pane, panes: readonly Pane[]): Location[][] {
  const [left, top, right, bottom] = [
    pane.x + 0.5,
    pane.y + 0.5,
    pane.x + pane.width - 0.5,
    pane.y + pane.height - 0.5,
  ];
  const edge = (x0: number, y0: number, x1: number, y1: number): Location[] => [
    { x: x0, y: y0, frame: 'top-left' },
    { x: x1, y: y1, frame: 'top-left' },
  ];
  const follows = (x: number, y: number): boolean => panes.some((other) => other.x === x && other.y === y);
  return [
    edge(left, top, right, top),
    edge(left, top, left, bottom),
    ...(follows(pane.x + pane.width, pane.y) ? [] : [edge(right, top, right, bottom)]),
    ...(follows(pane.x, pane.y + pane.height) ? [] : [edge(left, bottom, right, bottom)]),
  ];
}

export default definePlugin<Options>(
  (options) => ({
    name: 'graticule',
    decorate(frame, { planet, config }) {
      const pixelsPerDegree = (planet.faceSize * frame.zoom) / 90 / config.scale;
      const automatic =
        frame.zoom <= 1 ? 15 : (INTERVALS.find((degrees) => degrees * pixelsPerDegree <= WIDEST) ?? 0.5);
      const interval = options.interval === 'auto' ? automatic : options.interval;
      const edges =
        (options.edges ?? config.palette === 'classic')
          ? frame.panes.flatMap((pane) => edgesOf(pane, frame.panes))
          : [];
      const endOf = meridianEnds(frame, interval, planet);
      const lines = [...gridLines(visibleCap(frame, planet), interval, endOf, planet), ...edges].map(
        (points): LineShape => ({ type: 'line', points, stroke: options.color, width: 1, avoid: false }),
      );
      return options.degrees && frame.furnished ? [...lines, ...edgeDegrees(frame, interval, endOf, planet)] : lines;
    },
  }),
  {
    description: 'Lines of latitude and longitude.',
    type: 'object',
    additionalProperties: false,
    properties: {
      interval: {
        description: 'Degrees between lines. `auto` is 15, or less on an enlarged map.',
        anyOf: [{ type: 'number', minimum: 0.25, maximum: 90 }, { const: 'auto' }],
        default: 'auto',
      },
      degrees: {
        description: "Write the degrees along the picture's top and right edges.",
        type: 'boolean',
        default: true,
      },
      edges: { description: "Outline the cube's faces. On by default only with `palette: classic`.", type: 'boolean' },
      color: { description: "The lines' colour.", type: 'string', format: 'color', default: 'rgba(25,45,70,0.32)' },
    },
  },
);
