import type { Config, SheetConfig } from '../api/config.js';
import type { Vec3 } from '../api/geometry.js';
import type { Marker, Part, Segment, Sheet, World } from '../api/world.js';
import { hashJson } from '../cache/hash.js';
import { comparePartNames } from './marker-name.js';
import { joinMarkers, measure } from './routes.js';

export const SHEET_KEYS = [
  'title',
  'parts',
  'chapter',
  'markers',
  'segments',
  'stats',
  'earlier',
  'places',
  'grids',
  'data',
];

/** A sheet's slice of the world, cut only as far as it is read. */
export interface Slice {
  sheet: Sheet;
  /** The chapter, or the config itself. */
  settings: Partial<SheetConfig>;
  /** The hash of one of `SHEET_KEYS`. */
  hashOf(key: string): string;
}

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** Another sheet's marker, without its label: editing that must not rebuild this sheet. */
const bare = (marker: Marker): Marker => ({ ...marker, description: '', markup: undefined });

/** Coordinates go into the hash as bytes, which is much quicker than writing them out. */
function hashMarkers(markers: readonly Marker[]): string {
  const positions = new Float64Array(markers.length * 3);
  const rest = markers.map((marker, i) => {
    positions.set(marker.position, i * 3);
    const { position, latitude, longitude, elevation, ...others } = marker;
    return others;
  });
  return hashJson([Buffer.from(positions.buffer).toString('base64'), rest]);
}

/** One part's markers and segments, as indexes into the world's. Every sheet that shows the part shares its hashes. */
class Episode {
  readonly markers: number[] = [];
  readonly segments: number[] = [];
  readonly markersHash: () => string;
  readonly routeHash: () => string;
  readonly startsHash: () => string;

  constructor(
    readonly part: Part,
    markers: readonly Marker[],
    segments: readonly Segment[],
  ) {
    const own = (): Segment[] => this.segments.map((i) => segments[i]);
    this.markersHash = once(() => hashMarkers(this.markers.map((i) => markers[i])));
    // With the part's own markers, those where its routes start settle its segments.
    this.startsHash = once(() =>
      hashJson(
        own()
          .filter(({ from }) => from.part !== part.name)
          .map(({ from, to }) => [bare(from), to.name]),
      ),
    );
    this.routeHash = once(() => hashMarkers(own().flatMap(({ from, to }) => [bare(from), bare(to)])));
  }
}

function episodesOf(world: World, config: Config, segments: readonly Segment[]): Episode[] {
  const known = new Map(world.parts.map((part) => [part.name, part]));
  const episodes = new Map<string, Episode>();
  const episode = (name: string): Episode => {
    let found = episodes.get(name);
    if (!found) {
      const part = { name, title: known.get(name)?.title, video: config.videos[name] ?? known.get(name)?.video };
      found = new Episode(part, world.markers, segments);
      episodes.set(name, found);
    }
    return found;
  };
  world.markers.forEach(({ part, until }, i) => {
    episode(part).markers.push(i);
    if (until && until.part !== part) episode(until.part).markers.push(i);
  });
  for (const [i, { to }] of segments.entries()) episode(to.part).segments.push(i);
  return [...episodes.values()].sort((a, b) => comparePartNames(a.part.name, b.part.name));
}

function gather<T>(items: readonly T[], indexes: number[][]): T[] {
  const sorted = Int32Array.from(indexes.flat()).sort();
  const gathered: T[] = [];
  for (let i = 0; i < sorted.length; i++) if (sorted[i] !== sorted[i - 1]) gathered.push(items[sorted[i]]);
  return gathered;
}

/** The overall sheet, the chapters that have markers, then the parts. */
export function sliceWorld(world: World, config: Config, centre: Vec3, warn: (message: string) => void): Slice[] {
  const allSegments = joinMarkers(world.markers);
  const episodes = episodesOf(world, config, allSegments);
  const sharedHashes = new Map(
    ['places', 'grids', 'data'].map((key) => [key, once(() => hashJson(world[key as keyof World]))]),
  );

  const chapters = config.chapters.flatMap((chapter) => {
    const { name, from, to } = chapter;
    const shown = episodes.filter(
      ({ part }) =>
        comparePartNames(part.name, from) >= 0 &&
        (comparePartNames(part.name, to) <= 0 || part.name.slice(0, -1) === to),
    );
    if (shown.length === 0) warn(`The chapter ${name} has no markers yet, so it has no map.`);
    return shown.length ? [{ ...chapter, shown, settings: chapter }] : [];
  });
  const series = { name: 'all', title: config.title, shown: episodes };

  function slice(
    name: string,
    kind: Sheet['kind'],
    title: string | undefined,
    shown: Episode[],
    settings: Slice['settings'],
  ): Slice {
    const before = episodes.slice(0, Math.max(0, episodes.indexOf(shown[0])));
    const names = new Set(shown.map(({ part }) => part.name));
    const isShown = ({ part, until }: Marker): boolean =>
      names.has(part) || (until !== undefined && names.has(until.part));
    const markers = once(() =>
      gather(
        world.markers,
        shown.map((episode) => episode.markers),
      ),
    );
    const segments = once(() =>
      gather(
        allSegments,
        shown.map((episode) => episode.segments),
      ).map((segment) => (isShown(segment.from) ? segment : { ...segment, from: bare(segment.from) })),
    );
    const earlier = once(() =>
      gather(
        allSegments,
        before.map((episode) => episode.segments),
      ).map(({ from, to, kind }) => ({ from: bare(from), to: bare(to), kind })),
    );
    const stats = once(() => measure(segments(), centre));
    const chapter =
      chapters.find((one) => (kind === 'part' ? one.shown.includes(shown[0]) : one.name === name)) ?? series;
    const sheet: Sheet = {
      name,
      kind,
      title,
      parts: shown.map(({ part }) => part),
      chapter: { name: chapter.name, title: chapter.title, parts: chapter.shown.map(({ part }) => part) },
      get markers() {
        return markers();
      },
      get segments() {
        return segments();
      },
      get stats() {
        return stats();
      },
      get earlier() {
        return earlier();
      },
      places: world.places,
      grids: world.grids,
      data: world.data,
    };
    const hashOf = (key: string): string => {
      if (key === 'markers') return hashJson(shown.map((episode) => episode.markersHash()));
      if (key === 'segments') return hashJson(shown.map((episode) => [episode.markersHash(), episode.startsHash()]));
      if (key === 'earlier') return hashJson(before.map((episode) => episode.routeHash()));
      return sharedHashes.get(key)?.() ?? hashJson(sheet[key as keyof Sheet]);
    };
    return { sheet, settings, hashOf };
  }

  return [
    slice('all', 'overall', config.title, episodes, config),
    ...chapters.map(({ name, title, shown, settings }) => slice(name, 'chapter', title, shown, settings)),
    ...episodes.map((episode) => slice(episode.part.name, 'part', episode.part.title, [episode], config)),
  ];
}
