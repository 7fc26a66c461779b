import { definePlugin, type Segment } from 'semap/plugin';
import { chainsOf } from './chains.js';
import { isCrowded } from './crowding.js';
import { markerDots, playerSwatches } from './dots.js';
import { flightShapes } from './flights.js';
import { linesOf } from './lines.js';
import { Pens } from './pens.js';
import { arrows, ticks } from './signs.js';
import { unrecordedShapes } from './unrecorded.js';

interface Options {
  color?: string;
  casing?: boolean;
  arrows: boolean;
  ticks: boolean;
  earlier: boolean;
  sideTrips: 'parts' | 'all' | 'none';
}

const CASING = 'rgba(255,255,255,0.8)';

const EARLIER = { width: 1.5, opacity: 0.38, frames: false, avoid: false, legend: 'Earlier parts' };

const isJourney = ({ kind, to }: Segment): boolean => to.owner.isPlayer && (kind === 'ground' || kind === 'flight');

export default definePlugin<Options>(
  (options) => ({
    name: 'paths',
    drawSystem: flightShapes,
    draw(sheet, { config }) {
      const cased = options.casing ?? config.palette !== 'classic';
      const crowded = isCrowded(sheet.segments);
      const pens = new Pens(options.color, crowded);
      const withTrips = options.sideTrips === 'all' || (options.sideTrips === 'parts' && sheet.kind !== 'overall');
      const chains = chainsOf(sheet.segments).filter(([first]) => withTrips || !first.to.flags.includes('sideTrip'));
      return [
        ...linesOf(
          chainsOf(options.earlier ? sheet.earlier.filter(isJourney) : []),
          () => 0,
          () => ({ stroke: options.color ?? '#202040', ...EARLIER }),
        ),
        ...unrecordedShapes(sheet, pens),
        ...linesOf(
          (options.casing ?? (cased && !crowded)) ? chains : [],
          (segment) => pens.of(segment).width,
          (first) => ({ stroke: CASING, width: pens.of(first).width + 2, avoid: false }),
        ),
        ...linesOf(chains, pens.of, pens.of),
        ...(options.ticks && !crowded ? chains.flatMap((chain) => ticks(chain, pens.signColor)) : []),
        ...(options.arrows ? arrows(chains, pens.signColor) : []),
        ...markerDots(sheet.markers, pens, cased),
        ...playerSwatches(sheet.markers, pens),
      ];
    },
  }),
  {
    description: "Each owner's route, and the markers' dots and symbols.",
    type: 'object',
    additionalProperties: false,
    properties: {
      color: {
        description:
          "One colour for routes from markers, and for a track's first player. Left out, markers' routes are black and blue by turns, a minute each.",
        type: 'string',
        format: 'color',
      },
      casing: {
        description:
          'Edge lines and dots in white. On by default, except with `palette: classic`, and for lines on a sheet that is crowded with track.',
        type: 'boolean',
      },
      arrows: { description: 'Show which way the route runs.', type: 'boolean', default: true },
      ticks: {
        description: 'Mark every tenth minute of the video, except on a sheet that is crowded with track.',
        type: 'boolean',
        default: true,
      },
      earlier: { description: 'Show the route of earlier parts, faintly.', type: 'boolean', default: false },
      sideTrips: {
        description: 'Where side trips are drawn: on `parts` and chapters, on `all` sheets, or on `none`.',
        enum: ['parts', 'all', 'none'],
        default: 'parts',
      },
    },
  },
);
