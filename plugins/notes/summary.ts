import type { Context } from 'semap/plugin';
import { chooseNotes } from './choose-titles.js';
import type { PartNote } from './note.js';
import { readNotesFiles } from './read-files.js';

/** How much was taken from one notes file. */
export interface NotesSummary {
  file: string;
  titles: number;
  labels: number;
  videos: number;
  gps: number;
}

/** For `semap check`. What is said of a part that the series does not have, or replaced later, is not counted. */
export async function summariseNotes(context: Context, parts: ReadonlySet<string>): Promise<NotesSummary[]> {
  const files = await readNotesFiles(context);
  const partNotes = files.flatMap((file) => file.parts).filter(({ name }) => parts.has(name));
  const [titles, videos] = (['title', 'video'] as const).map((key) => new Set(chooseNotes(partNotes, key).values()));
  const labels = new Set(
    new Map(files.flatMap((file) => file.labels.map((note) => [note.marker.name, note]))).values(),
  );
  return files.map((notes) => {
    const countIn = (chosen: Set<PartNote>): number => notes.parts.filter((note) => chosen.has(note)).length;
    return {
      file: notes.file,
      titles: countIn(titles),
      labels: notes.labels.filter((note) => labels.has(note) && parts.has(note.marker.part)).length,
      videos: countIn(videos),
      gps: notes.points.length,
    };
  });
}
