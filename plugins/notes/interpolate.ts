import { type Marker, type Planet, type SystemMarker, smoothCurve, type TrackPoint, type Vec3 } from 'semap/plugin';
import { alongLine } from '../paths/straight-line.js';

/** A marker with its time in one part's video. A stop that spans two parts has a time in each. */
export interface Stop {
  marker: SystemMarker;
  seconds: number;
}

/** Where a time lies on a route: `share` of the way between two markers, or else at `nearest`. */
export interface Spot {
  /** The marker that is closest in time. */
  nearest: SystemMarker;
  leg?: { from: SystemMarker; to: SystemMarker; share: number };
  /** False before the route starts, after it ends, and where it is broken by a restart. */
  isCovered: boolean;
}

const OFF_ROUTE = ['interest', 'label', 'sideTrip'];

/** Seconds. A recorded track may start or end this much inside its video. */
const TRACK_SLACK = 5;

export const isTracked = (marker: SystemMarker): boolean => marker.track !== undefined;

export const isOnRoute = (marker: SystemMarker): boolean =>
  !marker.offRoute && !marker.flags.some((flag) => OFF_ROUTE.includes(flag));

/**
 * Each owner's route through a part, in order of time. The first is the one that the video most likely shows: a player's,
 * of a track the one who appeared first, and otherwise the one with most stops.
 */
export function routesOf(stops: readonly Stop[]): Stop[][] {
  const routes = new Map<string, Stop[]>();
  for (const stop of stops.filter(({ marker }) => isOnRoute(marker))) {
    const { id } = stop.marker.owner;
    if (!routes.get(id)?.push(stop)) routes.set(id, [stop]);
  }
  const isPlayer = ([{ marker }]: Stop[]): number => Number(marker.owner.isPlayer);
  const rank = (route: Stop[]): number => route[route.length - 1].marker.track?.player ?? 0;
  return [...routes]
    .sort(
      ([one, a], [other, b]) =>
        isPlayer(b) - isPlayer(a) || rank(a) - rank(b) || b.length - a.length || (one < other ? -1 : 1),
    )
    .map(([, route]) => route.sort((a, b) => a.seconds - b.seconds));
}

function firstFrom(route: readonly Stop[], seconds: number): number {
  let [low, high] = [0, route.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (route[middle].seconds < seconds) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `route` is not empty. `isHere` tells this planet's markers from the others. */
export function spotAt(
  route: readonly Stop[],
  part: string,
  seconds: number,
  isHere: (marker: SystemMarker) => boolean,
): Spot {
  const next = firstFrom(route, seconds);
  const [from, to] = [route[next - 1] as Stop | undefined, route[next] as Stop | undefined];
  const at = ({ marker, seconds: own }: Stop, isCovered: boolean): Spot => ({
    nearest: marker,
    isCovered: isCovered || (isTracked(marker) && Math.abs(own - seconds) <= TRACK_SLACK),
  });
  // A time that is typed for a cut, as a chapter's is, means the shot that begins in that second.
  const afterCut = route
    .slice(next, firstFrom(route, seconds + 1))
    .findLast(({ marker }) => marker.track && (marker.track.cut || marker.flags.includes('restart')));
  if (afterCut) return at(afterCut, true);
  // A list of chapters must start at 0:00, which is then the start of the route, whenever that is.
  if (to && (to.seconds === seconds || !from))
    return at(to, to.seconds === seconds || seconds === 0 || to.marker.part !== part);
  if (!from || !to) return at(route[next - 1], from?.marker.until !== undefined && from.marker.part === part);
  const share = (seconds - from.seconds) / (to.seconds - from.seconds);
  const nearer = share <= 0.5 ? from : to;
  if (isHere(from.marker) !== isHere(to.marker)) return at(nearer, true);
  if (to.marker.flags.includes('restart')) return at(from, false);
  return { nearest: nearer.marker, leg: { from: from.marker, to: to.marker, share }, isCovered: true };
}

/** What makes a label on a track like one that the mod noted. As a typed marker, it would change how its sheets are framed. */
export function trackPointAt({ leg }: Spot, { clock, player }: TrackPoint): TrackPoint {
  const [from, to] = [leg?.from.track?.clock ?? clock, leg?.to.track?.clock ?? clock];
  return { clock: Math.round(from + (to - from) * (leg?.share ?? 0)), player };
}

/**
 * A point of the line that is drawn from `route[index]` to the next marker: straight along a track, otherwise a curve
 * that also depends on the markers before and after. `route` has every owner's markers.
 */
export function alongDrawnLine(
  route: readonly Marker[],
  index: number,
  to: Marker,
  share: number,
  planet: Planet,
): Vec3 {
  const from = route[index];
  const own = (marker?: Marker): Marker | undefined => (marker?.owner.id === from.owner.id ? marker : undefined);
  const before = from.flags.includes('restart') ? undefined : own(route[index - 1]);
  const after = route[index + 2]?.flags.includes('restart') ? undefined : own(route[index + 2]);
  const position = isTracked(to)
    ? alongLine(from.position, to.position, share)
    : smoothCurve(before?.position, from.position, to.position, after?.position)(share);
  const elevation = from.elevation + (to.elevation - from.elevation) * share;
  return planet.positionAt({ ...planet.locate(position), elevation });
}

/** When a marker was reached in a part's video, if it was. */
export function secondsIn({ part, seconds, until }: SystemMarker, name: string): number | undefined {
  return part === name ? seconds : until?.part === name ? until.seconds : undefined;
}

/** The whole route of the owner on whose way a part's timed notes are put. */
export function routeThrough(markers: readonly Marker[], part: string): Marker[] {
  const stops = markers.flatMap((marker) => {
    const seconds = secondsIn(marker, part);
    return seconds === undefined ? [] : [{ marker, seconds }];
  });
  const id = routesOf(stops)[0]?.[0].marker.owner.id;
  return markers.filter((marker) => marker.owner.id === id && isOnRoute(marker));
}
