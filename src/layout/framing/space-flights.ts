import type { Vec3 } from '../../api/geometry.js';
import type { Planet } from '../../api/planet.js';
import type { Marker, Segment } from '../../api/world.js';
import { angleBetween, length, subtract } from '../../geometry/vector.js';

/** Space begins this many metres above a planet's highest possible ground, or a third of its radius if that is less. */
const SPACE = 10_000;
/** A climb that stays within this many radians of where it began stretches no map. On a stock planet that is 10 km. */
const STEEP = 1 / 6;

/** The positions of the points aloft on each flight that reaches space and covers much ground on the way. */
export function pointsOfSpaceFlights(segments: readonly Segment[], { centre, maxRadius }: Planet): Set<Vec3> {
  const flights: Marker[][] = [];
  for (const { from, to } of segments) {
    if (!from.aloft && !to.aloft) continue;
    if (!from.aloft || flights.at(-1)?.at(-1)?.position !== from.position) flights.push([from]);
    flights[flights.length - 1].push(to);
  }
  const limit = maxRadius + Math.min(SPACE, maxRadius / 3);
  const isFarAndHigh = (flight: Marker[]): boolean => {
    const offsets = flight.map(({ position }) => subtract(position, centre));
    return offsets.some((one) => length(one) > limit) && offsets.some((one) => angleBetween(one, offsets[0]) > STEEP);
  };
  const points = flights.filter(isFarAndHigh).flat();
  return new Set(points.filter(({ aloft }) => aloft).map(({ position }) => position));
}
