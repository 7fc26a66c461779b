import { whereAt } from './journey.js';
import type { Moment, Selection } from './selection.js';
import type { Planet, Site } from './site.js';

export type ViewName = 'flat' | 'globe' | 'system';

/** What the viewer has chosen. Parts go by name, so that a shared link still works when more are added. */
export interface Choices {
  /** Left out: the flat map. */
  view?: ViewName;
  /** Left out: the first planet. */
  planet?: string;
  /** How many times heights are enlarged on the globe. Left out: 1. */
  relief?: number;
  /** A part or a chapter. Left out: the whole series. */
  show?: string;
  /** The last part that the viewer wants to know of. */
  until?: string;
  at?: { part: string; seconds: number };
  hidden: readonly string[];
}

/** Choices that name nothing, or something hidden, count as not made. */
export function selectionOf({ parts, chapters }: Site, { show, until, at, hidden }: Choices): Selection {
  const indexOf = (name: string | undefined): number => parts.findIndex((part) => part.name === name);
  const limit = indexOf(until) < 0 ? parts.length - 1 : indexOf(until);
  const named = (chapters.find(({ name }) => name === show)?.parts ?? [show])
    .map(indexOf)
    .filter((index) => index >= 0 && index <= limit);
  const [first, last] = named.length ? [named[0], named[named.length - 1]] : [0, limit];
  const part = indexOf(at?.part);
  const moment: Moment | undefined =
    at && part >= first && part <= last ? { part, seconds: Math.min(at.seconds, parts[part].duration) } : undefined;
  return { first, last, limit, moment, hidden };
}

/**
 * Where the chosen parts are played: on `current` if they come there, or else on their first planet. With the time
 * slider set, it is where the player is.
 */
export function homeOf(
  site: Site,
  { first, last, moment }: Selection,
  current?: Planet,
): { planet?: Planet; isInSpace?: boolean } {
  const player = moment && whereAt(site, moment);
  if (player) return { planet: player.planet, isInSpace: !player.planet };
  const parts = site.parts.slice(first, last + 1);
  const visited = parts.flatMap(({ index, routes }) => [
    ...routes.flatMap(({ planet }) => planet ?? []),
    ...site.planets.filter(({ sheets }) => sheets[index].stops.length > 0),
  ]);
  if (visited.length === 0) return { isInSpace: parts.length > 0 };
  return { planet: current && visited.includes(current) ? current : visited[0] };
}

/** Choices that name a part or a time, and no planet or view, open where that is played. */
export function atHome(site: Site, choices: Choices): Choices {
  const home = (choices.show ?? choices.at) ? homeOf(site, selectionOf(site, choices)) : {};
  const view = choices.view ?? (home.isInSpace ? 'system' : undefined);
  return { ...choices, planet: choices.planet ?? home.planet?.name, view };
}
