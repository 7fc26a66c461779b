import type { TextAlign, TextStyle } from '../../api/text.js';
import type { Pictures, TextPicture } from './pictures.js';
import type { Typeface, Typefaces } from './typefaces.js';

/** Of the font's size. Together they give 12 px text lines of 14 px. */
export const ASCENT = 11 / 12;
export const DESCENT = 3 / 12;

/** Pixels. A larger size, which only a plugin can ask for, is drawn at this one. */
const LARGEST_SIZE = 2048;

/** What all of one text is set with. */
export interface Setting {
  typefaces: Typefaces;
  pictures: Pictures;
  /** The project's scale, less whatever the text had to shrink. */
  scale: number;
}

/** A style with nothing left open, in the image's pixels. */
export interface Ink {
  typeface: Typeface;
  size: number;
  color: string;
  halo: string;
  haloWidth: number;
  underline?: boolean;
  strike?: boolean;
}

/** Text or a picture, standing on the baseline at `y`. Both coordinates start from its line's top left corner. */
export interface Piece {
  x: number;
  y: number;
  width: number;
  text: string;
  ink: Ink;
  picture?: TextPicture;
  /** A horizontal rule through `y`. */
  rule?: boolean;
}

/** A line of text, a rule or a table's row: what is stacked to make a block. */
export interface Line {
  width: number;
  height: number;
  pieces: Piece[];
  align?: TextAlign;
  /** Set for a rule, which gets its width from its neighbours. */
  rule?: Ink;
}

export function inkOf(style: TextStyle, { typefaces, scale }: Setting): Ink {
  const { underline, strike } = style;
  const size = Math.min(style.size ?? 12, LARGEST_SIZE);
  return {
    typeface: typefaces.choose(style),
    size: size * scale,
    color: style.color ?? '#000000',
    halo: style.halo ?? '#ffffff',
    haloWidth: style.halo === 'none' ? 0 : (style.haloWidth ?? Math.min(size / 6, 3)) * scale,
    underline,
    strike,
  };
}

export const measure = (text: string, { typeface, size }: Ink): number => typeface.ruler.measure(text, size);

export const widthOf = (lines: readonly Line[]): number => lines.reduce((most, { width }) => Math.max(most, width), 0);

export const heightOf = (lines: readonly Line[]): number => lines.reduce((sum, { height }) => sum + height, 0);

// Here and on other paths that every label takes, objects are written out in full: spreading one is ten times slower.
export const moved = (pieces: readonly Piece[], dx: number, dy: number): Piece[] =>
  pieces.map(({ x, y, width, text, ink, picture, rule }) => ({
    x: x + dx,
    y: y + dy,
    width,
    text,
    ink,
    picture,
    rule,
  }));

const SHARE_BEFORE = { left: 0, fill: 0, center: 0.5, right: 1 };

/** The pieces of lines set one below the other, in a box `width` wide. */
export function plugins(lines: readonly Line[], width: number, align: TextAlign): Piece[] {
  const start = (line: Line) => (width - line.width) * SHARE_BEFORE[line.align ?? align];
  if (lines.length === 1 && !lines[0].rule) return moved(lines[0].pieces, start(lines[0]), 0);
  let top = 0;
  return lines.flatMap((line, i) => {
    const y = top;
    top += line.height;
    if (!line.rule) return moved(line.pieces, start(line), y);
    const beside = [lines[i - 1], lines[i + 1]].filter((other) => other?.pieces.length > 0);
    const x = beside.length > 0 ? Math.min(...beside.map(start)) : 0;
    const end = beside.length > 0 ? Math.max(...beside.map((other) => start(other) + other.width)) : width;
    return { x, y: y + line.height / 2, width: end - x, text: '', ink: line.rule, rule: true };
  });
}
