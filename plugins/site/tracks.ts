import type { Planet, Segment, Sheet, SystemMarker, Vec3 } from 'semap/plugin';
import { chainsOf } from '../paths/chains.js';
import { travelledMetres } from '../paths/straight-line.js';
import type { RouteBase, Stop, Track } from './common/data.js';
import { pathThrough, type SpherePath, spotOf } from './sphere-path.js';

type Step = Segment<SystemMarker>;

/** The second at which a marker is in a part's video. A marker from an earlier part counts as the video's start. */
export function secondsIn(part: string, marker: SystemMarker): number {
  return marker.part === part ? marker.seconds : marker.until?.part === part ? marker.until.seconds : 0;
}

const isJourney = ({ to }: Step): boolean => to.owner.isPlayer && !to.flags.includes('sideTrip');

const isInAir = ({ kind }: Step): boolean => kind === 'flight' || kind === 'missile';

/** Gives a test of whether a position is an end of a step through the air. */
export function flyingTest(segments: readonly Step[]): (position: Vec3) => boolean {
  const ends = new Set(
    segments.filter(isInAir).flatMap(({ from, to }) => [String(from.position), String(to.position)]),
  );
  return (position) => ends.size > 0 && ends.has(String(position));
}

/** The id of the player to follow: a track's first, as in the minimap, or else the one whose route has most steps. */
function leaderOf(segments: readonly Step[]): string | undefined {
  const players = new Map<string, { id: string; rank: number; steps: number }>();
  for (const { to } of segments.filter(isJourney)) {
    const { id } = to.owner;
    const player = players.get(id) ?? { id, rank: to.track?.player ?? Number.MAX_SAFE_INTEGER, steps: 0 };
    player.steps++;
    players.set(id, player);
  }
  return [...players.values()].sort((a, b) => a.rank - b.rank || b.steps - a.steps)[0]?.id;
}

export const markersOf = <End extends SystemMarker>(chain: readonly Segment<End>[]): End[] => [
  chain[0].from,
  ...chain.map(({ to }) => to),
];

/** Gives a function that tells the times, distances and modes of a chain of a part's steps, along the path that draws it. */
export function routesOf(steps: readonly Step[], part: string) {
  const leader = leaderOf(steps);
  const players = new Set(steps.flatMap(({ to }) => to.track?.player ?? []));
  return (chain: readonly Step[], { spread, stretches }: Omit<SpherePath, 'points'>): RouteBase => {
    const { owner, track } = chain[0].to;
    const distances = [0];
    for (const [i, step] of chain.entries()) {
      const counts = isJourney(step) && step.kind === 'ground';
      distances.push(distances[i] + (counts ? travelledMetres(step.from, step.to) : 0));
    }
    const modes = [...new Set(chain.flatMap(({ to }) => to.track?.mode ?? []))].flatMap((mode) =>
      (stretches((step) => chain[step].to.track?.mode === mode) ?? []).map((stretch) => ({ mode, stretch })),
    );
    return {
      times: spread(markersOf(chain).map((marker) => secondsIn(part, marker))),
      distances: spread(distances),
      main: isJourney(chain[0]) && owner.id === leader,
      player: track?.player,
      owner: track && players.size > 1 ? owner.name : undefined,
      untimed: stretches((step) => chain[step].to.track?.cut === true),
      modes: modes.length ? modes : undefined,
    };
  };
}

export function tracksOf({ name, segments }: Sheet, planet: Planet): Track[] {
  const routeOf = routesOf(segments, name);
  return chainsOf(segments).map((chain) => {
    const markers = markersOf(chain);
    // The way between a track's markers is straight. Between typed ones it is curved.
    const path = pathThrough(
      markers.map(({ position }) => position),
      planet,
      chain[0].to.track ? undefined : {},
    );
    return {
      ...routeOf(chain, path),
      points: path.points,
      elevations: path.spread(markers.map(({ elevation }) => elevation)),
      flights: path.stretches((step) => isInAir(chain[step])),
    };
  });
}

const DOTTED = ['waypoint', 'interest', 'label', 'base', 'emplacement'];

export const hasDot = ({ flags, track }: SystemMarker): boolean =>
  track?.death === true || flags.some((flag) => DOTTED.includes(flag));

/** The markers that can be clicked. `texts` has each label's text, by its spot and second. */
export function stopsOf({ name, markers, segments }: Sheet, planet: Planet, texts: Map<string, string>): Stop[] {
  const joined = new Set(segments.flatMap(({ from, to }) => [from.position, to.position]).map(String));
  const isFlying = flyingTest(segments);
  return markers.flatMap((marker) => {
    const at = spotOf(marker.position, planet);
    const seconds = secondsIn(name, marker);
    const text = texts.get(`${at} ${seconds}`);
    if (!text && !hasDot(marker) && joined.has(String(marker.position))) return [];
    const elevation = Math.round(marker.elevation);
    const height = marker.aloft || isFlying(marker.position) ? elevation : undefined;
    return {
      at,
      seconds,
      elevation,
      height,
      text: text ?? (marker.track?.death ? 'Died here' : undefined),
      isUntimed: marker.track?.cut,
    };
  });
}
