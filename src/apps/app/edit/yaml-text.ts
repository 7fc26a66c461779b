import { isDeepStrictEqual } from 'node:util';
import { Document, isMap, isNode, isScalar, type Node, Pair, parseDocument, Scalar, visit, YAMLMap } from 'yaml';
import { ConfigError } from '../../../api/errors.js';
import { tidy } from '../../../project/config/source.js';

const parse = (text: string): Document => parseDocument(text, { merge: true, logLevel: 'error', intAsBigInt: true });

const pairsOf = ({ contents }: Document): Pair[] => (isMap(contents) ? contents.items : []);

const keyOf = ({ key }: Pair): string => String(isScalar(key) ? key.value : key);

/** Prints lists as `[a, b]` and keys as `{ a: b }`, as the manual does. The library pads both or neither. */
function print(document: Document, indentSeq = true): string {
  const text = document.toString({ lineWidth: 0, verifyAliasOrder: false, indentSeq, singleQuote: null });
  const padding = new Set<number>();
  visit(parse(text), {
    Seq(_, { flow, range }) {
      if (flow && range && text[range[0] + 1] === ' ' && !text.slice(range[0], range[1]).includes('\n'))
        padding.add(range[0] + 1).add(range[1] - 2);
    },
  });
  return text.replace(/ /g, (space, at: number) => (padding.has(at) ? '' : space));
}

/** One top-level key with its value, without the comments above it. */
function printPair(pair: Pair, indentSeq: boolean): string {
  const map = new YAMLMap();
  map.items.push(new Pair(new Scalar(keyOf(pair)), pair.value));
  const document = new Document();
  document.contents = map;
  return print(document, indentSeq);
}

/** The whole lines that a top-level key and its value take. */
function linesOf(text: string, { key, value }: Pair): { start: number; end: number } {
  const [start] = (key as Node).range ?? [0];
  const end = ((isNode(value) ? value : (key as Node)).range ?? [0, 0, 0])[2];
  return { start, end: start + text.slice(start, text.indexOf('\n', end - 1) + 1).trimEnd().length + 1 };
}

/** A new key goes below its example in a comment, such as `# planet: Mars`, or else at the end. */
function withNewKey(text: string, key: string, lines: string): string {
  const example = new RegExp(`^# ?${key}:.*\\n(# {2,}.*\\n)*`, 'm');
  return example.test(text) ? text.replace(example, (found) => found + lines) : `${text.trimEnd()}\n\n${lines}`;
}

/**
 * Applies `change` to a YAML text. Only the top-level keys that it changes are printed anew, with their comments; every
 * other line stays exactly as it was typed.
 */
export function editYaml(typed: string, change: (document: Document) => void): string {
  const text = tidy(typed.endsWith('\n') ? typed : `${typed}\n`);
  const document = parse(text);
  if (document.errors.length || !isMap(document.contents))
    throw new ConfigError('The project file has a mistake. Correct that first, in Notepad or another editor.');
  const indentSeq = !/^- /m.test(text);
  const printed = () => new Map(pairsOf(document).map((pair) => [keyOf(pair), printPair(pair, indentSeq)]));
  const places = pairsOf(document).map((pair) => ({ key: keyOf(pair), ...linesOf(text, pair) }));
  const before = printed();
  change(document);
  const after = printed();
  if (isDeepStrictEqual(before, after)) return typed;

  let result = text;
  for (const { key, start, end } of places.reverse())
    if (after.get(key) !== before.get(key))
      result = result.slice(0, start) + (after.get(key) ?? '') + result.slice(end);
  for (const [key, lines] of after) if (!before.has(key)) result = withNewKey(result, key, lines);

  // A file that is not one key to a line, such as one in braces, is printed anew as a whole.
  const whole = print(document, indentSeq);
  const spliced = parse(result);
  return !spliced.errors.length && isDeepStrictEqual(spliced.toJS(), parse(whole).toJS()) ? result : whole;
}
