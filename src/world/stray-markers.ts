import type { Marker } from '../api/world.js';
import { length, subtract } from '../geometry/vector.js';

type Warn = (message: string) => void;

/** Metres a second. The game allows ships 100 and jetpacks 110. */
const TOP_SPEED = 120;
/** Metres. Two markers of one second that are closer than this may both be right. */
const FAR_APART = 300;
/** Metres. A cut in the video explains a shorter leg, however little time it takes. */
const LONG_LEG = 1000;
/** Of each kind. A file of broken markers would otherwise give thousands. */
const MOST_WARNINGS = 10;

const distance = (a: Marker, b: Marker): number => length(subtract(a.position, b.position));
const inKilometres = (metres: number): string => `${(metres / 1000).toFixed(1)} km`;
const isRestart = ({ flags }: Marker): boolean => flags.includes('restart');

/** A recorded track has no typed names, and where there is one, typed markers are not joined. */
const isOnRoute = ({ flags, track, offRoute }: Marker): boolean =>
  !track && !offRoute && flags.every((flag) => flag !== 'interest' && flag !== 'label' && flag !== 'sideTrip');

const isReachedByGround = ({ flags }: Marker): boolean =>
  flags.every((flag) => flag !== 'restart' && flag !== 'flight' && flag !== 'missile');

/** A restart or a missile may rightly share its second with a marker that is far away. */
const isSameName = (a: Marker, b: Marker): boolean =>
  a.seconds === b.seconds &&
  a.part === b.part &&
  a.owner.id === b.owner.id &&
  (a.name === b.name || (isReachedByGround(a) && isReachedByGround(b)));

function described({ position, description }: Marker): string {
  const words = description.trim().split('\n')[0].slice(0, 40);
  const [x, y, z] = position.map(Math.round);
  return `X ${x}, Y ${y}, Z ${z}${words && ` ("${words}")`}`;
}

function tell(messages: string[], rest: string, warn: Warn): void {
  for (const message of messages.slice(0, MOST_WARNINGS)) warn(message);
  if (messages.length > MOST_WARNINGS) warn(`${messages.length - MOST_WARNINGS} more ${rest}.`);
}

/** Of route markers with one name, those that lie far from the one that makes the shortest way between its neighbours. */
function findNamesakes(route: readonly Marker[], warn: Warn): Set<Marker> {
  const strays = new Set<Marker>();
  const messages: string[] = [];
  let before: Marker | undefined;
  for (let start = 0, end = 1; start < route.length; start = end++) {
    while (end < route.length && isSameName(route[start], route[end])) end++;
    let best = route[start];
    if (end - start > 1) {
      const neighbours = [
        ...(before?.owner.id === best.owner.id && !isRestart(best) ? [before] : []),
        ...(route[end]?.owner.id === best.owner.id && !isRestart(route[end]) ? [route[end]] : []),
      ];
      const detour = (marker: Marker): number => neighbours.reduce((sum, other) => sum + distance(marker, other), 0);
      const namesakes = route.slice(start, end);
      best = namesakes.reduce((a, b) => (detour(b) < detour(a) ? b : a));
      for (const stray of namesakes.filter((marker) => distance(marker, best) > FAR_APART)) {
        strays.add(stray);
        messages.push(
          `${best.owner.name} has two markers named ${best.name}${stray.name === best.name ? '' : ` and ${stray.name}`}, ` +
            `${inKilometres(distance(stray, best))} apart. The one at ${described(best)} fits the route, so the one ` +
            `at ${described(stray)} is left out. Correct its name in the game.`,
        );
      }
    }
    before = best;
  }
  tell(messages, 'markers are left out because another has their name', warn);
  return strays;
}

/** In metres a second. It is 0 where the time is not known, or the leg is not one on the ground. */
function speedOf(from: Marker, to: Marker): number {
  const left = from.until ?? from;
  if (from.owner.id !== to.owner.id || left.part !== to.part || !isReachedByGround(to)) return 0;
  const metres = distance(from, to);
  return metres < LONG_LEG ? 0 : metres / Math.max(1, to.seconds - left.seconds);
}

/** A time lapse makes every leg too fast. A wrong name makes the route go far out and come back. */
function warnOfSpikes(route: readonly Marker[], warn: Warn): void {
  const messages: string[] = [];
  for (let i = 1; i < route.length - 1; i++) {
    const [before, marker, after] = [route[i - 1], route[i], route[i + 1]];
    if (speedOf(before, marker) <= TOP_SPEED) continue;
    const speed = Math.min(speedOf(before, marker), speedOf(marker, after));
    const [out, back] = [distance(before, marker), distance(marker, after)];
    if (speed <= TOP_SPEED || out + back < 2 * distance(before, after)) continue;
    messages.push(
      `${marker.owner.name}'s marker ${marker.name} is ${inKilometres(out)} from the one before it and ` +
        `${inKilometres(back)} from the next, which would take ${Math.round(speed)} m/s or more. It is drawn, but ` +
        'check its name. If you did jump there, end its name with ^.',
    );
  }
  tell(messages, 'markers would take an impossible speed', warn);
}

/**
 * Finds markers whose names were probably mistyped, among one planet's markers in order of owner and time. Gives the
 * markers without those that share a name with one that fits the route better.
 */
export function withoutStrayMarkers(markers: Marker[], warn: Warn): Marker[] {
  const route = markers.filter(isOnRoute);
  const strays = findNamesakes(route, warn);
  const kept = (list: Marker[]): Marker[] => (strays.size ? list.filter((marker) => !strays.has(marker)) : list);
  warnOfSpikes(kept(route), warn);
  return kept(markers);
}
