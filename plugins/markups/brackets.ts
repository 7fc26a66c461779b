import type { TextNode, TextStyle } from 'semap/plugin';
import { readColor } from './color.js';
import { append, defineMarkup, MAX_DEPTH, type Parsing, text } from './markup.js';

const STYLES = new Map<string, TextStyle>([
  ['b', { bold: true }],
  ['i', { italic: true }],
  ['u', { underline: true }],
  ['s', { strike: true }],
]);

/** What `[…]` stands for, given what is inside. Brackets with no `::` are ordinary punctuation. */
function close(inside: TextNode[], parsing: Parsing): TextNode[] {
  const asTyped = [text('['), ...inside, text(']')];
  const last = inside.at(-1);
  if (last?.type !== 'text' || !last.value.includes('::')) return asTyped;
  const [words, ...names] = last.value.split('::');
  const style: TextStyle = {};
  for (const name of names.map((each) => each.trim())) {
    const color = STYLES.has(name) ? undefined : readColor(name, parsing.colors());
    if (!color && !STYLES.has(name)) {
      parsing.warnShownAsTyped(`::${name} is not b, i, u, s or a colour (name your own under markup: colors:)`);
      return asTyped;
    }
    Object.assign(style, STYLES.get(name) ?? { color });
  }
  return [{ type: 'span', style, children: append(inside.slice(0, -1), [text(words)]) }];
}

export default defineMarkup('brackets', 'Styles after the text, as in [text::b::i::red].', (source, parsing) => {
  const open: TextNode[][] = [[]];
  const add = (nodes: TextNode[]) => append(open[open.length - 1], nodes);
  for (const [typed] of source.matchAll(/[[\]]|[^[\]]+/g)) {
    if (typed === '[' && open.length <= MAX_DEPTH) open.push([]);
    else if (typed === ']' && open.length > 1) add(close(open.splice(-1)[0], parsing));
    else {
      if (typed === '[') parsing.warnShownAsTyped('[ is nested too deeply');
      if (typed === ']') parsing.warnShownAsTyped('] has no [ before it');
      add([text(typed)]);
    }
  }
  while (open.length > 1) {
    parsing.warnShownAsTyped('[ has no ] after it');
    add([text('['), ...open.splice(-1)[0]]);
  }
  return open[0];
});
