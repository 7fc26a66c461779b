import { Lexer, Parser } from 'yaml';
import type { Mistake } from './mistake.js';

/** A project file needs about eight levels. Thousands would overflow the stack. */
const DEEPEST = 100;

/** Finds lists and keys that are nested too deeply, with the one stage of the YAML parser that does not recurse. */
export function depthMistake(text: string): Mistake | undefined {
  const parser = new Parser();
  for (const token of new Lexer().lex(text)) {
    const start = parser.offset;
    Array.from(parser.next(token));
    // The stack also holds the document and the value that is being read.
    if (parser.stack.length > DEEPEST + 2)
      return {
        at: { start, end: start + 1 },
        message: `Lists and keys are nested too deeply here. The limit is ${DEEPEST} levels.`,
      };
  }
  return undefined;
}
