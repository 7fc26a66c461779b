import type { Vec3 } from '../api/geometry.js';
import type { Segment, Stats, SystemMarker } from '../api/world.js';
import { angleBetween, length, subtract } from '../geometry/vector.js';

/** Joins markers, given by owner and then by time, into each owner's route and side trips. */
export function joinMarkers<End extends SystemMarker>(markers: readonly End[]): Segment<End>[] {
  const segments: Segment<End>[] = [];
  let owner: string | undefined;
  let onRoute: End | undefined;
  let onTrip: End | undefined;
  for (const to of markers) {
    if (to.owner.id !== owner) [owner, onRoute, onTrip] = [to.owner.id, undefined, undefined];
    if (to.offRoute) continue;
    const { flags } = to;
    const aside = flags.includes('sideTrip');
    // A point of interest or a label may be a side trip's stop. Otherwise the route passes it by.
    if (!aside && (flags.includes('interest') || flags.includes('label'))) continue;
    const from = aside ? (onTrip ?? onRoute) : onRoute;
    if (from && !flags.includes('restart')) {
      const kind = flags.includes('missile')
        ? 'missile'
        : aside
          ? 'sideTrip'
          : flags.includes('flight')
            ? 'flight'
            : 'ground';
      segments.push({ from, to, kind });
    }
    if (aside) onTrip = to;
    else [onRoute, onTrip] = [to, undefined];
  }
  return segments;
}

/** The length of the players' own routes among the segments, on a planet with this centre. */
export function measure(segments: readonly Segment<SystemMarker>[], centre: Vec3): Stats {
  const stats = { distance: 0, groundDistance: 0, elevationChange: 0, flightDistance: 0 };
  for (const { from, to, kind } of segments) {
    if (!to.owner.isPlayer || to.flags.includes('sideTrip')) continue;
    const winding = to.track?.winding ?? 1;
    const metres = length(subtract(to.position, from.position)) * winding;
    if (kind === 'flight') stats.flightDistance += metres;
    if (kind !== 'ground') continue;
    const [start, end] = [subtract(from.position, centre), subtract(to.position, centre)];
    stats.distance += metres;
    stats.groundDistance += (winding * angleBetween(start, end) * (length(start) + length(end))) / 2;
    stats.elevationChange += Math.abs(length(end) - length(start));
  }
  return stats;
}

export function addUp(parts: readonly Stats[]): Stats {
  const total = (key: keyof Stats): number => parts.reduce((sum, stats) => sum + stats[key], 0);
  return {
    distance: total('distance'),
    groundDistance: total('groundDistance'),
    elevationChange: total('elevationChange'),
    flightDistance: total('flightDistance'),
  };
}
