import type { Context } from '../../api/context.js';
import type { TextNode } from '../../api/text.js';
import { MAX_SHOWN, type MAX_TYPED, startOf } from './limits.js';
import { plainText } from './tree.js';

const EXCERPT_LENGTH = 40;
const LETTERS_NAMED = 8;
/** For one sheet. A save in another script may have hundreds of such texts. */
const TEXTS_NAMED = 5;

const FONT_ADVICE = 'Put a font that does (.ttf or .otf) in the project folder, and list it: fonts: [MyFont.ttf]';

/** The code is given too, because a terminal may lack the letter as well. */
function letterName(letter: string): string {
  const code = `U+${(letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  return /[\p{C}\p{M}]/u.test(letter) ? code : `${letter} (${code})`;
}

/** Tells the user about one sheet's texts. Each warning says where the text was typed, and quotes its start. */
export class TextWarnings {
  private readonly aboutFonts = new Set<string>();

  constructor(private readonly context: Context) {}

  missingLetters(letters: readonly string[], tree: TextNode, origin: string | undefined): void {
    const more = letters.length > LETTERS_NAMED ? ` and ${letters.length - LETTERS_NAMED} more` : '';
    const names = letters.slice(0, LETTERS_NAMED).map(letterName).join(', ') + more;
    const message = `${subject(tree, origin)} has letters that are drawn as \ufffd, because no font has them: ${names}. ${FONT_ADVICE}`;
    if (this.aboutFonts.size < TEXTS_NAMED) this.aboutFonts.add(message);
    this.context.warn(this.aboutFonts.has(message) ? message : 'More texts have letters that no font has.');
  }

  tooLong(tree: TextNode, origin: string | undefined, limit: typeof MAX_SHOWN | typeof MAX_TYPED): void {
    const what = limit === MAX_SHOWN ? 'a label shows' : 'semap reads';
    this.context.warn(`${subject(tree, origin)} is cut short, because ${what} at most ${limit} characters of a text.`);
  }

  tooHigh(tree: TextNode, origin: string | undefined, pixels: number): void {
    this.context.warn(
      `${subject(tree, origin)} is cut short, because it is over ${pixels} px high. The layer's maxHeight can allow more.`,
    );
  }
}

function subject(tree: TextNode, origin: string | undefined): string {
  const text = plainText(tree);
  const excerpt = text.length > EXCERPT_LENGTH ? `${startOf(text, EXCERPT_LENGTH)}…` : text;
  return origin ? `${origin}: the text "${excerpt}"` : `The text "${excerpt}"`;
}
