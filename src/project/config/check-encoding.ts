import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import type { Mistake } from './mistake.js';

/** Western text has no three accented letters in a row. Read as Windows-1252, other scripts and stray UTF-8 give these. */
const GARBLED = /[\x81-\xffŒœŠšŸŽžƒ]{3,}|[ÃÂ][\x81-\xbf]|[\x81-\x9f]|ƒ.ƒ/;

/** A file in an old code page does not say which. It is read as Windows-1252, unless that gives nonsense. */
export function encodingMistakes(file: string, text: string): Mistake[] {
  const match = GARBLED.exec(text.replace(/(?<=^| )#.*/gm, (comment) => ' '.repeat(comment.length)));
  if (!match) return [];
  const bytes = readFileSync(file);
  const isUtf16 = bytes.includes(0);
  if (isUtf16 || isUtf8(bytes)) return [];
  const message =
    'These letters are in an encoding that semap cannot tell. Save the file as UTF-8 (in Notepad: Save as, Encoding).';
  return [{ at: { start: match.index, end: match.index + match[0].length }, message }];
}
