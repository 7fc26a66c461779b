import type { Config } from '../api/config.js';
import type { Vec3 } from '../api/geometry.js';
import type { System, SystemPlanet } from '../api/system.js';
import type { Sheet } from '../api/world.js';
import { hashJson } from '../storage/cache/hash.js';
import { type Entries, partsOf } from './entries.js';
import { joinMarkers, measure } from './routes.js';
import { SYSTEM_SHEET } from './sheet-names.js';
import type { Slice } from './sheets.js';
import { isAloft, planetAt } from './whereabouts.js';

type Positioned = { position: Vec3 };

/**
 * Collects what the mapped planets' own sheets do not show in its true place. `markers` include those in space, as
 * the main planet's `transform` hooks left them.
 */
export function assembleSystem(entries: Entries, planets: SystemPlanet[], markers = entries.markers): System {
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
    markers: markers.filter((marker) => !mappedAt(marker)),
    segments: joinMarkers(entries.markers).filter(({ from, to }) => !mappedAt(from) || mappedAt(from) !== mappedAt(to)),
    places: entries.places.filter(isOffGround),
    grids: entries.grids.filter(isOffGround),
    players: entries.players.filter(isOffGround),
  };
}

/** The system sheet as templates and outputs see it. Its contents are in the system, and all its distance is flown. */
export function systemSlice({ parts, segments }: System, config: Config): Slice {
  const flights = segments.map((segment) =>
    segment.kind === 'ground' ? { ...segment, kind: 'flight' as const } : segment,
  );
  const sheet: Sheet = {
    name: SYSTEM_SHEET,
    kind: 'overall',
    title: config.title,
    parts,
    chapter: { name: 'all', title: config.title, parts },
    stats: measure(flights, [0, 0, 0]),
    markers: [],
    segments: [],
    earlier: [],
    places: [],
    grids: [],
    players: [],
    data: {},
  };
  return { sheet, settings: config, hashOf: (key) => hashJson(sheet[key as keyof Sheet]) };
}
