import type { Config } from '../api/config.js';
import { ConfigError, SemapError } from '../api/errors.js';
import type { Loaded } from '../api/plugin.js';
import { length } from '../geometry/vector.js';
import { parseMarkerName } from './marker-name.js';
import { planetAt } from './whereabouts.js';

type Candidate = NonNullable<Loaded['planets']>[number];

const same = (a: string | undefined, b: string): boolean => a?.trim().toLowerCase() === b.trim().toLowerCase();

function listing(planets: readonly Candidate[]): string {
  const lines = planets.map(({ generator, id, radius, centre }) => {
    const size = `${(radius / 500).toFixed(1)} km across, at ${centre.map(Math.round).join(', ')}`;
    return `\n  planet: { name: ${generator}, id: "${id}" }   # ${size}`;
  });
  return lines.sort().join('');
}

function matching(planets: Candidate[], { id, name }: Config['planet']): Candidate[] {
  const matches = planets.filter(
    (planet) =>
      (id === undefined || planet.id === id.trim()) &&
      (name === undefined || [planet.generator, planet.name, planet.id].some((known) => same(known, name))),
  );
  if (matches.length) return matches;
  const asked = [name !== undefined && `named "${name}"`, id !== undefined && `with the id ${id}`].filter(Boolean);
  throw new ConfigError(`The save has no planet ${asked.join(' ')}. It has these:${listing(planets)}`);
}

/** Those with most markers and, among them, most places. */
function busiest(candidates: Candidate[], planets: Candidate[], loaded: Loaded[]): Candidate[] {
  const counts = new Map(candidates.map((planet) => [planet, { markers: 0, places: 0 }]));
  for (const point of loaded.flatMap((source) => source.points ?? [])) {
    const planet = planetAt(point.position, planets);
    const count = planet && counts.get(planet);
    if (count) count[parseMarkerName(point.name) ? 'markers' : 'places']++;
  }
  const ranked = [...counts].sort(([, a], [, b]) => b.markers - a.markers || b.places - a.places);
  const [, best] = ranked[0];
  return ranked
    .filter(([, count]) => count.markers === best.markers && count.places === best.places)
    .map(([planet]) => planet);
}

/** The planet to map: the one asked for, else the one where the points are. */
export function choosePlanet(loaded: Loaded[], wanted: Config['planet'], warn: (message: string) => void): Candidate {
  const planets = loaded.flatMap((source) => source.planets ?? []);
  if (!planets.length) throw new SemapError('The save has no planet, so there is nothing to map.');
  const candidates = matching(planets, wanted);
  const tied = candidates.length > 1 ? busiest(candidates, planets, loaded) : candidates;
  if (tied.length === 1) return tied[0];

  // The game's star systems put the starting planet at the origin.
  const [home] = tied.toSorted((a, b) => length(a.centre) - length(b.centre) || (a.id < b.id ? -1 : 1));
  if (tied.some((planet) => planet !== home && same(planet.generator, home.generator))) {
    throw new ConfigError(
      `The GPS points do not show which of ${tied.length} planets to map. ` +
        `Put one of these lines in the project file:${listing(tied)}`,
    );
  }
  const others = [...new Set(tied.filter((planet) => planet !== home).map((planet) => planet.generator))].sort();
  warn(
    `The GPS points do not show which planet to map, so this is ${home.generator}. ` +
      `To choose, set "planet:" in the project file. The others: ${others.join(', ')}.`,
  );
  return home;
}
