import type { TextNode } from 'semap/plugin';
import { RAW_TAGS, SINGLE_TAGS, TAGS, type Tag } from './bbcode-tags.js';
import { append, defineMarkup, MAX_DEPTH, type Parsing, text } from './markup.js';

interface Open {
  name: string;
  typed: string;
  /** What follows the name. */
  rest: string;
  children: TextNode[];
}

const BLOCKS = new Set(['paragraph', 'list', 'table', 'rule']);

function readTag(rest: string): Tag {
  const unquoted = (value: string) => value.trim().replace(/^(["'])(.*)\1$/, '$2');
  const [first, ...others] = rest.split(/ (?=\w+=)/);
  const attributes = others.map(
    (pair) => [pair.slice(0, pair.indexOf('=')), unquoted(pair.slice(pair.indexOf('=') + 1))] as const,
  );
  return { value: first.startsWith('=') ? unquoted(first.slice(1)) : undefined, attributes: new Map(attributes) };
}

function parse(source: string, parsing: Parsing): TextNode[] {
  const open: Open[] = [{ name: '', typed: '', rest: '', children: [] }];
  const top = () => open[open.length - 1];
  const add = (nodes: TextNode[]) => append(top().children, nodes);
  const asTyped = (typed: string, problem: string) => {
    parsing.warnShownAsTyped(`${typed} ${problem}`);
    return add([text(typed)]);
  };
  const abandon = () => {
    const [{ name, typed, children }] = open.splice(-1);
    append(asTyped(typed, `has no [/${name}] after it`), children);
  };
  const close = (name: string, closing: string) => {
    while (top().name !== name) abandon();
    const [{ typed, rest, children }] = open.splice(-1);
    const node = TAGS.get(name)?.(readTag(rest), children, parsing);
    if (node) add([node]);
    else append(asTyped(typed, 'lacks a value that it can use'), [...children, text(closing)]);
  };

  // Searching the rest of the text again for each such tag would take time by the square of its length.
  const neverClosed = new Set<string>();
  const token = /\[(\/?)([a-z_]+)([= ][^[\]]*)?\]|\[|[^[]+/giy;
  for (let match = token.exec(source); match; match = token.exec(source)) {
    const [typed, slash, typedName, rest = ''] = match;
    const name = typedName?.toLowerCase();
    const single = SINGLE_TAGS.get(name);
    // A block ends its own line, so a line break after it would leave an empty one.
    if (!name) add([text(BLOCKS.has(top().children.at(-1)?.type ?? '') ? typed.replace(/^\n/, '') : typed)]);
    else if (single && !slash) add([single]);
    else if (!TAGS.has(name)) asTyped(typed, 'is not a tag that semap knows');
    else if (slash && open.some((tag) => tag.name === name)) close(name, typed);
    else if (slash) asTyped(typed, `has no [${name}] before it`);
    else if (open.length > MAX_DEPTH) asTyped(typed, 'is nested too deeply');
    else {
      const isRaw = RAW_TAGS.has(name) && !neverClosed.has(name);
      const length = isRaw ? source.slice(token.lastIndex).search(new RegExp(`\\[/${name}]`, 'i')) : 0;
      if (length < 0) neverClosed.add(name);
      const value = source.slice(token.lastIndex, token.lastIndex + Math.max(0, length));
      open.push({ name, typed, rest, children: value ? [{ type: 'text', value, literal: true }] : [] });
      token.lastIndex += value.length;
    }
  }
  while (open.length > 1) abandon();
  return open[0].children;
}

export default defineMarkup('bbcode', 'Tags as in Godot, such as [b]…[/b] and [color=red]…[/color].', parse);
