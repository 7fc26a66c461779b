import { definePlugin, type LineShape, type Marker, type Segment, type Shape } from 'semap/plugin';
import { flightShapes } from '../system/flights.js';
import { chainsOf, runsOf } from './chains.js';
import { dotFor, PENS, penFor } from './pens.js';
import { arrows, ticks } from './signs.js';

interface Options {
  color?: string;
  casing?: boolean;
  arrows: boolean;
  ticks: boolean;
  earlier: boolean;
  sideTrips: 'parts' | 'all' | 'none';
}

const CASING = 'rgba(255,255,255,0.8)';

/** A stretch of a chain, curved as the whole chain is. `data.seconds` has the time of each point, for playing it back. */
function stretch(chain: readonly Segment[], [start, end]: [number, number]): LineShape {
  const { from, to } = chain[start];
  const left = from.until ?? from;
  const points = [from.position];
  const seconds = [left.part === to.part ? left.seconds : 0];
  for (let i = start; i < end; i++) {
    points.push(chain[i].to.position);
    seconds.push(chain[i].to.seconds);
  }
  return {
    type: 'line',
    points,
    smooth: { before: chain[start - 1]?.from.position, after: chain[end]?.to.position },
    time: { part: to.part, seconds: chain[end - 1].to.seconds },
    data: { seconds },
  };
}

function markerShapes(marker: Marker, cased: boolean): Shape[] {
  const { flags, position: at, part, seconds } = marker;
  const triangle = flags.includes('base')
    ? { size: 9, legend: 'Base' }
    : flags.includes('emplacement') && { size: 7, legend: 'Emplacement' };
  if (!triangle && (flags.includes('label') || !(flags.includes('waypoint') || flags.includes('interest')))) return [];
  const { fill, legend } = dotFor(marker);
  const time = { part, seconds };
  const shape: Shape = triangle
    ? { type: 'symbol', at, symbol: 'triangle', fill, time, ...triangle }
    : { type: 'circle', at, radius: 3.5, fill, time, legend };
  return cased ? [{ ...shape, fill: '#ffffff', stroke: '#ffffff', width: 2.2, legend: undefined }, shape] : [shape];
}

export default definePlugin<Options>(
  (options) => ({
    name: 'paths',
    drawSystem: flightShapes,
    draw(sheet, { config }) {
      const cased = options.casing ?? config.palette !== 'classic';
      const route = options.color ? { ...PENS.evenMinute, stroke: options.color } : undefined;
      const pen = (segment: Segment) => penFor(segment, route);
      const signColor = (segment: Segment): string => penFor(segment, route ?? PENS.evenMinute).stroke;
      const withTrips = options.sideTrips === 'all' || (options.sideTrips === 'parts' && sheet.kind !== 'overall');
      const chains = chainsOf(sheet.segments).filter(([first]) => withTrips || !first.to.flags.includes('sideTrip'));
      const lines = (
        of: Segment[][],
        kindOf: (segment: Segment) => unknown,
        style: (first: Segment) => Partial<LineShape>,
      ): LineShape[] =>
        of.flatMap((chain) =>
          runsOf(chain, kindOf).map((run) => Object.assign(stretch(chain, run), style(chain[run[0]]))),
        );

      const before = options.earlier
        ? sheet.earlier.filter(({ kind, to }) => to.owner.isPlayer && (kind === 'ground' || kind === 'flight'))
        : [];
      const faint = {
        stroke: route?.stroke ?? '#202040',
        width: 1.5,
        opacity: 0.38,
        frames: false,
        avoid: false,
        legend: 'Earlier parts',
      };
      return [
        ...lines(
          chainsOf(before),
          () => 0,
          () => faint,
        ),
        ...lines(
          cased ? chains : [],
          (segment) => pen(segment).width,
          (first) => ({ stroke: CASING, width: pen(first).width + 2, avoid: false }),
        ),
        ...lines(chains, pen, pen),
        ...(options.ticks ? chains.flatMap((chain) => ticks(chain, signColor)) : []),
        ...(options.arrows ? arrows(chains, signColor) : []),
        ...sheet.markers.flatMap((marker) => markerShapes(marker, cased)),
      ];
    },
  }),
  {
    description: "Each owner's route, and the markers' dots and symbols.",
    type: 'object',
    additionalProperties: false,
    properties: {
      color: {
        description: "One colour for players' routes. Left out, they are black and blue by turns, a minute each.",
        type: 'string',
        format: 'color',
      },
      casing: {
        description: 'Edge lines and dots in white. On by default, except with `palette: classic`.',
        type: 'boolean',
      },
      arrows: { description: 'Show which way the route runs.', type: 'boolean', default: true },
      ticks: { description: 'Mark every tenth minute of the video.', type: 'boolean', default: true },
      earlier: { description: 'Show the route of earlier parts, faintly.', type: 'boolean', default: false },
      sideTrips: {
        description: 'Where side trips are drawn: on `parts` and chapters, on `all` sheets, or on `none`.',
        enum: ['parts', 'all', 'none'],
        default: 'parts',
      },
    },
  },
);
