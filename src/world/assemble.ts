import type { Vec3 } from '../api/geometry.js';
import type { Planet } from '../api/planet.js';
import type { Loaded } from '../api/plugin.js';
import type { GpsPoint, Marker, MarkerName, Owner, Part, Place, World } from '../api/world.js';
import { length, subtract } from '../geometry/vector.js';
import { comparePartNames, parseMarkerName, resemblesMarker } from './marker-name.js';
import { planetAt } from './whereabouts.js';

type Ground = Pick<Planet, 'centre' | 'minRadius' | 'maxRadius' | 'radius' | 'id' | 'generator' | 'locate'>;
type Warn = (message: string) => void;

const NOBODY: Owner = { id: '0', name: 'Player', isPlayer: true };

/** Metres. A GPS entry passed on through chat or the clipboard is rounded. */
const SAME_SPOT = 1;
/** Metres. Copies are looked for in cubes of this size, because a save may hold a million places named Iron. */
const CELL = 32;

/** Metres above the highest possible ground from which a point counts as aloft. */
const ALOFT = 1000;

const byText = (a = '', b = ''): number => (a < b ? -1 : a > b ? 1 : 0);
const byPosition = (a: Vec3, b: Vec3): number => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

/** Leaves no tie, because the game writes entries in any order. */
const byContent = (a: Place, b: Place): number =>
  byText(a.name, b.name) ||
  byPosition(a.position, b.position) ||
  byText(a.owner.id, b.owner.id) ||
  byText(a.description, b.description) ||
  byText(a.color, b.color) ||
  byText(a.markup, b.markup);

const byOwnerAndTime = (a: Marker, b: Marker): number =>
  byText(a.owner.id, b.owner.id) || comparePartNames(a.part, b.part) || a.seconds - b.seconds || byContent(a, b);

const counted = (count: number): string => `${count} GPS ${count === 1 ? 'point' : 'points'}`;

function someNames(points: readonly GpsPoint[]): string {
  const names = [...new Set(points.map((point) => JSON.stringify(point.name)))].sort();
  return names.slice(0, 10).join(', ') + (names.length > 10 ? ` and ${names.length - 10} more` : '');
}

/** The player with most markers; failing that, with most places. */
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

/** The cubes of a coarse grid that lie within `reach` of a position. */
function cellsNear(position: Vec3, reach: number): string[] {
  let cells = [''];
  for (const value of position) {
    const [low, high] = [Math.floor((value - reach) / CELL), Math.floor((value + reach) / CELL)];
    const step = (index: number): string[] => cells.map((cell) => `${cell}${index} `);
    cells = low === high ? step(low) : [...step(low), ...step(high)];
  }
  return cells;
}

/** Of several copies of a place, keeps a player's, and the one that says most. */
function distinct(places: Place[]): Place[] {
  const worth = (a: Place, b: Place): number =>
    +b.owner.isPlayer - +a.owner.isPlayer || b.description.length - a.description.length;
  const kept = new Map<string, Place[]>();
  const isFirst = (place: Place): boolean => {
    const { name, position } = place;
    const isTwin = (other: Place): boolean => length(subtract(position, other.position)) <= SAME_SPOT;
    if (cellsNear(position, SAME_SPOT).some((cell) => kept.get(cell + name)?.some(isTwin))) return false;
    const key = cellsNear(position, 0)[0] + name;
    if (!kept.get(key)?.push(place)) kept.set(key, [place]);
    return true;
  };
  return places
    .sort((a, b) => worth(a, b) || byContent(a, b))
    .filter(isFirst)
    .sort(byContent);
}

function partsOf(markers: readonly Marker[], loaded: Loaded[]): Part[] {
  const parts = new Map<string, Part>();
  for (const { part, until } of markers) {
    if (!parts.has(part)) parts.set(part, { name: part });
    if (until) parts.set(until.part, { name: until.part });
  }
  for (const { name, title, video } of loaded.flatMap((source) => source.parts ?? [])) {
    const part = parts.get(name);
    if (part && title !== undefined) part.title = title;
    if (part && video !== undefined) part.video = video;
  }
  return [...parts.values()].sort((a, b) => comparePartNames(a.name, b.name));
}

/** The points that lie on the planet. The user is told of the rest. */
function pointsOn(isHere: (position: Vec3) => boolean, loaded: Loaded[], generator: string, warn: Warn): GpsPoint[] {
  const here: GpsPoint[] = [];
  const broken: GpsPoint[] = [];
  let elsewhere = 0;
  for (const { points = [] } of loaded) {
    for (const point of points) {
      if (point.position?.length !== 3 || !point.position.every(Number.isFinite)) broken.push(point);
      else if (isHere(point.position)) here.push(point);
      else elsewhere++;
    }
  }
  if (broken.length)
    warn(`Left out ${counted(broken.length)} whose coordinates are not numbers: ${someNames(broken)}.`);
  if (elsewhere) warn(`Left out ${counted(elsewhere)} not on ${generator}, but on another planet or in deep space.`);
  return here;
}

/** Joins what the sources loaded. The result does not depend on the order of their entries. */
export function assembleWorld(loaded: Loaded[], planet: Ground, warn: Warn): World {
  const { id, centre, minRadius, maxRadius } = planet;
  const others = loaded.flatMap((source) => source.planets ?? []).filter((other) => other.id !== id);
  const planets = [{ id, centre, minRadius, maxRadius }, ...others];
  const isHere = (position: Vec3): boolean => planetAt(position, planets) === planets[0];

  const points = pointsOn(isHere, loaded, planet.generator, warn);
  const names = points.map((point) => parseMarkerName(point.name));
  const player = points.some((point) => !point.owner) ? mainPlayer(points, names) : NOBODY;
  const markers: Marker[] = [];
  const places: Place[] = [];
  points.forEach(({ name, position, description = '', owner = player, color, markup, madeByGame }, index) => {
    const { latitude, longitude, elevation } = planet.locate(position);
    const place: Place = { name: name.trim(), position, description, owner, latitude, longitude, elevation };
    if (madeByGame) place.madeByGame = true;
    if (length(subtract(position, centre)) > maxRadius + ALOFT) place.aloft = true;
    if (color !== undefined) place.color = color;
    if (markup !== undefined) place.markup = markup;
    const marker = names[index];
    if (marker) markers.push(Object.assign(place, marker));
    else places.push(place);
  });

  const misnamed = places.filter((place) => resemblesMarker(place.name));
  if (misnamed.length) {
    warn(
      `These GPS names are nearly markers, but count as places: ${someNames(misnamed)}. A marker is named like ` +
        'P01.00.12.30 (part, hours, minutes and seconds up to 59), followed only by flags.',
    );
  }

  return {
    name: loaded.find((source) => source.name)?.name ?? '',
    markers: markers.sort(byOwnerAndTime),
    places: distinct(places),
    grids: loaded
      .flatMap((source) => source.grids ?? [])
      .filter((grid) => isHere(grid.position))
      .sort((a, b) => byText(a.name, b.name) || byPosition(a.position, b.position) || +a.isStatic - +b.isStatic),
    players: loaded
      .flatMap((source) => source.players ?? [])
      .filter((player) => isHere(player.position))
      .sort((a, b) => byText(a.owner.id, b.owner.id) || byText(a.kind, b.kind)),
    parts: partsOf(markers, loaded),
    data: Object.fromEntries(loaded.flatMap((source) => Object.entries(source.data ?? {}))),
  };
}
