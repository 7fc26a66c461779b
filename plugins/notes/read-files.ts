import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Context, readUserText, SemapError } from 'semap/plugin';
import { findNotes } from './find-files.js';
import type { Notes } from './note.js';

/** Of one file. A series of 1,000 episodes with a long script for each comes near neither. */
const MOST_MEGABYTES = 20;
const MOST_LINES = 500_000;

/** How documents that are not plain text begin. */
const DOCUMENT = /^(?:PK[^\w\s]|\{\\rtf|%PDF-|ÐÏ.à)/;

function hasTooManyLines(source: string): boolean {
  const lineEnds = /\r{0,2}\n|[\r\v\f\u2028\u2029]/g;
  for (let count = 0; count <= MOST_LINES; count++) if (!lineEnds.test(source)) return false;
  return true;
}

async function readOne(file: string, context: Context): Promise<Notes> {
  const tooLarge = (limit: string): SemapError =>
    new SemapError(`${file} is too large for notes: the limit is ${limit}. Check the pattern under "notes".`);
  if (statSync(resolve(context.config.root, file)).size > MOST_MEGABYTES * 1e6) throw tooLarge(`${MOST_MEGABYTES} MB`);
  const raw = context.readText(file);
  if (DOCUMENT.test(raw) || raw.slice(0, 200).split('\0').length > 20) {
    const advice = 'In Word, choose Save As, and the type Plain Text.';
    context.warn(`${file}:1: this is not plain text, so it is not read. ${advice}`);
    return { parts: [], labels: [], points: [] };
  }
  if (hasTooManyLines(raw)) throw tooLarge(`${MOST_LINES.toLocaleString('en')} lines`);
  // Word's line and page breaks are control codes, which would be left out.
  const source = readUserText(file, { ...context, readText: () => raw.replace(/[\v\f]/g, '\u2028') });
  // The parser is slow to load, and most builds follow a change to the save and not to the notes.
  const { parseNotes } = await import('./parse.js');
  return parseNotes(source, file, context.warn);
}

/** What each of the project's notes files says. A file is parsed again only when it has changed. */
export async function readNotesFiles(context: Context): Promise<(Notes & { file: string })[]> {
  const files: (Notes & { file: string })[] = [];
  for (const file of await context.memo('files', findNotes))
    files.push({ file, ...(await context.memo(`file ${file}`, (own) => readOne(file, own))) });
  return files;
}
