import { type Document, isPair, isScalar, visit, type YAMLError } from 'yaml';
import { PATH_KEYS } from './check-meaning.js';
import type { Mistake } from './mistake.js';

const QUOTE_IT = 'If it is meant as text, put the whole value in single quotes.';
const INDENT =
  'Entries of one list or section must start in the same column, and a key needs a colon and a space after it.';

const EXPLANATIONS: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'YAML does not allow tabs at the start of a line. Indent with spaces.',
  MULTIPLE_DOCS: 'A project file holds one project. Remove this "---" line.',
  BLOCK_AS_IMPLICIT_KEY: `A colon and a space start a new key here. ${QUOTE_IT} Otherwise check the next line's indentation.`,
  BAD_SCALAR_START: `A value cannot start with this character. ${QUOTE_IT}`,
  TAG_RESOLVE_FAILED: `A value cannot start with "!". ${QUOTE_IT}`,
  MULTILINE_IMPLICIT_KEY: `This line cannot be read. ${INDENT}`,
};

function backslashMistake(start: number, quoted: string): Mistake {
  const fixed = `'${quoted.slice(1, -1).replaceAll("'", "''")}'`;
  const message = `In double quotes, YAML takes \\ as the start of a code such as \\n. Use single quotes: ${fixed}`;
  return { at: { start, end: start + quoted.length }, message };
}

function commentMistake(start: number, value: string): Mistake {
  const message = `A # starts a comment, so put the value in quotes: '${value.replaceAll("'", "''")}'`;
  return { at: { start, end: start + value.length }, message };
}

const isPathKey = (key: unknown): boolean => isScalar(key) && PATH_KEYS.some((path) => path.at(-1) === key.value);

/**
 * Finds what the parser takes without complaint, but not as it was meant: `"D:\new"` holds a line break, and `Trip
 * #2` a comment.
 */
function misreadings(document: Document, text: string, broken: number[]): Mistake[] {
  const mistakes: Mistake[] = [];
  visit(document, {
    Scalar(_, node, ancestors) {
      if (!node.range) return;
      const [start, end] = node.range;
      const source = text.slice(start, end);
      const cutOff =
        node.type === 'PLAIN' && typeof node.value === 'string' && /^ #\d+\b[^\n,\]}]*/.exec(text.slice(end))?.[0];
      if (cutOff) mistakes.push(commentMistake(start, source + cutOff.trimEnd()));
      if (node.type !== 'QUOTE_DOUBLE') return;
      const isPath =
        /^"([a-z]:|\.\.?|~|%\w+%)\\/i.test(source) || ancestors.some((each) => isPair(each) && isPathKey(each.key));
      if (!(isPath || broken.some((offset) => offset >= start && offset < end))) return;
      const quoted = /^"[^"\n]*"/.exec(source)?.[0];
      if (quoted?.replaceAll('\\\\', '').includes('\\')) mistakes.push(backslashMistake(start, quoted));
    },
    Alias(_, node) {
      if (node.resolve(document) || !node.range) return;
      const message = `A value cannot start with "*". Put it in single quotes: '*${node.source}'`;
      mistakes.push({ at: { start: node.range[0], end: node.range[1] }, message });
    },
  });
  return mistakes;
}

/** The parser can find these too, but it compares every key with every other. */
function repeatedKeys(document: Document): Mistake[] {
  const mistakes: Mistake[] = [];
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key) || !key.range || key.source === '<<') continue;
        const at = { start: key.range[0], end: key.range[1] };
        if (seen.has(key.value)) mistakes.push({ at, message: 'This key is given twice. Remove one of them.' });
        seen.add(key.value);
      }
    },
  });
  return mistakes;
}

export function syntaxMistakes(document: Document, text: string): Mistake[] {
  const errors = [...document.errors, ...document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED')]
    // YAML reserves a leading %, but `%APPDATA%\…` can mean only one thing.
    .filter(({ code, pos }) => code !== 'BAD_SCALAR_START' || text[pos[0]] !== '%');
  // A bare colour between braces takes the closing brace into its comment, and the parser then blames a later line.
  const colours = errors.length ? [...text.matchAll(/(?<=^[^#\n]*\{[^#\n]*: +)#[\da-f]{3,8}\b/gim)] : [];
  if (colours.length) return colours.map((match) => commentMistake(match.index, match[0]));
  const escapes = errors.filter(({ code }) => code === 'BAD_DQ_ESCAPE').map(({ pos }) => pos[0]);
  const mistakes = [...misreadings(document, text, escapes), ...repeatedKeys(document)];
  // A path that ends in \" swallows the lines after it, so what the parser says about them is noise.
  const swallowing = mistakes.find(({ at }) => 'end' in at && text.endsWith('\\"', at.end));
  const limit = swallowing && 'end' in swallowing.at ? swallowing.at.end : Infinity;
  const lineOf = (offset: number): number => text.lastIndexOf('\n', offset - 1);
  const lines = new Set(mistakes.flatMap(({ at }) => ('start' in at ? [lineOf(at.start)] : [])));
  for (const { code, pos, message } of errors) {
    if (pos[0] >= limit || lines.has(lineOf(pos[0]))) continue;
    lines.add(lineOf(pos[0]));
    const hint = /quote|Flow/.test(message) ? '' : ` ${code === 'UNEXPECTED_TOKEN' ? QUOTE_IT : INDENT}`;
    mistakes.push({ at: { start: pos[0], end: pos[1] }, message: EXPLANATIONS[code] ?? `${message}.${hint}` });
  }
  return mistakes;
}
