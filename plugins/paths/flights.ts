import type { Segment, Shape, SystemFrame, SystemMarker } from 'semap/plugin';
import { SPACE } from '../system/style.js';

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

/** The players' flights between the planets, each with an arrow at its middle. */
export function flightShapes({ system }: SystemFrame): Shape[] {
  return flightsOf(system.segments).flatMap((markers): Shape[] => {
    const points = markers.map(({ position }) => position);
    const { part, seconds } = markers[markers.length - 1];
    const middle = (points.length - 2) >> 1;
    const [from, to] = [points[middle], points[middle + 1]];
    const along = (share: number) =>
      from.map((value, i) => value + (to[i] - value) * share) as [number, number, number];
    return [
      { type: 'line', points, stroke: SPACE, width: 4, opacity: 0.7, avoid: false },
      { type: 'line', points, stroke: FLIGHT, width: 1.8, legend: 'Flight', time: { part, seconds } },
      { type: 'symbol', symbol: 'arrow', at: along(0.35), towards: along(0.4), size: 10, fill: FLIGHT, frames: false },
    ];
  });
}
