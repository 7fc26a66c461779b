import { isUtf8 } from 'node:buffer';
import { type Context, definePlugin } from 'semap/plugin';
import { applyNotes } from './apply.js';
import { findNotes } from './find-files.js';
import type { Notes } from './note.js';

/** "ANSI" is a different code page in each part of the world, and the file does not say which. */
function checkEncoding(file: string, source: string, { readFile, warn }: Context): void {
  const garbled = source.search(/[¡-ÿ]{3}|[ÂÃÐÑ][¡-¿]/);
  if (garbled < 0) return;
  const bytes = readFile(file);
  const isUtf16 = bytes.includes(0);
  if (isUtf16 || isUtf8(bytes)) return;
  const line = source.slice(0, garbled).split('\n').length;
  warn(`${file}:${line}: some letters may have been misread. In Notepad, choose Save As, and set Encoding to UTF-8.`);
}

async function readOne(file: string, context: Context): Promise<Notes> {
  const source = context.readText(file);
  checkEncoding(file, source, context);
  // remark is slow to load, and most builds follow a change to the save and not to the notes.
  const { parseNotes } = await import('./parse.js');
  return parseNotes(source, file, context.warn);
}

async function readNotes(context: Context): Promise<Notes> {
  const files: Notes[] = [];
  for (const file of await context.memo('files', findNotes)) {
    files.push(await context.memo(`file ${file}`, (own) => readOne(file, own)));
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
