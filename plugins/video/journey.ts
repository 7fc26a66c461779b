import {
  type Marker,
  type Owner,
  type Sheet,
  type SystemMarker,
  smoothCurve,
  type Vec3,
  type VideoTime,
} from 'semap/plugin';
import { chainsOf } from '../paths/chains.js';
import { travelledMetres } from '../paths/straight-line.js';
import { mix, unit } from './vectors.js';

/** A moment is a time in any of a sheet's parts as one number: the part's index times this, plus the seconds. */
export const PART = 1e7;

/** One segment of a route, or a marker that no segment leads to. */
export interface Leg {
  /** The moments at which it starts and ends. */
  start: number;
  end: number;
  from: Marker;
  to: Marker;
  /** The direction from the planet's centre, from 0 at the start to 1 at the end. */
  curve(share: number): Vec3;
  metres: number;
  metresBefore: number;
  /** Counts the jumps so far: breaks in the route, and stretches that were cut from the video. */
  jumps: number;
}

/** Where a player is at one moment. */
export interface Whereabouts {
  leg: Leg;
  /** From the planet's centre, with length 1. */
  direction: Vec3;
  elevation: number;
  /** Metres travelled on the sheet so far. */
  metres: number;
  /** Metres a second. */
  speed: number;
}

/** Whether the player was at the marker at its time. Points of interest and side trips lie off the route. */
export const isOnRoute = ({ flags, offRoute }: SystemMarker): boolean =>
  !offRoute && !flags.some((flag) => ['interest', 'label', 'sideTrip'].includes(flag));

/** A time before the sheet's first part counts as the start of that part. */
export function momentOf({ part, seconds }: VideoTime, { parts }: Sheet): number {
  const index = parts.findIndex(({ name }) => name === part);
  return index < 0 ? 0 : index * PART + seconds;
}

/** Those who have a route on a sheet. Players come first, in the order of their tracks, and then by their number of markers. */
export function travellers({ markers, elsewhere = [] }: Sheet): Owner[] {
  const found = new Map<string, { owner: Owner; rank: number; count: number }>();
  for (const { owner, track } of markers.filter(isOnRoute)) {
    const count = (found.get(owner.id)?.count ?? 0) + 1;
    found.set(owner.id, { owner, rank: track?.player ?? 0, count });
  }
  // Counting the markers on other planets too makes each planet's minimap of a part follow the same player.
  for (const { owner } of elsewhere.filter(isOnRoute)) {
    const traveller = found.get(owner.id);
    if (traveller) traveller.count++;
  }
  return [...found.values()]
    .sort((a, b) => +b.owner.isPlayer - +a.owner.isPlayer || a.rank - b.rank || b.count - a.count)
    .map(({ owner }) => owner);
}

/** One owner's way across a sheet, along the same curves and at the same pace as the `paths` layer draws it. */
export class Journey {
  readonly legs: Leg[] = [];

  /** `centre` is the planet's. */
  constructor(sheet: Sheet, owner: Owner, centre: Vec3) {
    const { legs } = this;
    const directionOf = ({ position }: Marker): Vec3 => unit(mix(position, 1, centre, -1));
    const own = sheet.segments.filter(({ to }) => to.owner.id === owner.id && !to.flags.includes('sideTrip'));
    const arrivals = new Map<Marker, Pick<Leg, 'start' | 'from' | 'curve'>>();
    for (const chain of chainsOf(own)) {
      for (const [i, { from, to }] of chain.entries()) {
        const [a, b] = [directionOf(from), directionOf(to)];
        const [before, after] = [chain[i - 1]?.from, chain[i + 1]?.to].map((end) => end && directionOf(end));
        const left = from.until ?? from;
        arrivals.set(to, {
          start: momentOf(left.part === to.part ? left : { part: to.part, seconds: 0 }, sheet),
          from,
          curve: to.track ? (share) => mix(a, 1 - share, b, share) : smoothCurve(before, a, b, after),
        });
      }
    }
    let [metresBefore, jumps] = [0, 0];
    for (const to of sheet.markers) {
      if (to.owner.id !== owner.id || !isOnRoute(to)) continue;
      const end = momentOf(to, sheet);
      const { start, from, curve } = arrivals.get(to) ?? { start: end, from: to, curve: () => directionOf(to) };
      const metres = travelledMetres(from, to);
      if (from === to || (start === end && metres > 0) || from !== legs.at(-1)?.to) jumps++;
      legs.push({ start, end, from, to, curve, metres, metresBefore, jumps });
      metresBefore += metres;
    }
  }

  /** Before the first marker, after the last and during a break, the player waits. The journey must have a leg. */
  at(moment: number): Whereabouts {
    const { legs } = this;
    let [low, high] = [0, legs.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (legs[middle].start <= moment) low = middle;
      else high = middle - 1;
    }
    const leg = legs[low];
    const { start, end, from, to, metres } = leg;
    const isMoving = moment >= start && moment < end;
    const share = isMoving ? (moment - start) / (end - start) : +(moment >= end);
    // Under an edit's speed effect, the clock and the video run at different rates.
    const seconds = from.track && to.track ? (to.track.clock - from.track.clock) / 1000 : end - start;
    return {
      leg,
      direction: unit(leg.curve(share)),
      elevation: from.elevation + (to.elevation - from.elevation) * share,
      metres: leg.metresBefore + metres * share,
      speed: isMoving && seconds > 0 ? metres / seconds : 0,
    };
  }
}
