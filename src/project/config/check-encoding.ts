import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import type { Mistake } from './mistake.js';

/**
 * What other alphabets and stray UTF-8 look like when read as Windows-1252, such as three accented letters in a
 * row.
 */
const GARBLED = /[\x81-\xffŒœŠšŸŽžƒ]{3,}|[ÃÂ][\x81-\xbf]|[\x81-\x9f]|ƒ.ƒ/;

/** Finds garbled letters in a project file that was saved as "ANSI", which does not say what its code page is. */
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
