import type { TextAlign, TextCell, TextItem, TextNode, TextRow, TextStyle } from 'semap/plugin';
import { LINK, readColor } from './color.js';
import { append, type Parsing, text } from './markup.js';

/** `[name=value other=…]` */
export interface Tag {
  value?: string;
  attributes: Map<string, string>;
}

/** Makes the node for a tag, or nothing if the tag's value cannot be used. */
type Build = (tag: Tag, children: TextNode[], parsing: Parsing) => TextNode | undefined;

/** Where Godot's names differ from those of CSS. It has the CSS ones as `web_green` and so on. */
const GODOT_COLORS = { green: '#00ff00', gray: '#bebebe', maroon: '#b03060', purple: '#a020f0' };

const ALIGNS: TextAlign[] = ['left', 'center', 'right', 'fill'];

function color({ value = '' }: Tag, parsing: Parsing): string | undefined {
  const web = /^web[ _]?(green|gr[ae]y|maroon|purple)$/i.exec(value)?.[1].toLowerCase();
  return web ?? readColor(value, { ...GODOT_COLORS, ...parsing.colors() });
}

function number(typed: string | undefined, min: number, max: number): number | undefined {
  return typed && /^\d+(\.\d+)?$/.test(typed) && +typed >= min && +typed <= max ? +typed : undefined;
}

const span =
  (styleOf: (tag: Tag, parsing: Parsing) => TextStyle): Build =>
  (tag, children, parsing) => {
    const style = styleOf(tag, parsing);
    return Object.values(style).includes(undefined) ? undefined : { type: 'span', style, children };
  };

/** Drops a line break just inside a block's tags, which is there only to make the source easy to read. */
function trimmed(children: TextNode[]): TextNode[] {
  const trim = (node: TextNode, i: number) => {
    if (node.type !== 'text') return node;
    const value = i === 0 ? node.value.replace(/^\n/, '') : node.value;
    return { ...node, value: i === children.length - 1 ? value.replace(/\n$/, '') : value };
  };
  return append([], children.map(trim));
}

const aligned =
  (align: TextAlign): Build =>
  (_, children) => ({ type: 'paragraph', align, children: trimmed(children) });

/** Each line is an item. A list within a list belongs to the item before it. */
function items(children: TextNode[]): TextItem[] {
  const lines: TextNode[][] = [[]];
  for (const node of children) {
    if (node.type === 'list' && lines.length > 1 && lines[lines.length - 1].length === 0) lines.pop();
    for (const [i, piece] of (node.type === 'text' ? node.value.split('\n') : [node]).entries()) {
      if (i > 0) lines.push([]);
      const line = lines[lines.length - 1];
      append(line, [typeof piece === 'string' ? text(line.length > 0 ? piece : piece.trimStart()) : piece]);
    }
    if (node.type === 'list') lines.push([]);
  }
  return lines.filter((line) => line.length > 0).map((line) => ({ type: 'item', children: line }));
}

const table: Build = ({ value }, children) => {
  const columns = number(value?.split(',')[0], 1, 100);
  if (!columns) return undefined;
  // Each cell arrives as a paragraph. Loose text gets a cell too, so that it is not lost.
  const cells = children
    .filter((node) => node.type !== 'text' || node.value.trim())
    .map((node): TextCell => ({ type: 'cell', children: [node] }));
  const rows: TextRow[] = [];
  for (let i = 0; i < cells.length; i += Math.floor(columns))
    rows.push({ type: 'row', children: cells.slice(i, i + columns) });
  return { type: 'table', children: rows };
};

const image: Build = ({ value, attributes }, [content]) => {
  const [width, height] = (value?.split('x') ?? [attributes.get('width'), attributes.get('height')]).map((typed) =>
    number(typed, 1, 4096),
  );
  if (content?.type !== 'text' || !content.value.trim() || (value && !width && !height)) return undefined;
  return {
    type: 'image',
    src: content.value.trim().replace(/^res:\/\//, ''),
    ...(width && { width }),
    ...(height && { height }),
  };
};

export const TAGS = new Map<string, Build>([
  ['b', span(() => ({ bold: true }))],
  ['i', span(() => ({ italic: true }))],
  ['u', span(() => ({ underline: true }))],
  ['s', span(() => ({ strike: true }))],
  ['code', span(() => ({ font: 'mono' }))],
  ['color', span((tag, parsing) => ({ color: color(tag, parsing) }))],
  ['font', span(({ value, attributes }) => ({ font: value || attributes.get('name') }))],
  ['font_size', span(({ value }) => ({ size: number(value, 1, 256) }))],
  ['outline_size', span(({ value }) => ({ haloWidth: number(value, 0, 32) }))],
  ['outline_color', span((tag, parsing) => ({ halo: color(tag, parsing) }))],
  ...ALIGNS.map((align) => [align, aligned(align)] as const),
  [
    'p',
    ({ attributes }, children) => {
      const typed = attributes.get('align')?.replace(/^j(ustify)?$/, 'fill');
      const align = ALIGNS.find((each) => each === typed || each[0] === typed);
      return typed && !align ? undefined : { type: 'paragraph', ...(align && { align }), children: trimmed(children) };
    },
  ],
  ['indent', (_, children) => ({ type: 'paragraph', left: 4, children: trimmed(children) })],
  ['ul', (_, children) => ({ type: 'list', children: items(children) })],
  ['ol', (_, children) => ({ type: 'list', start: 1, children: items(children) })],
  ['table', table],
  ['cell', (_, children) => ({ type: 'paragraph', children: trimmed(children) })],
  ['img', image],
  [
    'url',
    ({ value }, children) => ({
      type: 'span',
      style: LINK,
      url: value ?? (children[0]?.type === 'text' ? children[0].value : ''),
      children,
    }),
  ],
]);

/** Tags with no closing tag. */
export const SINGLE_TAGS = new Map<string, TextNode>([
  ['lb', text('[')],
  ['rb', text(']')],
  ['br', { type: 'break' }],
  ['hr', { type: 'rule' }],
]);

/** Tags whose content is not markup. */
export const RAW_TAGS = new Set(['code', 'img']);
