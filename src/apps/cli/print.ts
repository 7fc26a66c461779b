import { isAbsolute, relative } from 'node:path';
import { styleText } from 'node:util';
import { SemapError } from '../../api/errors.js';

type Style = 'red' | 'yellow' | 'green' | 'dim';

export function styled(style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  return stream.isTTY && stream.hasColors() ? styleText(style, text) : text;
}

/** Removes control codes, with which a name from a save or a mod could give the terminal commands. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '');

/** A path from the working directory, if it lies inside it. */
export function shortPath(path: string): string {
  const inside = relative('.', path);
  return !inside || inside.startsWith('..') || isAbsolute(inside) ? path : inside;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function printWarnings(warnings: Iterable<string>): void {
  for (const warning of warnings)
    console.error(`${styled('yellow', 'Warning:', process.stderr)} ${printable(warning)}`);
}

/** Prints an error. It has a stack trace only if it is semap's own fault, which the user cannot put right. */
export function printError(error: unknown): void {
  const text = error instanceof SemapError ? error.message : ((error as Error | undefined)?.stack ?? String(error));
  // Editors and terminals link a file:line:column only at the start of a line.
  const lead = /^.+:\d+:\d+: /.test(text) ? '' : `${styled('red', 'Error:', process.stderr)} `;
  console.error(lead + printable(text));
  if (process.env.SEMAP_DEBUG && error instanceof SemapError) console.error(error.cause ?? error.stack);
}
