import type { PlanetContext, SystemMarker, World } from 'semap/plugin';
import { parseDescription, writeDescription } from '../annotations/description.js';
import type { FromNotes } from '../annotations/marker-label.js';
import type { LabelNote, Notes } from './note.js';
import { showsLabel, Timeline } from './timeline.js';
import { warnOfFirst } from './warnings.js';

/** The marker keeps its anchor and its `[Bot]`, unless the note has its own. */
function relabelled<T extends SystemMarker>(marker: T, { text, where }: LabelNote, markup: string): T & FromNotes {
  const [old, typed] = [parseDescription(marker.description), parseDescription(text)];
  const description = writeDescription({
    ...(typed.anchor ? typed : old),
    bot: old.bot || typed.bot,
    // Markdown would take the sign of ">50 km" for the start of a quotation.
    text: markup === 'markdown' ? typed.text.replace(/^>(?=[^\s>]| +\d)/gm, '\\>') : typed.text,
  });
  const flags = showsLabel(marker.flags) ? marker.flags : [...marker.flags, 'waypoint'];
  return { ...marker, description, markup, flags, notesFile: where.replace(/:\d+$/, '') };
}

function partsOf({ parts, elsewhere }: World): Set<string> {
  const names = new Set(parts.map(({ name }) => name));
  for (const { part, until } of elsewhere) names.add(part).add(until?.part ?? part);
  return names;
}

/**
 * Puts the labels on their markers. It runs once for each planet, and gives the same warnings each time, so that the
 * user sees them once. A marker does not record its note's line, or a line added above would rebuild its sheets.
 */
export function applyNotes(world: World, notes: Notes, context: PlanetContext): World {
  const warnings: string[] = [];
  const known = partsOf(world);
  const isKnown = (part: string, where: string): boolean => {
    const scope = world.elsewhere.length > 0 ? '' : ' on this planet';
    if (!known.has(part))
      warnings.push(`${where}: there is no part ${part}: no marker or recording${scope} belongs to it.`);
    return known.has(part);
  };
  for (const { name, where } of notes.parts) isKnown(name, where);
  const labels = notes.labels.filter(({ marker, where }) => isKnown(marker.part, where));
  const timeline = new Timeline(world, context.planet, new Set(labels.map(({ marker }) => marker.part)));

  function markerFor({ marker: named, where }: LabelNote): SystemMarker | undefined {
    const found = timeline.find(named);
    if (found) return found;
    const { marker, spot } = timeline.add(named) ?? {};
    if (!spot)
      warnings.push(
        `${where}: ${named.name} is left out, because there is no such marker, and ${named.part} has no route to put it on.`,
      );
    else if (!spot.isCovered)
      warnings.push(
        `${where}: the route does not cover the time ${named.name}, so its label is put at ${spot.nearest.name}.`,
      );
    return marker;
  }

  const labelled = new Map<SystemMarker, LabelNote>();
  for (const note of labels) {
    const marker = markerFor(note);
    if (!marker) continue;
    const earlier = labelled.get(marker);
    if (earlier && earlier.text !== note.text)
      warnings.push(
        `${note.where}: ${note.marker.name} already has a label, at ${earlier.where}. This one replaces it.`,
      );
    labelled.set(marker, note);
  }
  warnOfFirst(warnings, 'the notes', context.warn);
  if (labelled.size === 0) return world;
  return timeline.toWorld((marker) => {
    const note = labelled.get(marker);
    return note ? relabelled(marker, note, context.config.markup.notes) : marker;
  });
}
