import type { Config } from '../api/config.js';
import { ConfigError } from '../api/errors.js';
import type { Vec3 } from '../api/geometry.js';
import { length } from '../geometry/vector.js';
import { isSafePath } from '../storage/output/safe-path.js';
import type { Entries, ListedPlanet } from './entries.js';
import { byText } from './order.js';
import { isAloft, planetAt } from './whereabouts.js';
import type { Warn } from './wording.js';

const same = (a: string | undefined, b: string): boolean => a?.trim().toLowerCase() === b.trim().toLowerCase();

function listing(planets: readonly ListedPlanet[]): string {
  const lines = planets.map(({ generator, id, radius, centre }) => {
    const size = `${(radius / 500).toFixed(1)} km across, at ${centre.map(Math.round).join(', ')}`;
    return `\n  planet: { name: ${generator}, id: "${id}" }   # ${size}`;
  });
  return lines.sort().join('');
}

/** The game's star systems put the starting planet at the origin. */
const byDistanceFromOrigin = (a: ListedPlanet, b: ListedPlanet): number =>
  length(a.centre) - length(b.centre) || byText(a.id, b.id);

/** A name for each planet that is also valid as a folder's. Planets of one kind are numbered outwards from the origin. */
export function labelPlanets(planets: readonly ListedPlanet[]): Map<ListedPlanet, string> {
  const taken = new Set<string>();
  return new Map(
    planets.toSorted(byDistanceFromOrigin).map((planet) => {
      const cleaned = planet.generator
        .replace(/[<>:"/\\|?*\p{Cc}]/gu, '_')
        .slice(0, 60)
        .replace(/^[. ]+|[. ]+$/g, '');
      const kind = isSafePath(cleaned) ? cleaned : `Planet_${cleaned}`;
      let label = kind;
      for (let number = 2; taken.has(label.toLowerCase()); number++) label = `${kind}-${number}`;
      taken.add(label.toLowerCase());
      return [planet, label];
    }),
  );
}

function matching(planets: ListedPlanet[], { id, name }: Config['planet'], advice?: string): ListedPlanet[] {
  const labels = labelPlanets(planets);
  const matches = planets.filter(
    (planet) =>
      (id === undefined || planet.id === id.trim()) &&
      (name === undefined ||
        [planet.generator, planet.name, planet.id, labels.get(planet)].some((known) => same(known, name))),
  );
  if (matches.length) return matches;
  const asked = [name !== undefined && `named "${name}"`, id !== undefined && `with the id ${id}`].filter(Boolean);
  throw new ConfigError(`The save has no planet ${asked.join(' ')}. ${advice ?? `It has these:${listing(planets)}`}`);
}

/** The planets that an entry of `planets:` names. A list that was typed without its brackets is one entry with commas. */
function namedBy(entry: string, planets: ListedPlanet[]): ListedPlanet[] {
  const isOneName = planets.some(({ generator, name }) => same(generator, entry) || same(name, entry));
  const names = isOneName ? [entry] : entry.split(',').filter((name) => name.trim());
  const labels = [...labelPlanets(planets).values()].join(', ');
  const advice = `Write "planets: visited", "planets: all", or a list of some of these: [${labels}]`;
  return names.flatMap((name) => matching(planets, { name: name.trim() }, advice));
}

/** The signs that a planet is played on, from the strongest to the weakest. All but the last make it a visited planet. */
function activityOn({ planets, markers, unrecorded, places, players, grids }: Entries): Map<ListedPlanet, number[]> {
  const own = places.filter(({ madeByGame }) => !madeByGame);
  const presence = [
    ...players.filter(({ kind }) => kind === 'last'),
    ...grids.filter(({ owners, madeByGame }) => !madeByGame && owners?.some(({ isPlayer }) => isPlayer)),
  ];
  const isOnGround = ({ position }: { position: Vec3 }): boolean => {
    const planet = planetAt(position, planets);
    return planet !== undefined && !isAloft(position, planet);
  };
  // A track has many points, so any typed marker or place outweighs it. Flying past a planet says less than landing.
  const tracked = markers.filter(({ track }) => track).concat(unrecorded);
  const typed = markers.filter(({ track }) => !track);
  const signs = [typed, own, tracked.filter(isOnGround), presence.filter(isOnGround), presence, tracked, places];
  const counts = new Map(planets.map((planet) => [planet, signs.map(() => 0)]));
  for (const [sign, things] of signs.entries()) {
    for (const { position } of things) {
      const planet = planetAt(position, planets);
      if (planet) (counts.get(planet) as number[])[sign]++;
    }
  }
  return counts;
}

/** A project that maps one planet is told when nothing in the save decides which. */
function reportTie([home, ...others]: ListedPlanet[], warn: Warn): void {
  if (others.some((planet) => same(planet.generator, home.generator))) {
    throw new ConfigError(
      `The GPS points do not show which of ${others.length + 1} planets to map. ` +
        `Put one of these lines in the project file:${listing([home, ...others])}`,
    );
  }
  if (others.length === 0) return;
  const names = [...new Set(others.map((planet) => planet.generator))].sort();
  warn(
    `The GPS points do not show which planet to map, so this is ${home.generator}. ` +
      `To choose, set "planet:" in the project file. The others: ${names.join(', ')}.`,
  );
}

export interface PlanetChoice {
  /** The planets that may be the main one, the best first. The first whose files are found is taken. */
  main: ListedPlanet[];
  /** The planets that `planets:` asks for, which may include the main one. */
  others: ListedPlanet[];
}

/** The planets to map: those that the project names, else those where the players are. The save must have a planet. */
export function choosePlanets(entries: Entries, config: Pick<Config, 'planet' | 'planets'>, warn: Warn): PlanetChoice {
  const { planets } = entries;
  const candidates = matching(planets, config.planet);
  if (candidates.length === 1 && !config.planets) return { main: candidates, others: [] };

  const activity = activityOn(entries);
  const signsOf = (planet: ListedPlanet): number[] => activity.get(planet) as number[];
  const byActivity = (a: ListedPlanet, b: ListedPlanet): number =>
    signsOf(b).reduce((order, count, sign) => order || count - signsOf(a)[sign], 0);
  const ranked = candidates.toSorted((a, b) => byActivity(a, b) || byDistanceFromOrigin(a, b));
  if (!config.planets) {
    reportTie(
      ranked.filter((planet) => byActivity(planet, ranked[0]) === 0),
      warn,
    );
    return { main: [ranked[0]], others: [] };
  }

  const visited = planets.filter((planet) => signsOf(planet).slice(0, -1).some(Boolean));
  const wanted = Array.isArray(config.planets)
    ? config.planets.flatMap((entry) => namedBy(entry, planets))
    : { visited, all: planets }[config.planets];
  // Where no planet has been visited, any that can be drawn will do as the main one.
  const mayStandIn = (planet: ListedPlanet): boolean => visited.length === 0 || wanted.includes(planet);
  return {
    main: ranked.filter((planet, rank) => rank === 0 || mayStandIn(planet)),
    others: [...new Set(wanted)].sort(byDistanceFromOrigin),
  };
}
