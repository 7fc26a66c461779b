import type { Marker, Planet, Segment, Sheet } from 'semap/plugin';
import { chainsOf } from '../paths/chains.js';
import type { Stop, Track } from './common/data.js';
import { chord, pathThrough, spotOf } from './sphere-path.js';

/** When a marker is in a part's video. One from an earlier part is where the video starts. */
export function secondsIn(part: string, marker: Marker): number {
  return marker.part === part ? marker.seconds : marker.until?.part === part ? marker.until.seconds : 0;
}

const isJourney = ({ to }: Segment): boolean => to.owner.isPlayer && !to.flags.includes('sideTrip');

/** The player with the longest route in steps. */
function leaderOf(segments: readonly Segment[]): string | undefined {
  const steps = new Map<string, number>();
  for (const { to } of segments.filter(isJourney)) steps.set(to.owner.id, (steps.get(to.owner.id) ?? 0) + 1);
  return [...steps].sort(([, a], [, b]) => b - a)[0]?.[0];
}

export function tracksOf({ name, segments }: Sheet, planet: Planet): Track[] {
  const leader = leaderOf(segments);
  return chainsOf(segments).map((chain) => {
    const markers = [chain[0].from, ...chain.map(({ to }) => to)];
    const distances = [0];
    for (const [i, step] of chain.entries()) {
      const counts = isJourney(step) && step.kind === 'ground';
      distances.push(distances[i] + (counts ? chord(step.from.position, step.to.position) : 0));
    }
    const positions = markers.map(({ position }) => position);
    const seconds = markers.map((marker) => secondsIn(name, marker));
    const elevations = markers.map(({ elevation }) => elevation);
    const { points, spread } = pathThrough(positions, planet, {});
    return {
      points,
      times: spread(seconds, 1),
      elevations: spread(elevations, 0),
      distances: spread(distances, 1),
      main: isJourney(chain[0]) && chain[0].to.owner.id === leader,
    };
  });
}

const DOTTED = ['waypoint', 'interest', 'label', 'base', 'emplacement'];

/** `texts` has each label's text, by its spot and second. */
export function stopsOf({ name, markers, segments }: Sheet, planet: Planet, texts: Map<string, string>): Stop[] {
  const joined = new Set(segments.flatMap(({ from, to }) => [String(from.position), String(to.position)]));
  return markers.flatMap((marker) => {
    const at = spotOf(marker.position, planet);
    const seconds = secondsIn(name, marker);
    const text = texts.get(`${at} ${seconds}`);
    const shows = text || marker.flags.some((flag) => DOTTED.includes(flag)) || !joined.has(String(marker.position));
    return shows ? { at, seconds, elevation: Math.round(marker.elevation), text } : [];
  });
}
