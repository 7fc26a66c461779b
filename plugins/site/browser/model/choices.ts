import type { Moment, Selection } from './selection.js';
import type { Series } from './site.js';

/** What the viewer has chosen. Parts go by name, so a shared link outlives the next episode. */
export interface Choices {
  /** A part or a chapter. Left out: the whole series. */
  show?: string;
  /** The last part that the viewer wants to know of. */
  until?: string;
  at?: { part: string; seconds: number };
  hidden: readonly string[];
}

/** Choices that name nothing, or something hidden, count as not made. */
export function selectionOf({ parts, chapters }: Series, { show, until, at, hidden }: Choices): Selection {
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
