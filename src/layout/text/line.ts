import type { TextAlign, TextStyle } from '../../api/text.js';
import type { Pictures, TextPicture } from './pictures.js';
import type { Typeface, Typefaces } from './typefaces.js';

/** A line's height above and below its baseline, as shares of the font's size. Text of 12 px gets lines of 14 px. */
export const ASCENT = 11 / 12;
export const DESCENT = 3 / 12;

/** Pixels. A larger size, which only a plugin can ask for, is drawn at this one. */
const LARGEST_SIZE = 2048;

/** The fonts, images and scale with which a text is laid out. */
export interface TextResources {
  typefaces: Typefaces;
  pictures: Pictures;
  /** The project's scale, less whatever the text had to shrink. */
  scale: number;
}

/** A text style with its defaults filled in and its font chosen, in the image's pixels. */
export interface RunStyle {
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
  runStyle: RunStyle;
  picture?: TextPicture;
  /** True for a horizontal rule, which runs through `y`. */
  rule?: boolean;
}

/** A line of text, a rule or a table's row: what is stacked to make a block. */
export interface Line {
  width: number;
  height: number;
  pieces: Piece[];
  align?: TextAlign;
  /** The style of a line that is a rule. A rule gets its width from the lines beside it. */
  rule?: RunStyle;
}

export function resolveStyle(style: TextStyle, { typefaces, scale }: TextResources): RunStyle {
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

export const measure = (text: string, { typeface, size }: RunStyle): number => typeface.measurer.measure(text, size);

export const widthOf = (lines: readonly Line[]): number => lines.reduce((most, { width }) => Math.max(most, width), 0);

export const heightOf = (lines: readonly Line[]): number => lines.reduce((sum, { height }) => sum + height, 0);

// Here and on other paths that every label takes, objects are written out in full: spreading one is ten times slower.
export const moved = (pieces: readonly Piece[], dx: number, dy: number): Piece[] =>
  pieces.map(({ x, y, width, text, runStyle, picture, rule }) => ({
    x: x + dx,
    y: y + dy,
    width,
    text,
    runStyle,
    picture,
    rule,
  }));

const SHARE_BEFORE = { left: 0, fill: 0, center: 0.5, right: 1 };

/** Puts lines one below the other in a box `width` wide, and gives their pieces. */
export function stackLines(lines: readonly Line[], width: number, align: TextAlign): Piece[] {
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
    return { x, y: y + line.height / 2, width: end - x, text: '', runStyle: line.rule, rule: true };
  });
}
