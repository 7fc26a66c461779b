import type {
  Feature,
  Flight,
  PartEntry,
  PlanetEntry,
  SheetData,
  SheetFile,
  SiteIndex,
  SpaceData,
  Track,
} from '../../common/data.js';
import { unpackLists } from '../../common/packed-numbers.js';
import { fontOf, loadImages } from '../marks.js';
import { Heights } from './heights.js';
import { inflate, load } from './load.js';
import { OreMaps } from './ore-maps.js';
import { NO_PART } from './selection.js';

export interface Planet extends Omit<PlanetEntry, 'overall' | 'parts'> {
  overall: SheetData;
  /** One for each part of the series. It is empty for a part that does not come here. */
  sheets: SheetData[];
  /** The index of the first part that comes here, or NO_PART. */
  firstPart: number;
  /** The names of the tiles that may be shown. */
  tiles: Set<string>;
  heights: Heights;
  oreMaps: OreMaps;
}

export type PlanetRoute = Track & { planet: Planet };
export type Route = PlanetRoute | (Flight & { planet?: undefined });

export interface Part extends PartEntry {
  index: number;
  /** On every planet and between them, in the order in which they start. */
  routes: Route[];
}

/** Everything that the build wrote, but for tiles, heights and ore, which are loaded as they are needed. */
export interface Site extends Omit<SiteIndex, 'parts' | 'planets' | 'space'> {
  parts: Part[];
  planets: Planet[];
  space: SpaceData;
  /** The sheets' data by address, which a later build of the same site may use again. */
  files: Map<string, SheetData>;
}

const EMPTY: SheetData = {
  pens: [],
  markSets: [],
  features: [],
  legend: [],
  tracks: [],
  stops: [],
  places: [],
  tiles: [],
  chunks: [],
};

/** The time in the address keeps a browser from using an old copy. */
export const loadIndex = (): Promise<SiteIndex> => load(`data/index.js?${Date.now()}`);

/** Text on a canvas does not wait for its font, so fonts are loaded first. One that fails leaves the browser's own. */
function loadFonts(sheets: SheetData[]): Promise<unknown> {
  const wanted = new Map([['12px "Noto Sans"', '0']]);
  for (const mark of sheets.flatMap(({ markSets }) => markSets.flat())) {
    if (mark.type === 'text') wanted.set(fontOf(mark, 12), (wanted.get(fontOf(mark, 12)) ?? '') + mark.text);
  }
  return Promise.allSettled([...wanted].map(([font, text]) => document.fonts.load(font, text)));
}

async function loadSheet(address: string): Promise<SheetData> {
  const data = await load<SheetFile>(address);
  const features: Feature[] = JSON.parse(new TextDecoder().decode(await inflate(data.features)));
  return { ...data, features: unpackLists(features), tracks: unpackLists(data.tracks) };
}

async function loadSpace(address: string | undefined): Promise<SpaceData> {
  const { flights = [], points = [] } = address ? await load<SpaceData>(address) : {};
  return { flights: unpackLists(flights), points };
}

/** Each planet names the player to follow by itself. Where they differ, the one with most points is followed. */
function withOneLeader(routes: Route[]): Route[] {
  const counts = new Map<number | undefined, number>();
  for (const { main, player, times } of routes) if (main) counts.set(player, (counts.get(player) ?? 0) + times.length);
  counts.delete(undefined);
  const [leader] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? [];
  return routes.map((route) => (route.player === undefined ? route : { ...route, main: route.player === leader }));
}

/** Files that `known` has already are not loaded again. */
export async function loadSite(index: SiteIndex, known?: Site): Promise<Site> {
  const addresses = index.planets.flatMap(({ overall, parts }) => [overall, ...Object.values(parts)]);
  const [space, ...sheets] = await Promise.all([
    loadSpace(index.space),
    ...addresses.map((address) => known?.files.get(address) ?? loadSheet(address)),
  ]);
  await Promise.all([loadFonts(sheets), loadImages(sheets.flatMap(({ markSets }) => markSets.flat()))]);
  const files = new Map(addresses.map((address, i) => [address, sheets[i]]));
  const planets = index.planets.map(
    (entry): Planet => ({
      ...entry,
      overall: files.get(entry.overall) ?? EMPTY,
      sheets: index.parts.map(({ name }) => files.get(entry.parts[name]) ?? EMPTY),
      firstPart: index.parts.findIndex(({ name }) => name in entry.parts),
      tiles: new Set(),
      heights: new Heights(entry),
      oreMaps: new OreMaps(entry),
    }),
  );
  const parts = index.parts.map((entry, i): Part => {
    const routes: Route[] = [
      ...planets.flatMap((planet) => planet.sheets[i].tracks.map((track) => ({ ...track, planet }))),
      ...space.flights.filter(({ part }) => part === entry.name),
    ];
    return { ...entry, index: i, routes: withOneLeader(routes).sort((a, b) => a.times[0] - b.times[0]) };
  });
  const site = { ...index, parts, planets, space, files };
  limitTerrain(site, parts.length - 1);
  return site;
}

/** Leaves only the tiles and heights of the parts up to `limit`. Sharp ground would tell where the later ones go. */
export function limitTerrain({ planets }: Site, limit: number): void {
  for (const planet of planets) {
    const sheets = [planet.overall, ...planet.sheets.slice(0, limit + 1)];
    planet.tiles = new Set(sheets.flatMap(({ tiles }) => tiles));
    if (!planet.wholeSizes.includes(planet.faceSize))
      planet.heights.offerOnly(new Set(sheets.flatMap(({ chunks }) => chunks)));
  }
}

/** The planets that may be shown. One that only the parts after `limit` come to is a spoiler too. */
export function planetsUpTo({ planets }: Site, limit: number): Planet[] {
  const shown = planets.filter(({ firstPart, overall }) => firstPart <= limit || overall.places.length > 0);
  return shown.length ? shown : planets.slice(0, 1);
}

export const indexOfPart = ({ parts }: Site, name: string | undefined): number =>
  parts.find((part) => part.name === name)?.index ?? NO_PART;

/** Every feature on a planet, with the data that it came in and the index of its part. */
export function featuresOf(site: Site, planet: Planet): { feature: Feature; sheet: SheetData; part: number }[] {
  const { sheets, overall } = planet;
  return [
    ...sheets.flatMap((sheet, index) =>
      sheet.features.map((feature) => ({ feature, sheet, part: feature.tile ? NO_PART : index })),
    ),
    ...overall.features.map((feature) => ({ feature, sheet: overall, part: indexOfPart(site, feature.part) })),
  ];
}

export const titleOf = ({ name, title }: { name: string; title?: string }): string =>
  title ? `${name} · ${title}` : name;
