import type { Owner, SystemMarker } from '../../api/world.js';
import type { Entries } from '../entries.js';
import { sortByOwnerAndTime } from '../order.js';
import type { Track } from './load-track.js';
import { trackMarkers } from './track-markers.js';

/** A track has names alone. One that the save knows is that player, so that their markers and track are one route. */
function ownersByName({ markers, places, players }: Entries): (name: string) => Owner {
  const known = new Map<string, Owner>();
  for (const things of [markers, players, places]) {
    for (const { owner } of things)
      if (owner.isPlayer && !known.has(owner.name.trim())) known.set(owner.name.trim(), owner);
  }
  return (name) => known.get(name) ?? { id: `track ${name}`, name, isPlayer: true };
}

/** Takes the typed markers off the route in each part where their owner has a track. Side trips still branch off it. */
function besideTrack(typed: readonly SystemMarker[], tracked: readonly SystemMarker[]): SystemMarker[] {
  if (typed.length === 0) return [];
  const parts = new Map<string, Set<string>>();
  for (const { owner, part, description } of tracked) {
    if (!description) parts.set(owner.id, (parts.get(owner.id) ?? new Set<string>()).add(part));
  }
  return typed.map((marker) =>
    parts.get(marker.owner.id)?.has(marker.part) && !marker.flags.includes('sideTrip')
      ? { ...marker, offRoute: true }
      : marker,
  );
}

/** Joins the track to what the sources loaded, as markers like any others. */
export function addTrack(entries: Entries, track: Track): Entries {
  const { spans, parts } = track.timeline(entries.markers.length > 0);
  const all = trackMarkers(track.sittings, spans, ownersByName(entries));
  const tracked = all.filter(({ part }) => part !== '');
  const markers = besideTrack(entries.markers, tracked).concat(tracked);
  return {
    ...entries,
    markers: sortByOwnerAndTime(markers),
    unrecorded: all.filter(({ part }) => part === ''),
    parts: [...parts, ...entries.parts],
  };
}
