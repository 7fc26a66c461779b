import type { Vec3 } from '../api/geometry.js';
import type { Planet } from '../api/planet.js';
import type { Marker, Place, SystemMarker, SystemPlace, World } from '../api/world.js';
import { type Entries, partsOf } from './entries.js';
import { resemblesMarker } from './marker-name.js';
import { joinMarkers } from './routes.js';
import { type Ball, isAloft, planetAt } from './whereabouts.js';
import { counted, someNames, type Warn } from './wording.js';

type MappedBall = Ball & Pick<Planet, 'generator' | 'locate'>;

function locatedOn<T extends SystemPlace>(planet: MappedBall, point: T): T & Place {
  const located: T & Place = Object.assign(planet.locate(point.position), point);
  if (isAloft(point.position, planet)) located.aloft = true;
  return located;
}

/** The markers at which a route comes back to a planet, where no line may be drawn from the point at which it left. */
function arrivals(markers: readonly SystemMarker[], isHere: (point: SystemMarker) => boolean): Set<SystemMarker> {
  return new Set(joinMarkers(markers).flatMap(({ from, to }) => (isHere(from) ? [] : [to])));
}

/**
 * The part of the entries that lies on one planet. In a project that maps only this planet, the user is told how many
 * points lie elsewhere, and a route is joined across them.
 */
export function assembleWorld(entries: Entries, planet: MappedBall, warn: Warn, mapsSystem = false): World {
  const planets = [planet, ...entries.planets.filter((other) => other.id !== planet.id)];
  const isHere = ({ position }: { position: Vec3 }): boolean => planetAt(position, planets) === planet;
  const restarts = mapsSystem ? arrivals(entries.markers, isHere) : new Set();
  const markers = entries.markers.filter(isHere).map((marker): Marker => {
    const located = locatedOn(planet, marker);
    if (restarts.has(marker)) located.flags = ['restart', ...marker.flags];
    return located;
  });
  const places = entries.places.filter(isHere).map((place) => locatedOn(planet, place));

  const lost = mapsSystem
    ? 0
    : [...entries.markers, ...entries.places].filter((point) => !point.madeByGame && !isHere(point)).length;
  if (lost) {
    warn(
      `Left out ${counted(lost)} not on ${planet.generator}, but on another planet or in deep space. ` +
        'To map those too, add "planets: visited" to the project file.',
    );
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
    elsewhere: mapsSystem ? entries.markers.filter((marker) => !isHere(marker)) : [],
    places,
    grids: entries.grids.filter(isHere),
    players: entries.players.filter(isHere),
    parts: partsOf(markers, entries.parts),
    data: { ...entries.data },
  };
}
