import { type Context, definePlugin } from 'semap/plugin';
import { applyNotes } from './apply.js';
import { titlesAndVideos } from './choose-titles.js';
import type { Notes } from './note.js';
import { readNotesFiles } from './read-files.js';
import { notOneVideo } from './video-address.js';
import { warnOfFirst } from './warnings.js';

async function readNotes(context: Context): Promise<Notes> {
  const files = await readNotesFiles(context);
  return {
    parts: files.flatMap(({ parts }) => parts),
    labels: files.flatMap(({ labels }) => labels),
    points: files.flatMap(({ points }) => points),
  };
}

/** The project file's videos get the same check as those of the notes. */
function checkProjectVideos({ config, warn }: Context): void {
  for (const [part, address] of Object.entries(config.videos ?? {})) {
    const complaint = notOneVideo(part, address);
    if (complaint) warn(`Under "videos" in the project file, ${complaint}`);
  }
}

export default definePlugin(
  () => ({
    name: 'notes',
    async load(context) {
      checkProjectVideos(context);
      if (context.config.notes.length === 0) return undefined;
      const notes = await readNotes(context);
      const warnings: string[] = [];
      const parts = titlesAndVideos(notes.parts, (message) => warnings.push(message));
      warnOfFirst(warnings, 'titles and videos', context.warn);
      const distinct = new Map(notes.points.map((point) => [`${point.name} ${point.position}`, point]));
      return { parts, points: [...distinct.values()] };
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
