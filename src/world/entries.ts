import type { Json } from '../api/geometry.js';
import type { Loaded } from '../api/plugin.js';
import type {
  GpsPoint,
  Grid,
  MarkerName,
  Owner,
  Part,
  PlayerPosition,
  SystemMarker,
  SystemPlace,
} from '../api/world.js';
import { distinctPlaces } from './distinct-places.js';
import { parseMarkerName } from './marker-name.js';
import { byPosition, byText, partOrderOf, sortByOwnerAndTime } from './order.js';
import { counted, someNames, type Warn } from './wording.js';

/** A planet as a source lists it, with the function that finds its files. */
export type ListedPlanet = NonNullable<Loaded['planets']>[number];

/** All that the sources loaded, wherever it lies. The order does not depend on the order in which they gave it. */
export interface Entries {
  name: string;
  planets: ListedPlanet[];
  markers: SystemMarker[];
  /** The track that no recording covers, as markers of no part. */
  unrecorded: SystemMarker[];
  places: SystemPlace[];
  grids: Grid[];
  players: PlayerPosition[];
  /** The titles and videos that sources gave for parts. A later one wins. */
  parts: Part[];
  data: Record<string, Json>;
}

const NOBODY: Owner = { id: '0', name: 'Player', isPlayer: true };

/** Who gets the points that have no owner: the player with most markers, or else with most places. */
function mainPlayer(points: readonly GpsPoint[], names: readonly (MarkerName | undefined)[]): Owner {
  const players = new Map<string, { owner: Owner; markers: number; places: number }>();
  for (const [index, { owner }] of points.entries()) {
    if (!owner?.isPlayer) continue;
    const player = players.get(owner.id) ?? { owner, markers: 0, places: 0 };
    player[names[index] ? 'markers' : 'places']++;
    players.set(owner.id, player);
  }
  const ranked = [...players.values()].sort(
    (a, b) => b.markers - a.markers || b.places - a.places || byText(a.owner.id, b.owner.id),
  );
  return ranked[0]?.owner ?? NOBODY;
}

function pointsWithPositions(loaded: Loaded[], warn: Warn): GpsPoint[] {
  const points = loaded.flatMap((source) => source.points ?? []);
  const hasPosition = ({ position }: GpsPoint): boolean => position?.length === 3 && position.every(Number.isFinite);
  const broken = points.filter((point) => !hasPosition(point));
  if (broken.length === 0) return points;
  warn(`Left out ${counted(broken.length)} whose coordinates are not numbers: ${someNames(broken)}.`);
  return points.filter(hasPosition);
}

/** Joins what the sources loaded, and sorts their points into markers and places by name. */
export function gatherEntries(loaded: Loaded[], warn: Warn): Entries {
  const points = pointsWithPositions(loaded, warn);
  const names = points.map((point) => parseMarkerName(point.name));
  const player = points.some((point) => !point.owner) ? mainPlayer(points, names) : NOBODY;
  const markers: SystemMarker[] = [];
  const places: SystemPlace[] = [];
  points.forEach(({ name, position, description = '', owner = player, color, markup, madeByGame }, index) => {
    const place: SystemPlace = { name: name.trim(), position, description, owner };
    if (madeByGame) place.madeByGame = true;
    if (color !== undefined) place.color = color;
    if (markup !== undefined) place.markup = markup;
    const marker = names[index];
    if (marker) markers.push(Object.assign(place, marker));
    else places.push(place);
  });
  return {
    name: loaded.find((source) => source.name)?.name ?? '',
    planets: loaded.flatMap((source) => source.planets ?? []),
    markers: sortByOwnerAndTime(markers),
    unrecorded: [],
    places: distinctPlaces(places),
    grids: loaded
      .flatMap((source) => source.grids ?? [])
      .sort((a, b) => byText(a.name, b.name) || byPosition(a.position, b.position) || +a.isStatic - +b.isStatic),
    players: loaded
      .flatMap((source) => source.players ?? [])
      .sort((a, b) => byText(a.owner.id, b.owner.id) || byText(a.kind, b.kind)),
    parts: loaded.flatMap((source) => source.parts ?? []),
    data: Object.fromEntries(loaded.flatMap((source) => Object.entries(source.data ?? {}))),
  };
}

/** The parts that some markers belong to, in order, with all that is known of each. */
export function partsOf(
  markers: readonly SystemMarker[],
  described: readonly Part[],
  { compare } = partOrderOf(markers),
): Part[] {
  const parts = new Map<string, Part>();
  for (const { part, until } of markers) {
    if (!parts.has(part)) parts.set(part, { name: part });
    if (until) parts.set(until.part, { name: until.part });
  }
  for (const { name, title, video, seconds, date } of described) {
    const given = Object.entries({ title, video, seconds, date }).filter(([, value]) => value !== undefined);
    Object.assign(parts.get(name) ?? {}, Object.fromEntries(given));
  }
  return [...parts.values()].sort((a, b) => compare(a.name, b.name));
}
