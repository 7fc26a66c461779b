import type { Vec3 } from '../api/geometry.js';
import type { System, SystemPlanet } from '../api/system.js';
import { type Entries, partsOf } from './entries.js';
import { joinMarkers } from './routes.js';
import { isAloft, planetAt } from './whereabouts.js';

type Positioned = { position: Vec3 };

/** Collects what the mapped planets' own sheets do not show in its true place. */
export function assembleSystem(entries: Entries, planets: SystemPlanet[]): System {
  const mappedAt = ({ position }: Positioned): SystemPlanet | undefined => {
    const planet = planetAt(position, planets);
    return planet?.sheet === undefined ? undefined : planet;
  };
  const isOffGround = (thing: Positioned): boolean => {
    const planet = mappedAt(thing);
    return !planet || isAloft(thing.position, planet);
  };
  return {
    name: entries.name,
    planets,
    parts: partsOf(entries.markers, entries.parts),
    markers: entries.markers.filter((marker) => !mappedAt(marker)),
    segments: joinMarkers(entries.markers).filter(({ from, to }) => !mappedAt(from) || mappedAt(from) !== mappedAt(to)),
    places: entries.places.filter(isOffGround),
    grids: entries.grids.filter(isOffGround),
    players: entries.players.filter(isOffGround),
  };
}
