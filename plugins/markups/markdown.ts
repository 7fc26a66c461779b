import type { Nodes } from 'mdast';
import { gfmStrikethroughFromMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { gfmStrikethrough } from 'micromark-extension-gfm-strikethrough';
import { gfmTable } from 'micromark-extension-gfm-table';
import remarkParse from 'remark-parse';
import type { TextNode, TextStyle } from 'semap/plugin';
import { unified } from 'unified';
import { LINK } from './color.js';
import { append, defineMarkup, MAX_DEPTH, type Parsing, text } from './markup.js';

const remark = unified()
  .use(remarkParse)
  .data('micromarkExtensions', [
    gfmTable(),
    // "~5 km, then ~8 km" is not struck out.
    gfmStrikethrough({ singleTilde: false }),
    // In a label, dashes under a line are a rule, and an indent is not code.
    { disable: { null: ['setextUnderline', 'codeIndented', 'definition'] } },
  ])
  .data('fromMarkdownExtensions', [gfmTableFromMarkdown(), gfmStrikethroughFromMarkdown()]);

const HEADING_SIZES = [16, 14];

const code = (value: string): TextNode => ({
  type: 'span',
  style: { font: 'mono' },
  children: [{ type: 'text', value, literal: true }],
});

/** The parser's time grows with the square of the number of these signs, which can open or close something. */
const SIGNS = /[*_~`[\]<>]|[-+.)][ \t]/g;
const MAX_SIGNS = 400;

function parse(source: string, { warnShownAsTyped }: Parsing): TextNode[] {
  if ((source.match(SIGNS)?.length ?? 0) > MAX_SIGNS) {
    warnShownAsTyped(`there are over ${MAX_SIGNS} signs of markup`);
    return [text(source)];
  }
  const typed = ({ position }: Nodes) => source.slice(position?.start.offset, position?.end.offset);

  function convert(node: Nodes, depth: number): TextNode[] {
    if (depth > MAX_DEPTH) {
      warnShownAsTyped('the markup is nested too deeply');
      return [text(typed(node))];
    }
    const inside = (parent: Nodes = node) =>
      'children' in parent
        ? append(
            [],
            parent.children.flatMap((child) => convert(child, depth + 1)),
          )
        : [];
    const span = (style: TextStyle, children = inside()): TextNode[] => [{ type: 'span', style, children }];
    switch (node.type) {
      case 'text': {
        const stray = /(?<!\\)(\*\*|~~)/.exec(typed(node));
        if (stray) warnShownAsTyped(`${stray[0]} has no partner`);
        return [text(node.value)];
      }
      case 'emphasis':
        return span({ italic: true });
      case 'strong':
        return span({ bold: true });
      case 'delete':
        return span({ strike: true });
      case 'link':
        return [{ type: 'span', style: LINK, url: node.url, children: inside() }];
      case 'inlineCode':
        return [code(node.value)];
      case 'code':
        return [{ type: 'paragraph', align: 'left', children: [code(node.value)] }];
      case 'paragraph':
        return [{ type: 'paragraph', children: inside() }];
      case 'heading': {
        const size = HEADING_SIZES[node.depth - 1];
        return [{ type: 'paragraph', children: span({ bold: true, ...(size && { size }) }) }];
      }
      case 'blockquote':
        return [{ type: 'paragraph', left: 3, children: span({ italic: true }) }];
      case 'break':
        return [{ type: 'break' }];
      case 'thematicBreak':
        return [{ type: 'rule' }];
      case 'image': {
        const [, width, height] = /^(\d{0,4})x(\d{0,4})$/.exec(node.title ?? '') ?? [];
        const size = { ...(+width && { width: +width }), ...(+height && { height: +height }) };
        return [{ type: 'image', src: node.url.replaceAll('%20', ' '), ...(node.alt && { alt: node.alt }), ...size }];
      }
      case 'list': {
        const children = node.children.map((item) => ({ type: 'item' as const, children: inside(item) }));
        return [{ type: 'list', ...(node.ordered && { start: node.start ?? 1 }), children }];
      }
      case 'table': {
        const rows = node.children.map((row, line) => ({
          type: 'row' as const,
          children: row.children.map((cell, column) => {
            const align = node.align?.[column];
            const children = line === 0 ? span({ bold: true }, inside(cell)) : inside(cell);
            return { type: 'cell' as const, ...(align && { align }), children };
          }),
        }));
        return [{ type: 'table', children: rows }];
      }
      case 'html':
        if (/^<br ?\/?>$/i.test(node.value)) return [{ type: 'break' }];
        if (/^<!--(?:(?!-->).)*-->$/s.test(node.value)) return [];
        warnShownAsTyped(`${node.value.split('\n')[0].slice(0, 30)} is HTML, which labels do not have`);
        return [text(node.value)];
      default:
        return inside();
    }
  }

  return convert(remark.parse(source), 0);
}

export default defineMarkup('markdown', 'Markdown, with tables and strike-through.', parse);
