import type { Config } from '../api/config.js';
import type { Vec3 } from '../api/geometry.js';
import type { System, SystemPlanet } from '../api/system.js';
import type { Segment, Sheet, SystemMarker } from '../api/world.js';
import { hashJson } from '../storage/cache/hash.js';
import { type Entries, partsOf } from './entries.js';
import { joinMarkers, measure } from './routes.js';
import { SYSTEM_SHEET } from './sheet-names.js';
import type { Slice } from './sheets.js';
import { isAloft, planetAt } from './whereabouts.js';

type Positioned = { position: Vec3 };
type Step = Segment<SystemMarker>;

/** The steps that leave a planet, with the climb from the ground before each and the descent after it. */
function flightsAmong(
  steps: Step[],
  leavesPlanet: (step: Step) => boolean,
  isOffGround: (at: Positioned) => boolean,
): Step[] {
  const isKept = steps.map(leavesPlanet);
  const meetAloft = (i: number): boolean => steps[i - 1].to === steps[i].from && isOffGround(steps[i].from);
  for (let i = 1; i < steps.length; i++) isKept[i] ||= isKept[i - 1] && meetAloft(i);
  for (let i = steps.length - 1; i > 0; i--) isKept[i - 1] ||= isKept[i] && meetAloft(i);
  return steps.filter((_, i) => isKept[i]);
}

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
  const leavesPlanet = ({ from, to }: Step): boolean => !mappedAt(from) || mappedAt(from) !== mappedAt(to);
  return {
    name: entries.name,
    planets,
    parts: partsOf(entries.markers, entries.parts),
    markers: markers.filter((marker) => !mappedAt(marker)),
    segments: flightsAmong(joinMarkers(entries.markers), leavesPlanet, isOffGround),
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
