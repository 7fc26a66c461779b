import { type Context, definePlugin } from 'semap';
import { applyNotes } from './apply.js';
import { findNotes } from './find-files.js';
import type { Notes } from './note.js';

async function readNotes(context: Context): Promise<Notes> {
  const files: Notes[] = [];
  for (const file of await context.memo('files', findNotes)) {
    // remark is slow to load, and most builds follow a change to the save and not to the notes.
    const read = async ({ readText, warn }: Context) =>
      (await import('./parse.js')).parseNotes(readText(file), file, warn);
    files.push(await context.memo(`file ${file}`, read));
  }
  return {
    parts: files.flatMap(({ parts }) => parts),
    labels: files.flatMap(({ labels }) => labels),
    points: files.flatMap(({ points }) => points),
  };
}

export default definePlugin(
  () => ({
    name: 'notes',
    async load(context) {
      if (context.config.notes.length === 0) return undefined;
      const { parts, points } = await readNotes(context);
      const distinct = new Map(points.map((point) => [`${point.name} ${point.position}`, point]));
      return { parts: parts.map(({ part }) => part), points: [...distinct.values()] };
    },
    async transform(world, context) {
      return context.config.notes.length === 0 ? undefined : applyNotes(world, await readNotes(context), context);
    },
  }),
  {
    description: 'Reads titles, video links, labels and GPS strings from the notes.',
    type: 'object',
    additionalProperties: false,
  },
);
