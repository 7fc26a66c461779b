import { type Mark, type PathMark, type Pen, stripControlCodes, type TextMark } from 'semap/plugin';

/** Escapes text or an attribute's value. Control codes, and characters that XML cannot hold, are dropped. */
export function escapeXml(text: string): string {
  return stripControlCodes(text)
    .replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '')
    .replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** libxml2, and so Inkscape and librsvg, refuses an attribute of over 10 MB. This keeps a path far below that. */
const NUMBERS_PER_PATH = 20_000;

const figure = (value: number): string => String(Math.round(value * 100) / 100);

export function element(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content?: string,
): string {
  const list = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? figure(value) : escapeXml(value)}"`,
  );
  return content === undefined ? `<${name}${list.join('')}/>` : `<${name}${list.join('')}>${content}</${name}>`;
}

/** A paint such as url(…) would make the file fetch something. */
const paint = (color: string | undefined): string | undefined => (color && !/url|\\/i.test(color) ? color : undefined);

const penAttributes = ({ fill, stroke, width, dash, opacity }: Pen) => ({
  fill: paint(fill) ?? 'none',
  stroke: paint(stroke),
  'stroke-width': stroke ? (width ?? 1) : undefined,
  'stroke-dasharray': dash?.map(figure).join(' '),
  opacity,
});

function pathData({ lines, closed }: PathMark): string {
  return lines.map((line) => `M${line.map(figure).join(' ')}${closed ? 'Z' : ''}`).join('');
}

function textElement(mark: TextMark): string {
  const { x, y, rotation } = mark;
  const attributes = {
    x,
    y,
    transform: rotation ? `rotate(${[rotation, x, y].map(figure).join(' ')})` : undefined,
    'font-family': [...mark.fonts.map((family) => `'${family}'`), 'sans-serif'].join(','),
    'font-size': mark.size,
    'font-weight': mark.bold ? 'bold' : undefined,
    'font-style': mark.italic ? 'italic' : undefined,
    // Keeps the run to its measured length where the viewer has another font.
    textLength: mark.advance,
    lengthAdjust: 'spacingAndGlyphs',
    ...penAttributes(mark),
  };
  return element('text', attributes, escapeXml(mark.text));
}

/** Makes one element of each share of a mark's lines. Filled lines must stay together, because one may be another's hole. */
function pathElements(mark: PathMark): string[] {
  const shares: number[][][] = [[]];
  let count = 0;
  for (const line of mark.lines) {
    if (count > NUMBERS_PER_PATH && !mark.fill) {
      shares.push([]);
      count = 0;
    }
    shares[shares.length - 1].push(line);
    count += line.length;
  }
  return shares.map((lines) => element('path', { d: pathData({ ...mark, lines }), ...penAttributes(mark) }));
}

export function markElements(mark: Mark): string[] {
  switch (mark.type) {
    case 'path':
      return pathElements(mark);
    case 'circle':
      return [element('circle', { cx: mark.x, cy: mark.y, r: mark.radius, ...penAttributes(mark) })];
    case 'text':
      return [textElement(mark)];
    case 'image': {
      const { x, y, width, height, opacity, src } = mark;
      return [element('image', { x, y, width, height, opacity, preserveAspectRatio: 'none', 'xlink:href': src })];
    }
  }
}
