import type { Config, SheetConfig } from '../api/config.js';
import type { Vec3 } from '../api/geometry.js';
import type { Sheet, SystemMarker, World } from '../api/world.js';
import { hashJson } from '../storage/cache/hash.js';
import { once } from './once.js';
import { partOrderOf } from './order.js';
import { contentsOfParts, hashMarkers, type PartContents, withoutLabel } from './part-contents.js';
import { addUp, joinMarkers } from './routes.js';

/** The properties of a sheet whose reading is recorded, so that a change to one rebuilds only the sheets that read it. */
export const SHEET_KEYS = [
  'title',
  'parts',
  'chapter',
  'markers',
  'segments',
  'stats',
  'earlier',
  'elsewhere',
  'unrecorded',
  'places',
  'grids',
  'players',
  'data',
];

/** A sheet with the means to tell whether it has changed. Its lists and hashes are made when they are first read. */
export interface Slice {
  sheet: Sheet;
  /** Where its projection, crop, layers and outputs are set: in its chapter, or in the config itself. */
  settings: Partial<SheetConfig>;
  /** The hash of one of `SHEET_KEYS`. */
  hashOf(key: string): string;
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
  const order = partOrderOf(world.markers, world.elsewhere ?? []);
  const parts = contentsOfParts(world, allSegments, config, centre, order);
  const unrecorded = world.unrecorded && { markers: world.unrecorded, segments: joinMarkers(world.unrecorded) };
  const sharedHashes = new Map(
    ['places', 'grids', 'players', 'data'].map((key) => [key, once(() => hashJson(world[key as keyof World]))]),
  );

  const chapters = config.chapters.flatMap((chapter) => {
    const shown = parts.filter(({ part }) => order.isWithin(part.name, chapter.from, chapter.to));
    return shown.length ? [{ ...chapter, shown, settings: chapter }] : [];
  });
  const series = { name: 'all', title: config.title, shown: parts };

  function slice(
    name: string,
    kind: Sheet['kind'],
    title: string | undefined,
    shown: PartContents[],
    settings: Slice['settings'],
  ): Slice {
    const before = parts.slice(0, Math.max(0, parts.indexOf(shown[0])));
    const names = new Set(shown.map(({ part }) => part.name));
    const isShown = ({ part, until }: SystemMarker): boolean =>
      names.has(part) || (until !== undefined && names.has(until.part));
    const markers = once(() =>
      gather(
        world.markers,
        shown.map((contents) => contents.markers),
      ),
    );
    const segments = once(() =>
      gather(
        allSegments,
        shown.map((contents) => contents.segments),
      ).map((segment) => (isShown(segment.from) ? segment : { ...segment, from: withoutLabel(segment.from) })),
    );
    const earlier = once(() =>
      gather(
        allSegments,
        before.map((contents) => contents.segments),
      ).map(({ from, to, kind }) => ({ from: withoutLabel(from), to: withoutLabel(to), kind })),
    );
    const elsewhere = once(() => (world.elsewhere ?? []).filter((marker) => kind === 'overall' || isShown(marker)));
    const stats = once(() => addUp(shown.map((contents) => contents.stats())));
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
        return elsewhere();
      },
      unrecorded: kind === 'overall' ? unrecorded : undefined,
      places: world.places,
      grids: world.grids,
      players: world.players,
      data: world.data,
    };
    const compute = (key: string): string => {
      if (key === 'markers') return hashJson(shown.map((contents) => contents.markersHash()));
      if (key === 'segments') return hashJson(shown.map((contents) => [contents.markersHash(), contents.startsHash()]));
      if (key === 'earlier') return hashJson(before.map((contents) => contents.routeHash()));
      if (key === 'elsewhere') return hashMarkers(elsewhere());
      if (key === 'unrecorded') return hashMarkers(sheet.unrecorded?.markers ?? []);
      return sharedHashes.get(key)?.() ?? hashJson(sheet[key as keyof Sheet]);
    };
    const hashes = new Map(SHEET_KEYS.map((key) => [key, once(() => compute(key))]));
    return { sheet, settings, hashOf: (key) => hashes.get(key)?.() ?? '' };
  }

  return [
    slice('all', 'overall', config.title, parts, config),
    ...chapters.map(({ name, title, shown, settings }) => slice(name, 'chapter', title, shown, settings)),
    ...parts.map((contents) => slice(contents.part.name, 'part', contents.part.title, [contents], config)),
  ];
}
