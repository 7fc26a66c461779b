import { isAbsolute, relative } from 'node:path';
import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  parseDocument,
  visit,
  type YAMLMap,
} from 'yaml';
import { ConfigError } from '../../api/errors.js';
import { depthMistake } from './check-depth.js';
import { encodingMistakes } from './check-encoding.js';
import { syntaxMistakes } from './check-syntax.js';
import type { Typed } from './coerce.js';
import { isRecord, type Mistake, type Path } from './mistake.js';

/**
 * Repairs the line ends, no-break spaces, dashes and code fences of pasted text. Nothing moves to another line or
 * column.
 */
export function tidy(text: string): string {
  return text
    .replace(/\r{1,2}\n|\r/g, '\n')
    .replace(/^[ \u00a0-]+|:\u00a0+|\u00a0+$/gm, (run) => run.replaceAll('\u00a0', ' '))
    .replace(/^( *)[–—](?= )/gm, '$1-')
    .replace(/^```/gm, '###');
}

const MOST_MISTAKES = 25;
/** Characters of a line that are shown on each side of a mistake. */
const REACH = 100;

/** Shortens a message that quotes a very long value. */
const cut = (message: string): string =>
  message.length > 1000 ? `${message.slice(0, 500)}…${message.slice(-300)}` : message;

/** A line, or the piece of it around `column`, with `length` characters marked below. */
function underlined(line: string, column: number, length: number): string {
  const [from, to] = [Math.max(0, column - REACH), column + REACH];
  const start = from > 0 ? '…' : '';
  const shown = start + line.slice(from, to).replaceAll('\t', ' ') + (line.length > to ? '…' : '');
  const marks = '^'.repeat(Math.max(1, Math.min(length, REACH, line.length - column)));
  return `    ${shown}\n    ${' '.repeat(start.length + column - from)}${marks}`;
}

/** A parsed project file that can point at the line and column of any value. */
export class Source {
  private readonly text: string;
  private readonly document: Document;
  /** Each map's entries by key, since every value of the file is looked up once. */
  private readonly pairs = new Map<YAMLMap, Map<string, Pair>>();

  constructor(
    private readonly file: string,
    text: string,
  ) {
    this.text = tidy(text);
    const tooDeep = depthMistake(this.text);
    if (tooDeep) throw this.error([tooDeep]);
    this.document = parseDocument(this.text, {
      prettyErrors: false,
      merge: true,
      logLevel: 'error',
      stringKeys: true,
      uniqueKeys: false,
    });
    visit(this.document, {
      Scalar(_, node) {
        // The game's ids have 64 bits, which a number would round.
        if (/^-?\d+$/.test(node.source ?? '') && !Number.isSafeInteger(node.value)) node.value = node.source;
      },
    });
  }

  /** The file's keys and values. Throws if it is not YAML. */
  data(): Record<string, unknown> {
    const mistakes = [...encodingMistakes(this.file, this.text), ...syntaxMistakes(this.document, this.text)];
    if (mistakes.length) throw this.error(mistakes);
    let data: unknown;
    try {
      data = this.document.toJS() ?? {};
      JSON.stringify(data);
    } catch {
      throw this.error([{ at: [], message: 'The aliases (*name) in this file hold themselves, or are too many.' }]);
    }
    if (isRecord(data)) return data;
    throw this.error([
      { at: [], message: 'A project file is made of lines such as "save: My World", with a space after the colon.' },
    ]);
  }

  /** A value as it was typed. For `color: #ff0000`, which YAML takes as empty, that is the comment. */
  readonly typed: Typed = (path) => {
    const { node, found } = this.find(path);
    if (!found || !isScalar(node)) return undefined;
    if (node.value !== null) return node.source;
    return /^ *(#[\da-f]{3,8})\b/i.exec(this.text.slice(node.range?.[0]))?.[1];
  };

  /** One error for all the mistakes, in the order of the file. */
  error(mistakes: readonly Mistake[]): ConfigError {
    const nearby = relative('.', this.file);
    const name = nearby.startsWith('..') || isAbsolute(nearby) ? this.file : nearby;
    const placed = mistakes
      .slice(0, 10 * MOST_MISTAKES)
      .map((mistake) => ({ ...this.range(mistake), message: mistake.message }))
      .sort((a, b) => a.start - b.start);
    const reports = placed.slice(0, MOST_MISTAKES).map(({ start, end, message }) => {
      const before = this.text.slice(0, start).split('\n');
      const column = (before.at(-1) as string).length;
      const line = this.text.slice(start - column).split('\n', 1)[0];
      return `${name}:${before.length}:${column + 1}: ${cut(message)}\n${underlined(line, column, end - start)}`;
    });
    const rest = mistakes.length > MOST_MISTAKES ? [`There are ${mistakes.length - MOST_MISTAKES} more mistakes.`] : [];
    return new ConfigError([...new Set(reports), ...rest].join('\n'));
  }

  private range({ at, onKey }: Mistake): { start: number; end: number } {
    if ('start' in at) return at;
    const { node, key, found } = this.find(at);
    const isEmpty = !node?.range || node.range[0] === node.range[1];
    const [start, end] = (((onKey && found) || isEmpty) && key ? key : node)?.range ?? [0, 0];
    return { start, end };
  }

  private pairsOf(map: YAMLMap): Map<string, Pair> {
    const pairs = this.pairs.get(map) ?? new Map(map.items.map((pair) => [String(pair.key), pair]));
    this.pairs.set(map, pairs);
    return pairs;
  }

  /** The node at a path, or else the last one on the way there. */
  private find(path: Path): { node?: Node; key?: Node; found: boolean } {
    let node = this.document.contents ?? undefined;
    let key: Node | undefined;
    for (const step of path) {
      const parent = isAlias(node) ? node.resolve(this.document) : node;
      const pair = isMap(parent) ? this.pairsOf(parent).get(String(step)) : undefined;
      const next = isSeq(parent) ? parent.items[Number(step)] : pair?.value;
      if (!pair && !isNode(next)) return { node, key, found: false };
      key = pair?.key as Node | undefined;
      node = isNode(next) ? next : undefined;
    }
    return { node, key, found: true };
  }
}
