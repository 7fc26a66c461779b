import type { Vec3 } from '../api/geometry.js';
import type { Planet } from '../api/planet.js';
import type { Marker, Place, SystemMarker, SystemPlace, World } from '../api/world.js';
import { type Entries, partsOf } from './entries.js';
import { resemblesMarker } from './marker-name.js';
import { partOrderOf } from './order.js';
import { joinMarkers } from './routes.js';
import { withoutStrayMarkers } from './stray-markers.js';
import { type Ball, isAloft, planetAt } from './whereabouts.js';
import { counted, someNames, type Warn } from './wording.js';

type MappedBall = Ball & Pick<Planet, 'generator' | 'locate'>;

function locatedOn<T extends SystemPlace>(planet: MappedBall, point: T): T & Place {
  const located: T & Place = Object.assign(planet.locate(point.position), point);
  if (isAloft(point.position, planet)) located.aloft = true;
  return located;
}

/**
 * The markers that lie on a planet. Where a route comes back to it, no line is drawn from the point at which it left.
 * Typed markers are joined all the same if `joinsTyped` says so.
 */
function markersOn(
  planet: MappedBall,
  markers: readonly SystemMarker[],
  isHere: (point: SystemMarker) => boolean,
  joinsTyped: boolean,
): Marker[] {
  const here = markers.filter(isHere);
  const arrivals = new Set<SystemMarker>();
  for (const { from, to } of here.length < markers.length ? joinMarkers(markers) : []) {
    if ((to.track || !joinsTyped) && isHere(to) && !isHere(from)) arrivals.add(to);
  }
  return here.map((marker) => {
    const located = locatedOn(planet, marker);
    if (arrivals.has(marker)) located.flags = ['restart', ...marker.flags];
    return located;
  });
}

/** Only markers that were typed, and that make a route, can have a mistyped name. */
function withoutStrays(markers: Marker[], warn: Warn): Marker[] {
  const isTyped = ({ track, offRoute }: Marker): boolean => !track && !offRoute;
  const typed = markers.filter(isTyped);
  const kept = withoutStrayMarkers(typed, warn);
  if (kept.length === typed.length) return markers;
  const isKept = new Set(kept);
  return markers.filter((marker) => !isTyped(marker) || isKept.has(marker));
}

/**
 * The part of the entries that lies on one planet. In a project that maps only this planet, the user is told how many
 * points lie elsewhere, and a route of typed markers is joined across them.
 */
export function assembleWorld(entries: Entries, planet: MappedBall, warn: Warn, mapsSystem = false): World {
  const planets = [planet, ...entries.planets.filter((other) => other.id !== planet.id)];
  const isHere = ({ position }: { position: Vec3 }): boolean => planetAt(position, planets) === planet;
  const markers = withoutStrays(markersOn(planet, entries.markers, isHere, !mapsSystem), warn);
  const unrecorded = markersOn(planet, entries.unrecorded, isHere, false);
  const places = entries.places.filter(isHere).map((place) => locatedOn(planet, place));
  const elsewhere = markers.length < entries.markers.length ? entries.markers.filter((one) => !isHere(one)) : [];

  if (!mapsSystem) {
    const where = `not on ${planet.generator}, but on another planet or in deep space`;
    const advice = 'add "planets: visited" to the project file';
    const typed = [...elsewhere.filter(({ track }) => !track), ...entries.places.filter((place) => !isHere(place))];
    const lost = typed.filter(({ madeByGame }) => !madeByGame).length;
    if (lost) warn(`Left out ${counted(lost)} ${where}. To map those too, ${advice}.`);
    if (elsewhere.some(({ track }) => track) || unrecorded.length < entries.unrecorded.length) {
      warn(`Some of the track is ${where}. To map that too, ${advice}.`);
    }
  }
  const misnamed = places.filter((place) => resemblesMarker(place.name));
  if (misnamed.length) {
    warn(
      `These GPS names are nearly markers, but count as places: ${someNames(misnamed)}. A marker is named like ` +
        'P01.00.12.30 (part, hours, minutes and seconds up to 59), followed only by flags.',
    );
  }

  return {
    name: entries.name,
    markers,
    elsewhere: mapsSystem ? elsewhere : [],
    ...(unrecorded.length > 0 && { unrecorded }),
    places,
    grids: entries.grids.filter(isHere),
    players: entries.players.filter(isHere),
    parts: partsOf(markers, entries.parts, partOrderOf(entries.markers)),
    data: { ...entries.data },
  };
}
