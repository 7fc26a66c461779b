import type { ClipContext, Owner, PlanetMap } from 'semap/plugin';
import { isOnRoute, Journey, momentOf } from './journey.js';

/** All of an owner's way across one planet in a part. */
export interface Visit extends PlanetMap {
  journey: Journey;
}

export interface Itinerary {
  visits: Visit[];
  /** Undefined while the owner is in space, or on a planet that is not mapped. */
  visitAt(seconds: number): Visit | undefined;
}

/** Works out which planet an owner is on at each second of a part. They stay on one until a marker puts them elsewhere. */
export async function itinerary(home: PlanetMap, context: ClipContext, owner: Owner): Promise<Itinerary> {
  const { sheet } = home.map;
  const away = (sheet.elsewhere ?? []).filter((marker) => marker.owner.id === owner.id && isOnRoute(marker));
  const visits = [home, ...(away.length ? await context.otherPlanets() : [])]
    .map((one) => ({ ...one, journey: new Journey(one.map.sheet, owner, one.planet.centre) }))
    .filter(({ journey }) => journey.legs.length > 0);
  const onGround = new Set(visits.flatMap(({ journey }) => journey.legs.map(({ to }) => `${to.position}`)));
  const changes: { at: number; visit?: Visit }[] = [
    ...away.filter(({ position }) => !onGround.has(`${position}`)).map((marker) => ({ at: momentOf(marker, sheet) })),
    ...visits.flatMap((visit) => visit.journey.legs.map(({ start }) => ({ at: start, visit }))),
  ];
  const moves = changes
    .sort((a, b) => a.at - b.at)
    .filter(({ visit }, i, all) => i === 0 || visit !== all[i - 1].visit);
  return { visits, visitAt: (seconds) => (moves.findLast(({ at }) => at <= seconds) ?? moves[0]).visit };
}
