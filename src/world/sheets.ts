import type { Config, SheetConfig } from '../api/config.js';
import type { Vec3 } from '../api/geometry.js';
import type { Marker, Part, Segment, Sheet, Stats, World } from '../api/world.js';
import { endHash, hashJson, startHash } from '../storage/cache/hash.js';
import { comparePartNames } from './marker-name.js';
import { addUp, joinMarkers, measure } from './routes.js';

export const SHEET_KEYS = [
  'title',
  'parts',
  'chapter',
  'markers',
  'segments',
  'stats',
  'earlier',
  'elsewhere',
  'places',
  'grids',
  'players',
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

/** Hashes every field, a plugin's own too. Numbers go in as bytes, which is much quicker than writing them out. */
function hashMarkers(markers: readonly Marker[]): string {
  const numbers: number[] = [];
  const written = new Map<unknown, string>();
  let text = '';
  for (const marker of markers) {
    for (const key in marker) {
      const value = marker[key as keyof Marker];
      if (typeof value === 'number') numbers.push(value);
      else if (typeof value === 'string') text += `${value}\0`;
      else if (key === 'position') numbers.push(...marker.position);
      else if (key === 'flags') text += `${marker.flags.length && marker.flags.join()}\0`;
      else {
        if (!written.has(value)) written.set(value, `${key}${JSON.stringify(value)}\0`);
        text += written.get(value);
      }
    }
  }
  return endHash(startHash().update(text).update(Float64Array.from(numbers)));
}

/** One part's markers and segments, as indexes into the world's. Every sheet that shows the part shares its hashes. */
class Episode {
  readonly markers: number[] = [];
  readonly segments: number[] = [];
  readonly markersHash: () => string;
  readonly routeHash: () => string;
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

function episodesOf(world: World, config: Config, segments: readonly Segment[], centre: Vec3): Episode[] {
  const known = new Map(world.parts.map((part) => [part.name, part]));
  const episodes = new Map<string, Episode>();
  const episode = (name: string): Episode => {
    let found = episodes.get(name);
    if (!found) {
      const part = { name, title: known.get(name)?.title, video: config.videos[name] ?? known.get(name)?.video };
      found = new Episode(part, world.markers, segments, centre);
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

/** The items at any of the indexes, once each and in order. */
function gather<T>(items: readonly T[], indexes: number[][]): T[] {
  if (indexes.length === 1) return indexes[0].map((i) => items[i]);
  const wanted = new Uint8Array(items.length);
  for (const list of indexes) for (let i = 0; i < list.length; i++) wanted[list[i]] = 1;
  return items.filter((_, i) => wanted[i] === 1);
}

/** One planet's sheets: the overall one, the chapters that have markers, then the parts. The main planet has no name. */
export function sliceWorld(world: World, config: Config, centre: Vec3, planet?: string): Slice[] {
  const allSegments = joinMarkers(world.markers);
  const episodes = episodesOf(world, config, allSegments, centre);
  const sharedHashes = new Map(
    ['places', 'grids', 'players', 'data'].map((key) => [key, once(() => hashJson(world[key as keyof World]))]),
  );

  const chapters = config.chapters.flatMap((chapter) => {
    const { from, to } = chapter;
    const shown = episodes.filter(
      ({ part }) =>
        comparePartNames(part.name, from) >= 0 &&
        (comparePartNames(part.name, to) <= 0 || part.name.slice(0, -1) === to),
    );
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
    const stats = once(() => addUp(shown.map((episode) => episode.stats())));
    const chapter =
      chapters.find((one) => (kind === 'part' ? one.shown.includes(shown[0]) : one.name === name)) ?? series;
    const sheet: Sheet = {
      name,
      kind,
      planet,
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
      get elsewhere() {
        return world.elsewhere.filter(({ part }) => names.has(part));
      },
      places: world.places,
      grids: world.grids,
      players: world.players,
      data: world.data,
    };
    const compute = (key: string): string => {
      if (key === 'markers') return hashJson(shown.map((episode) => episode.markersHash()));
      if (key === 'segments') return hashJson(shown.map((episode) => [episode.markersHash(), episode.startsHash()]));
      if (key === 'earlier') return hashJson(before.map((episode) => episode.routeHash()));
      return sharedHashes.get(key)?.() ?? hashJson(sheet[key as keyof Sheet]);
    };
    const hashes = new Map(SHEET_KEYS.map((key) => [key, once(() => compute(key))]));
    return { sheet, settings, hashOf: (key) => hashes.get(key)?.() ?? '' };
  }

  return [
    slice('all', 'overall', config.title, episodes, config),
    ...chapters.map(({ name, title, shown, settings }) => slice(name, 'chapter', title, shown, settings)),
    ...episodes.map((episode) => slice(episode.part.name, 'part', episode.part.title, [episode], config)),
  ];
}
