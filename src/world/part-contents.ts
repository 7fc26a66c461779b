import type { Config } from '../api/config.js';
import type { Vec3 } from '../api/geometry.js';
import type { Marker, Part, Segment, Stats, SystemMarker, World } from '../api/world.js';
import { endHash, hashJson, startHash } from '../storage/cache/hash.js';
import type { PartOrder } from './marker-name.js';
import { once } from './once.js';
import { measure } from './routes.js';

/** A marker as a sheet of another part gets it, so that editing its label does not rebuild that sheet. */
export const withoutLabel = (marker: Marker): Marker => ({ ...marker, description: '', markup: undefined });

/** Hashes every field, a plugin's own too. Numbers go in as bytes, which is much quicker than writing them out. */
export function hashMarkers(markers: readonly SystemMarker[]): string {
  const numbers: number[] = [];
  const written = new Map<unknown, string>();
  let text = '';
  for (const marker of markers) {
    for (const key in marker) {
      const value = marker[key as keyof SystemMarker];
      if (typeof value === 'number') numbers.push(value);
      else if (typeof value === 'string') text += `${value}\0`;
      else if (key === 'position') numbers.push(...marker.position);
      else if (key === 'flags') text += `${marker.flags.length && marker.flags.join()}\0`;
      else if (key === 'track' && marker.track) {
        const { clock, player, cut, death, mode, winding = 1 } = marker.track;
        numbers.push(clock, player, winding, (cut ? 1 : 0) + (death ? 2 : 0));
        text += mode;
      } else {
        if (!written.has(value)) written.set(value, `${key}${JSON.stringify(value)}\0`);
        text += written.get(value);
      }
    }
  }
  return endHash(startHash().update(text).update(Float64Array.from(numbers)));
}

/** One part's markers and segments, as indexes into the world's, with the hashes that all its sheets share. */
export class PartContents {
  readonly markers: number[] = [];
  readonly segments: number[] = [];
  readonly markersHash: () => string;
  /** Covers the segments without their labels, as later parts draw them. */
  readonly routeHash: () => string;
  /** Covers the markers of other parts at which its routes start. With its own markers, those settle its segments. */
  readonly startsHash: () => string;
  readonly stats: () => Stats;

  constructor(
    readonly part: Part,
    markers: readonly Marker[],
    segments: readonly Segment[],
    centre: Vec3,
  ) {
    const own = (): Segment[] => this.segments.map((i) => segments[i]);
    this.stats = once(() => measure(own(), centre));
    this.markersHash = once(() => hashMarkers(this.markers.map((i) => markers[i])));
    this.startsHash = once(() =>
      hashJson(
        own()
          .filter(({ from }) => from.part !== part.name)
          .map(({ from, to }) => [withoutLabel(from), to.name]),
      ),
    );
    this.routeHash = once(() => hashMarkers(own().flatMap(({ from, to }) => [withoutLabel(from), withoutLabel(to)])));
  }
}

/** Divides a planet's markers and segments among their parts, which it gives in order. */
export function contentsOfParts(
  world: World,
  segments: readonly Segment[],
  { videos }: Config,
  centre: Vec3,
  order: PartOrder,
): PartContents[] {
  const known = new Map(world.parts.map((part) => [part.name, part]));
  const contents = new Map<string, PartContents>();
  const contentsOf = (name: string): PartContents => {
    let found = contents.get(name);
    if (!found) {
      const { title, video, seconds, date } = known.get(name) ?? {};
      const part = { name, title, video: videos[name] ?? video, seconds, date };
      found = new PartContents(part, world.markers, segments, centre);
      contents.set(name, found);
    }
    return found;
  };
  world.markers.forEach(({ part, until }, i) => {
    contentsOf(part).markers.push(i);
    if (until && until.part !== part) contentsOf(until.part).markers.push(i);
  });
  for (let i = 0; i < segments.length; i++) contentsOf(segments[i].to.part).segments.push(i);
  return [...contents.values()].sort((a, b) => order.compare(a.part.name, b.part.name));
}
