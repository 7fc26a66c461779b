import type { Point, Segment, Shape, SystemFrame, SystemMarker } from 'semap/plugin';
import { SPACE } from '../system/style.js';
import { flightLine } from './flight-line.js';

const FLIGHT = '#ffc857';

/** Runs of segments in which each starts where the last one ended. */
function flightsOf(segments: readonly Segment<SystemMarker>[]): SystemMarker[][] {
  const flights: SystemMarker[][] = [];
  for (const { from, to, kind } of segments) {
    if (kind === 'missile' || !to.owner.isPlayer) continue;
    const last = flights.at(-1);
    if (last?.at(-1) === from) last.push(to);
    else flights.push([from, to]);
  }
  return flights;
}

/** An arrow at the middle of a line's longest step. */
function arrowOn(points: readonly Point[]): Shape {
  const lengths = points.slice(1).map(({ x, y }, i) => Math.hypot(x - points[i].x, y - points[i].y));
  const longest = lengths.reduce((best, length, i) => (length > lengths[best] ? i : best), 0);
  const [from, to] = [points[longest], points[longest + 1]];
  const at = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  return { type: 'symbol', symbol: 'arrow', at, towards: to, size: 10, fill: FLIGHT };
}

/** The players' flights between the planets, each with an arrow. */
export function flightShapes(frame: SystemFrame): Shape[] {
  return flightsOf(frame.system.segments).flatMap((markers): Shape[] => {
    const positions = markers.map(({ position }) => position);
    const labelled = markers.flatMap(({ description }, i) => (description ? i : []));
    const points = flightLine(positions, frame, labelled);
    const { part, seconds } = markers[markers.length - 1];
    return [
      // The sheet makes room for world positions only, so these are given too, unseen.
      { type: 'line', points: positions, stroke: SPACE, opacity: 0, avoid: false },
      { type: 'line', points, stroke: SPACE, width: 4, opacity: 0.7, avoid: false },
      { type: 'line', points, stroke: FLIGHT, width: 1.8, legend: 'Flight', time: { part, seconds } },
      arrowOn(points),
    ];
  });
}
