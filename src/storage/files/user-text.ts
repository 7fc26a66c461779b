import { isUtf8 } from 'node:buffer';
import type { Context } from '../../api/context.js';
import { stripControlCodes } from './control-codes.js';

/** The letters and signs of Windows-1252 beyond ASCII, without its quotes, dashes, bullet, spaces and currency. */
const HIGH = String.raw`[\xa1-\xaa\xac-\xaf\xb1-\xba\xbc-\xffŒœ™]`;

/** What other code pages look like when they are read as Windows-1252, and Western text does not. */
const MISREAD = new RegExp(
  [
    `${HIGH}{3}`,
    `(?<![a-zA-Z0-9])${HIGH}{2}(?![a-zA-Z0-9])`,
    String.raw`[\x81-\x9fƒˆ˜†‡‰¤¦¨¬¯¸ŠšŽžŸ]`,
    String.raw`[ÂÃÐÑŒ][\xa1-\xbf]|[‚‹›]${HIGH}`,
    String.raw`[a-zA-Z][£¥±³¹¼¾¿][a-z\xe0-\xff]|[£¥][a-z\xe0-\xff]`,
  ].join('|'),
);

/**
 * Reads a text file that a user saved, as `context.readText` does. An "ANSI" file does not say which code page it is
 * in, and is read as Western European. If that gives nonsense, as for Russian, Chinese or Japanese, the user is warned.
 * Control codes are left out.
 */
export function readUserText(path: string, context: Pick<Context, 'readText' | 'readFile' | 'warn'>): string {
  const decoded = context.readText(path);
  const text = stripControlCodes(decoded);
  const misread = decoded.search(MISREAD);
  if (misread < 0) return text;
  const bytes = context.readFile(path);
  const isUtf16 = bytes.includes(0) || bytes[0] + bytes[1] === 0xff + 0xfe;
  if (isUtf16 || isUtf8(bytes)) return text;
  const line = decoded.slice(0, misread).split(/\r\n?|\n/).length;
  const remedy = /\.csv$/i.test(path)
    ? 'In Excel, choose Save As, and the type "CSV UTF-8".'
    : 'In Notepad, choose Save As, and set Encoding to UTF-8.';
  context.warn(`${path}:${line}: some letters may have been misread. ${remedy}`);
  return text;
}
