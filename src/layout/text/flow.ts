import type { TextAlign, TextNode, TextStyle } from '../../api/text.js';
import {
  ASCENT,
  heightOf,
  type Line,
  measure,
  moved,
  resolveStyle,
  stackLines,
  type TextResources,
  widthOf,
} from './line.js';
import { type Run, wrap } from './wrap.js';

/** The style, alignment and width that a node inherits from its parent. */
export interface Inherited {
  style: TextStyle;
  align?: TextAlign;
  maxWidth: number;
}

type Of<Type> = Extract<TextNode, { type: Type }>;

/** Pixels before the scale. A picture given no size is at most this high, so that a screenshot does not hide the map. */
const PICTURE_HEIGHT = 64;

/** Shares of the font's size. */
const RULE_HEIGHT = 0.42;
const COLUMN_GAP = 0.7;

function paragraph(node: Of<'paragraph'>, { style, align, maxWidth }: Inherited, resources: TextResources): Line[] {
  const space = node.left || node.right ? measure(' ', resolveStyle(style, resources)) : 0;
  const left = (node.left ?? 0) * space;
  const right = (node.right ?? 0) * space;
  const inner = { style, align: node.align ?? align, maxWidth: maxWidth - left - right };
  const lines = flow(node.children.length > 0 ? node.children : [{ type: 'break' }], inner, resources);
  if (space === 0) return lines;
  return lines.map((line) => ({ ...line, width: left + line.width + right, pieces: moved(line.pieces, left, 0) }));
}

function list({ children, start }: Of<'list'>, inherited: Inherited, resources: TextResources): Line[] {
  const runStyle = resolveStyle(inherited.style, resources);
  const bullets = children.map((_, i) => (start === undefined ? '• ' : `${start + i}. `));
  const bulletWidths = bullets.map((bullet) => measure(bullet, runStyle));
  const indent = bulletWidths.reduce((most, width) => Math.max(most, width), 0);
  const lines = children.flatMap((item, i) =>
    flow(item.children, { style: inherited.style, maxWidth: inherited.maxWidth - indent }, resources).map(
      (line, row) => {
        const y = line.pieces[0]?.y ?? runStyle.size * ASCENT;
        const bullet = { x: indent - bulletWidths[i], y, width: bulletWidths[i], text: bullets[i], runStyle };
        return { ...line, pieces: [...(row === 0 ? [bullet] : []), ...moved(line.pieces, indent, 0)] };
      },
    ),
  );
  // All one width, so that the bullets stay in line however the label is aligned.
  const width = indent + widthOf(lines);
  return lines.map((line) => ({ ...line, width, align: inherited.align }));
}

/** Fits a table's columns into `room`. Narrow columns keep their width, and the wide ones share what is left. */
function share(wanted: number[], room: number): number[] {
  let left = room;
  const sorted = wanted.toSorted((a, b) => a - b);
  for (const [i, width] of sorted.entries()) {
    const fair = left / (sorted.length - i);
    if (width > fair) return wanted.map((each) => Math.min(each, fair));
    left -= width;
  }
  return wanted;
}

function table({ children: rows }: Of<'table'>, inherited: Inherited, resources: TextResources): Line[] {
  const gap = resolveStyle(inherited.style, resources).size * COLUMN_GAP;
  const setCells = (limits: number[]) =>
    rows.map((row) =>
      row.children.map(({ children, align }, i) =>
        flow(children, { style: inherited.style, align, maxWidth: limits[i] ?? Infinity }, resources),
      ),
    );
  const columnsOf = (cells: Line[][][]) => {
    const widths: number[] = [];
    for (const row of cells) for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, widthOf(cell));
    return widths;
  };
  let cells = setCells([]);
  let columns = columnsOf(cells);
  const limits = share(columns, inherited.maxWidth - gap * (columns.length - 1));
  if (limits !== columns) {
    cells = setCells(limits);
    columns = columnsOf(cells);
  }
  const starts = columns.reduce((edges, width, i) => edges.concat(edges[i] + width + gap), [0]);
  return cells.map((row) => ({
    width: Math.max(0, starts[columns.length] - gap),
    height: Math.max(0, ...row.map(heightOf)),
    pieces: row.flatMap((cell, i) => moved(stackLines(cell, columns[i], 'left'), starts[i], 0)),
    align: inherited.align,
  }));
}

function pictureRun(node: Of<'image'>, { style, maxWidth }: Inherited, resources: TextResources): Run {
  const runStyle = resolveStyle(style, resources);
  const picture = resources.pictures.sized(node, PICTURE_HEIGHT);
  if (!picture) return { text: resources.typefaces.covered(node.alt || node.src), runStyle };
  const scale = Math.min(resources.scale, Math.max(1, maxWidth) / picture.width);
  return {
    text: '\ufffc',
    runStyle,
    picture: { ...picture, width: picture.width * scale, height: picture.height * scale },
  };
}

/** Lays out nodes as lines, from top to bottom. */
export function flow(nodes: readonly TextNode[], inherited: Inherited, resources: TextResources): Line[] {
  const lines: Line[] = [];
  let runs: Run[] = [];
  const add = (more: Line[]) => {
    for (const line of more) lines.push(line);
  };
  const endLine = (style: TextStyle) => {
    add(wrap(runs, runs[0]?.runStyle ?? resolveStyle(style, resources), inherited.maxWidth, inherited.align));
    runs = [];
  };

  function visit(node: TextNode, style: TextStyle): void {
    if (node.type === 'text') {
      // A carriage return goes with the other control characters.
      node.value.split('\n').forEach((text, i) => {
        if (i > 0) endLine(style);
        if (text) runs.push({ text: resources.typefaces.covered(text), runStyle: resolveStyle(style, resources) });
      });
    } else if (node.type === 'break') endLine(style);
    else if (node.type === 'image') runs.push(pictureRun(node, { ...inherited, style }, resources));
    else if (node.type === 'span') for (const child of node.children) visit(child, { ...style, ...node.style });
    else if (node.type === 'root') for (const child of node.children) visit(child, style);
    else {
      if (runs.length > 0) endLine(style);
      add(block(node, { style, align: inherited.align, maxWidth: inherited.maxWidth }, resources));
    }
  }

  for (const node of nodes) visit(node, inherited.style);
  if (runs.length > 0) endLine(inherited.style);
  return lines;
}

function block(
  node: Of<'paragraph' | 'list' | 'table' | 'rule'>,
  inherited: Inherited,
  resources: TextResources,
): Line[] {
  if (node.type === 'list') return list(node, inherited, resources);
  if (node.type === 'table') return table(node, inherited, resources);
  if (node.type === 'paragraph') return paragraph(node, inherited, resources);
  const rule = resolveStyle(inherited.style, resources);
  return [{ width: 0, height: Math.round(rule.size * RULE_HEIGHT), pieces: [], rule }];
}
