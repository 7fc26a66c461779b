import type { Part } from 'semap/plugin';
import { CERTAINTY, type PartNote } from './note.js';

/** For each part, the note that gives its title or its video: the plainest, and of those the last. */
export function chooseNotes(
  notes: readonly PartNote[],
  key: 'title' | 'video',
  warn?: (message: string) => void,
): Map<string, PartNote> {
  const chosen = new Map<string, PartNote>();
  for (const note of notes.filter((each) => each[key])) {
    const earlier = chosen.get(note.name);
    const isGuess = note.certainty === CERTAINTY.plainLine;
    if (earlier && (earlier.certainty > note.certainty || isGuess)) continue;
    if (earlier?.certainty === note.certainty && earlier[key] !== note[key])
      warn?.(`${note.where}: ${note.name} already has a ${key}, at ${earlier.where}. This one replaces it.`);
    chosen.set(note.name, note);
  }
  return chosen;
}

export function titlesAndVideos(notes: readonly PartNote[], warn: (message: string) => void): Part[] {
  return [
    ...[...chooseNotes(notes, 'title', warn).values()].map(({ name, title }) => ({ name, title })),
    ...[...chooseNotes(notes, 'video', warn).values()].map(({ name, video }) => ({ name, video })),
  ];
}
