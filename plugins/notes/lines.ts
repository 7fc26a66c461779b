import type { Reporter } from './note.js';

/** A line of a notes file that is not blank. */
export interface Line {
  /** From 1. */
  number: number;
  /** The whole line, without the `>` of a quotation. */
  text: string;
  blanksBefore: number;
  /** The column of its first character. A tab is four. */
  indent: number;
  /** `other` is any bullet, number or symbol that Markdown does not take for a list's. */
  bullet?: 'markdown' | 'other';
  /** The column at which the text after a Markdown bullet starts. */
  contentColumn: number;
  /** The level and the text of a heading. */
  heading?: { level: number; text: string };
  /** What follows the indent, the bullet or the `#`. */
  body: string;
  isCode: boolean;
}

/** Bullets, times and parts' names are looked for in this many characters, so that a very long line costs no more. */
export const HEAD_LENGTH = 400;

/** Any symbol but those that start emphasis, a link, a quotation, a comment, a table or a heading. */
const SYMBOL = String.raw`[^\p{L}\p{N}\s*_\x60[("'“„‘«~/|<#\\]|~(?!~)|\*(?=\s)|\\[-*+>]`;
const TICK_BOX = String.raw`\\?\[[ x]?\\?\]`;
/** Word's second level has the letter o for a bullet. */
const NUMBERING = String.raw`o(?=\s)|\(?(?:\d{1,3}|[a-z]|[ivx]{2,4})\\?[.)](?=\s|P\d)`;
const BULLETS = new RegExp(String.raw`^(?:\s|${SYMBOL}|${TICK_BOX}|${NUMBERING})*`, 'iu');

const MARKDOWN_BULLET = /^[ \t]*(?:[-*+]|\d{1,9}[.)])(?:[ \t]{1,4}|$)/;
const QUOTATION = /^(?: {0,3}>(?: |$)){1,10}/;
/** With no space after it, a single `#` is more often a hashtag or a number, unless a part's name and words follow. */
const HEADING = /^\s*(?:((?:\\?#){1,6})(?:\s+|$)|(#{2,6})(?!#)|(#)(?=\p{L}{1,9}\.? ?\d[^#]*\s[^#]+$))/u;
const CODE_FENCE = /^\s*(`{3,}(?=[^`]*$)|~{3,})/;

const widthOf = (start: string): number => start.replace(/\t/g, '    ').length;
const withoutBullets = (text: string): string =>
  text.slice(BULLETS.exec(text.slice(0, HEAD_LENGTH))?.[0].length).trim();

/** Google Docs ends a heading with an id such as `{#p01-landfall}`. */
function headingOf(level: number, typed: string): Line['heading'] {
  const text = typed.trim();
  const end = text.slice(-HEAD_LENGTH).match(/(?: #+)?(?:\\?\{\\?#[^\s{}]*\})?(?: #+)?$/)?.[0] ?? '';
  return { level, text: text.slice(0, text.length - end.length).trim() };
}

function toLine(text: string, number: number, blanksBefore: number): Line {
  const head = text.slice(0, HEAD_LENGTH);
  const indent = widthOf(head.slice(0, head.length - head.trimStart().length));
  const hashes = HEADING.exec(head);
  const heading = hashes ? headingOf(hashes[0].split('#').length - 1, text.slice(hashes[0].length)) : undefined;
  const body = withoutBullets(heading?.text ?? text);
  const markdown = MARKDOWN_BULLET.exec(head)?.[0];
  const hasBullet = !heading && body.length < text.trim().length;
  const bullet = markdown ? 'markdown' : hasBullet ? 'other' : undefined;
  const contentColumn = markdown ? widthOf(markdown) : indent + 1;
  return { number, text, blanksBefore, indent, bullet, contentColumn, heading, body, isCode: false };
}

/** Removes HTML comments and keeps their line breaks. One that starts inside a line ends with its paragraph at most. */
function withoutComments(source: string, reporter: Reporter): string {
  let [result, done, close, paragraphEnd] = ['', 0, 0, 0];
  for (let open = source.indexOf('<!--'); open >= 0; open = source.indexOf('<!--', Math.max(done, open + 4))) {
    const following = (text: string): number => (source.indexOf(text, open + 2) + 1 || source.length + 1) - 1;
    if (close <= open) close = following('-->');
    if (paragraphEnd <= open) paragraphEnd = following('\n\n');
    const startsLine = /(?:^|\n)[ \t>*+-]*$/.test(source.slice(Math.max(0, open - 20), open));
    const isOpenEnded = close === source.length;
    if (!startsLine && (isOpenEnded || close > paragraphEnd)) continue;
    if (isOpenEnded) {
      const line = source.slice(0, open).split('\n').length;
      reporter.warn(line, 'this comment is never closed, so the rest of the file is not read. End it with -->.');
    }
    result += source.slice(done, open) + source.slice(open, close).replace(/[^\n]+/g, '');
    done = close + 3;
  }
  return result + source.slice(done);
}

/** Marks the lines of code blocks. A fence that is never closed starts none. */
function markCode(lines: Line[]): void {
  let open: { index: number; fence: string } | undefined;
  lines.forEach(({ text }, index) => {
    const fence = CODE_FENCE.exec(text.slice(0, HEAD_LENGTH))?.[1];
    if (!fence) return;
    if (!open) open = { index, fence };
    else if (fence.startsWith(open.fence)) {
      for (let i = open.index; i <= index; i++) Object.assign(lines[i], { isCode: true, heading: undefined });
      open = undefined;
    }
  });
}

/** A line with `===` or `---` below it is a heading too. */
export function markUnderlinedHeadings(lines: readonly Line[]): void {
  for (let i = 1; i < lines.length; i++) {
    const [line, below] = [lines[i - 1], lines[i]];
    const isUnderline = below.number === line.number + 1 && /^ {0,3}(?:=+|-{2,})$/.test(below.text.trimEnd());
    if (isUnderline && !line.isCode && !line.heading && line.bullet !== 'markdown' && line.indent < 2)
      line.heading = headingOf(below.text.includes('=') ? 1 : 2, line.text);
  }
}

/** Splits a file into lines, whichever program wrote it, and leaves out comments. */
export function readLines(source: string, reporter: Reporter): Line[] {
  const tidied = source
    .replace(/\r{1,2}\n|\r/g, '\n')
    .replace(/[\u00a0\u2000-\u200a\u202f]/g, ' ')
    .replace(/[\ufeff\u200b]/g, '');
  const lines: Line[] = [];
  let blanks = 0;
  withoutComments(tidied, reporter)
    .split('\n')
    .forEach((typed, index) => {
      // Word's line and page breaks start a new line, which Notepad does not count.
      for (const piece of typed.split(/[\v\f\u2028\u2029]/)) {
        const text = piece.replace(QUOTATION, '');
        if (text.trim() === '') blanks++;
        else {
          lines.push(toLine(text, index + 1, blanks));
          blanks = 0;
        }
      }
    });
  markCode(lines);
  return lines;
}
