import { type Marker, type Planet, smoothCurve, type Vec3, type VideoTime } from 'semap/plugin';

const OFF_ROUTE = ['interest', 'label', 'sideTrip'];

/** When a marker was reached in a part's video. A stop that spans two parts has a time in each. */
export function secondsIn({ part, seconds, until }: Marker, name: string): number | undefined {
  return part === name ? seconds : until?.part === name ? until.seconds : undefined;
}

/** The whole route of whoever has most of it in a part, players first. */
export function routeThrough(markers: readonly Marker[], part: string): Marker[] {
  const onRoute = markers.filter(({ flags }) => !flags.some((flag) => OFF_ROUTE.includes(flag)));
  const scores = new Map<string, number>();
  for (const marker of onRoute) {
    if (secondsIn(marker, part) === undefined) continue;
    scores.set(marker.owner.id, (scores.get(marker.owner.id) ?? (marker.owner.isPlayer ? markers.length : 0)) + 1);
  }
  const [owner] = [...scores].sort((a, b) => b[1] - a[1])[0] ?? [];
  return onRoute.filter((marker) => marker.owner.id === owner);
}

/** On the curve that is drawn, at a steady pace. A time that the route does not cover gets the `nearest` marker's spot. */
export function positionAt(
  route: readonly Marker[],
  time: VideoTime,
  planet: Planet,
): { position: Vec3; nearest?: Marker } {
  const seconds = (i: number) => route[i] && secondsIn(route[i], time.part);
  const next = route.findIndex((_, i) => (seconds(i) ?? -1) >= time.seconds);
  const previous = route.findLastIndex((_, i) => (seconds(i) ?? Infinity) < time.seconds);
  const [from, to] = [route[previous], route[next]];
  if (seconds(next) === time.seconds || (!from && to.part !== time.part)) return { position: to.position };
  if (!to && from.until && from.part === time.part) return { position: from.position };
  if (!from || !to || to.flags.includes('restart')) return { position: (from ?? to).position, nearest: from ?? to };

  const [start = 0, end = 0] = [seconds(previous), seconds(next)];
  const share = (time.seconds - start) / (end - start);
  const before = from.flags.includes('restart') ? undefined : route[previous - 1];
  const after = route[next + 1]?.flags.includes('restart') ? undefined : route[next + 1];
  const position = smoothCurve(before?.position, from.position, to.position, after?.position)(share);
  const elevation = from.elevation + (to.elevation - from.elevation) * share;
  return { position: planet.positionAt({ ...planet.locate(position), elevation }) };
}
