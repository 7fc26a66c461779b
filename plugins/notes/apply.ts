import type { Marker, MarkerFlag, MarkerName, PlanetContext, World } from 'semap/plugin';
import { parseDescription, writeDescription } from '../annotations/description.js';
import { positionAt, routeThrough, secondsIn } from './interpolate.js';
import type { LabelNote, Notes } from './note.js';

/** The flags that say how a marker looks. The others shape the route, which notes do not change. */
const LOOKS: MarkerFlag[] = ['interest', 'label', 'base', 'emplacement'];

const labelsItself = (flags: MarkerFlag[]): boolean =>
  flags.some((flag) => ['waypoint', 'interest', 'label'].includes(flag));

/** Of several markers at one time: the one named flags and all, then a player's, then one that had a label. */
function meant(candidates: Marker[], { name, flags }: MarkerName): Marker | undefined {
  const score = (marker: Marker) =>
    (flags.length > 0 && marker.name === name ? 4 : 0) +
    (marker.owner.isPlayer ? 2 : 0) +
    (labelsItself(marker.flags) ? 1 : 0);
  return candidates.toSorted((a, b) => score(b) - score(a))[0];
}

/** The marker keeps its anchor and its `[Bot]`, unless the note has its own. */
function relabelled(marker: Marker, text: string, markup: string): Marker {
  const [old, typed] = [parseDescription(marker.description), parseDescription(text)];
  const description = writeDescription({
    ...(typed.anchor ? typed : old),
    bot: old.bot || typed.bot,
    text: typed.text,
  });
  return {
    ...marker,
    description,
    markup,
    flags: labelsItself(marker.flags) ? marker.flags : [...marker.flags, 'waypoint'],
  };
}

/** A point of interest on the route, so that the route and its length stay as they are. */
function interpolated(
  { marker: named, where }: LabelNote,
  route: Marker[],
  { planet, warn }: PlanetContext,
): Marker | undefined {
  if (route.length === 0) {
    warn(
      `${where}: ${named.name} is left out, because there is no such marker, and ${named.part} has no route to put it on.`,
    );
    return undefined;
  }
  const { position, nearest } = positionAt(route, named, planet);
  if (nearest)
    warn(`${where}: the route does not cover the time ${named.name}, so its label is put at ${nearest.name}.`);
  const flags = named.flags.filter((flag) => LOOKS.includes(flag));
  if (!labelsItself(flags)) flags.unshift('interest');
  const { name, part, seconds } = named;
  return { name, part, seconds, flags, position, description: '', owner: route[0].owner, ...planet.locate(position) };
}

const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** No marker is told where its note was: a line added above it would rebuild its sheets. */
export function applyNotes(world: World, notes: Notes, context: PlanetContext): World {
  const known = new Set(world.parts.map(({ name }) => name));
  const isKnown = (part: string, where: string) => {
    if (!known.has(part))
      context.warn(`${where}: there is no part ${part}: no marker on this planet has a name that starts with it.`);
    return known.has(part);
  };
  for (const { part, where } of notes.parts) isKnown(part.name, where);

  const markers = new Set(world.markers);
  const labelled = new Map<Marker, LabelNote>();
  const parts = new Map<string, { own: Marker[]; route?: Marker[] }>();
  for (const note of notes.labels) {
    const { part: name, seconds } = note.marker;
    if (!isKnown(name, note.where)) continue;
    const part = parts.get(name) ?? { own: world.markers.filter((each) => secondsIn(each, name) !== undefined) };
    parts.set(name, part);
    let marker = meant(
      part.own.filter((each) => each.part === name && each.seconds === seconds),
      note.marker,
    );
    if (!marker) {
      part.route ??= routeThrough(world.markers, name);
      marker = interpolated(note, part.route, context);
      if (!marker) continue;
      part.own.push(marker);
      markers.add(marker);
    }
    const earlier = labelled.get(marker);
    if (earlier)
      context.warn(
        `${note.where}: ${note.marker.name} already has a label, at ${earlier.where}. This one replaces it.`,
      );
    labelled.set(marker, note);
  }
  if (labelled.size === 0) return world;

  const changed = Array.from(markers, (marker) => {
    const note = labelled.get(marker);
    return note ? relabelled(marker, note.text, context.config.markup.notes) : marker;
  });
  changed.sort((a, b) => compare(a.owner.id, b.owner.id) || compare(a.part, b.part) || a.seconds - b.seconds);
  return { ...world, markers: changed };
}
