import { SemapError } from '../../api/errors.js';
import type { Rect } from '../../api/geometry.js';
import type { PanelDrawing } from '../../api/panel.js';
import type { Mark } from '../../api/scene.js';
import type { PanelGroup, PanelNode } from '../../api/shapes.js';
import { paddingOf, plateMarks } from '../text/plate.js';
import type { Size } from '../text/typeset.js';
import type { Typesetter } from '../text/typesetter.js';
import { SAMPLE, sampleMarks, scaledPen } from './sample.js';

/** A node that is measured: the size that it needs, and how to draw it in the box that it gets. */
export interface MeasuredNode extends Size {
  marks(box: Rect): Mark[];
}

/** Pixels before the scale, for an image that is given no size. */
const IMAGE_HEIGHT = 128;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function drawing(node: PanelDrawing, room: number, typesetter: Typesetter): MeasuredNode {
  const { scale } = typesetter.resources;
  const [width, height] = [node.width * scale, node.height * scale];
  return {
    width: node.elastic ? Math.min(width, room) : width,
    height,
    marks(box) {
      const across = node.elastic && width ? box.width / node.width : scale;
      const down = node.elastic && height ? box.height / node.height : scale;
      const place = (value: number, i: number) => (i % 2 ? box.y + value * down : box.x + value * across);
      return node.marks.map((mark) => {
        if (mark.type === 'image')
          return {
            ...mark,
            x: place(mark.x, 0),
            y: place(mark.y, 1),
            width: mark.width * across,
            height: mark.height * down,
          };
        const pen = scaledPen(mark, 'drawing', typesetter);
        if (mark.type === 'path') return { ...mark, ...pen, lines: mark.lines.map((line) => line.map(place)) };
        return { ...mark, ...pen, x: place(mark.x, 0), y: place(mark.y, 1), radius: mark.radius * scale };
      });
    },
  };
}

/** Where a row is too long, each child in turn, narrowest first, is offered an equal share of what is left. */
function squeeze(nodes: readonly PanelNode[], measured: MeasuredNode[], room: number, typesetter: Typesetter): void {
  const rigid = (i: number) => (layOut(nodes[i], measured[i].width - 1, typesetter).width < measured[i].width ? 0 : 1);
  const rigidity = measured.map((_, i) => rigid(i));
  const order = measured
    .map((_, i) => i)
    .sort((a, b) => rigidity[b] - rigidity[a] || measured[a].width - measured[b].width);
  let left = room;
  for (const [done, i] of order.entries()) {
    measured[i] = layOut(nodes[i], left / (order.length - done), typesetter);
    left -= measured[i].width;
  }
}

function group(node: PanelGroup, room: number, typesetter: Typesetter): MeasuredNode {
  const { scale } = typesetter.resources;
  const isRow = node.type === 'row';
  const [along, across] = isRow ? (['width', 'height'] as const) : (['height', 'width'] as const);
  const padding = paddingOf(node, scale);
  const gap = (node.gap ?? 0) * scale;
  const gaps = gap * Math.max(0, node.children.length - 1);
  const inner = room - 2 * padding.x;
  const children = node.children.map((child) => layOut(child, inner, typesetter));
  if (isRow && sum(children.map(({ width }) => width)) + gaps > inner)
    squeeze(node.children, children, inner - gaps, typesetter);
  const length = sum(children.map((child) => child[along])) + gaps;
  const breadth = Math.max(0, ...children.map((child) => child[across]));
  const weights = node.children.map(({ weight = 0 }) => Math.max(0, weight));

  return {
    width: (isRow ? length : breadth) + 2 * padding.x,
    height: (isRow ? breadth : length) + 2 * padding.y,
    marks(box) {
      const content = { width: box.width - 2 * padding.x, height: box.height - 2 * padding.y };
      const share = Math.max(0, content[along] - length) / (sum(weights) || 1);
      const { align = 'stretch' } = node;
      let position = 0;
      const marks = children.flatMap((child, i) => {
        const long = child[along] + weights[i] * share;
        const given = node.children[i][across] !== undefined && node.children[i].type !== 'drawing';
        const broad = align === 'stretch' && !given ? content[across] : child[across];
        const offset = (content[across] - broad) * { start: 0, stretch: 0, center: 0.5, end: 1 }[align];
        const [x, y, width, height] = isRow ? [position, offset, long, broad] : [offset, position, broad, long];
        position += long + gap;
        return child.marks({ x: box.x + padding.x + x, y: box.y + padding.y + y, width, height });
      });
      return [...plateMarks(node, box, scale), ...marks];
    },
  };
}

function content(node: PanelNode, room: number, typesetter: Typesetter): MeasuredNode {
  const { scale, pictures } = typesetter.resources;
  switch (node.type) {
    case 'row':
    case 'column':
      return group(node, room, typesetter);
    case 'drawing':
      return drawing(node, room, typesetter);
    case 'text': {
      const text = typesetter.set(node, { width: room, height: (node.height ?? Infinity) * scale });
      return { ...text, marks: (box) => text.marks(box, node.align ?? 'left', box.width) };
    }
    case 'image': {
      const picture = pictures.sized(node, IMAGE_HEIGHT);
      const size = { width: (picture?.width ?? 0) * scale, height: (picture?.height ?? 0) * scale };
      return { ...size, marks: ({ x, y }) => (picture ? [{ type: 'image', src: picture.src, x, y, ...size }] : []) };
    }
    case 'sample':
      return {
        width: SAMPLE.width * scale,
        height: SAMPLE.height * scale,
        marks: (box) => sampleMarks(node.shape, { x: box.x + box.width / 2, y: box.y + box.height / 2 }, typesetter),
      };
    case 'space':
      return { width: 0, height: 0, marks: () => [] };
    default:
      throw new SemapError(
        `A panel holds a "${(node as PanelNode).type}". It can hold a row, column, text, drawing, image, sample or space.`,
      );
  }
}

/** Measures a node of a panel. `room` is the available width, in the image's pixels. */
export function layOut(node: PanelNode, room: number, typesetter: Typesetter): MeasuredNode {
  if (node.type === 'drawing') return content(node, room, typesetter);
  const { scale } = typesetter.resources;
  const width = node.width === undefined ? undefined : node.width * scale;
  const measured = content(node, width ?? room, typesetter);
  return {
    marks: measured.marks,
    width: width ?? measured.width,
    height: node.height === undefined ? measured.height : node.height * scale,
  };
}

export function nodesOf(node: PanelNode): PanelNode[] {
  return 'children' in node ? [node, ...node.children.flatMap(nodesOf)] : [node];
}
