import type { TextNode } from 'semap/plugin';
import { append, defineMarkup, MAX_DEPTH, text } from './markup.js';

const TOKEN = /\|c([\da-fA-F]{2})([\da-fA-F]{6})|\|T([^|]+?)(?::(\d{1,4})(?::(\d{1,4}))?)?\|t|\|[|a-zA-Z]?|[^|]+/g;

export default defineMarkup(
  'pipes',
  'Escapes as in game UIs: |cAARRGGBB … |r, |Tpath:w:h|t and ||.',
  (source, { warnShownAsTyped }) => {
    const open = [{ typed: '', color: '', children: [] as TextNode[] }];
    const add = (...nodes: TextNode[]) => append(open[open.length - 1].children, nodes);
    for (const [typed, alpha, rgb, src, width, height] of source.matchAll(TOKEN)) {
      if (rgb && open.length <= MAX_DEPTH) open.push({ typed, color: `#${rgb}${alpha}`.toLowerCase(), children: [] });
      else if (src) add({ type: 'image', src, ...(+width && { width: +width }), ...(+height && { height: +height }) });
      else if (typed === '||') add(text('|'));
      else if (typed === '|n') add({ type: 'break' });
      else if (typed === '|r' && open.length > 1) {
        const [{ color, children }] = open.splice(-1);
        add({ type: 'span', style: { color }, children });
      } else {
        if (typed === '|r') warnShownAsTyped('|r has no |c before it');
        else if (typed[0] === '|') warnShownAsTyped(`${typed} is not a complete tag (type || for a bar)`);
        add(text(typed));
      }
    }
    while (open.length > 1) {
      const [{ typed, children }] = open.splice(-1);
      warnShownAsTyped(`${typed} has no |r after it`);
      append(add(text(typed)), children);
    }
    return open[0].children;
  },
);
