import type { Json } from './geometry.js';

/** How a run of text looks. Colours are CSS colours. Sizes are pixels before the project's `scale`. */
export interface TextStyle {
  /** The height of the letters. Default 12. */
  size?: number;
  /** The colour of the letters. Default black. */
  color?: string;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strike?: boolean;
  /** `sans` (the default), `mono`, or the family or file name of one of the project's `fonts`. */
  font?: string;
  /** The colour around the letters. Default white. */
  halo?: string;
  /** How far the halo reaches past the letters. Default: a sixth of the size, at most 3. 0 gives no halo. */
  haloWidth?: number;
}

/** `fill` stretches wrapped lines to both edges. */
export type TextAlign = 'left' | 'center' | 'right' | 'fill';

/** One length for all sides, or one for top and bottom and one for left and right. */
export type Padding = number | readonly [vertical: number, horizontal: number];

/** A box that is drawn behind a text or a group in a panel. */
export interface Plate {
  /** Pixels between the content and the box's edge. */
  padding?: Padding;
  /** The box's colour. */
  background?: string;
  /** The colour of a thin line around it. */
  border?: string;
  /** The radius of the box's corners. Default 3. */
  radius?: number;
}

/** A text with its style and layout, in a label or a panel. */
export interface TextBlock extends TextStyle, Plate {
  /** A string is shown as it is, unless `markup` names a parser for it. A label shows at most 500 characters. */
  text: string | TextNode;
  /** The name of a markup, such as `markdown` or `bbcode`. */
  markup?: string;
  /**
   * Fills in templates such as `{part.title}`. Given an object, templates can name its properties too.
   * `part` is the part of a label's `time`, or else the sheet's first.
   */
  template?: boolean | { readonly [name: string]: Json | undefined };
  /** Where the user typed the text, for warnings: a marker's name, or a file and line. */
  origin?: string;
  /** How the lines are aligned. By default a label's lines start on the side of its point. */
  align?: TextAlign;
  /** Lines that are longer than this many pixels wrap. */
  maxWidth?: number;
  /** Text that is higher than this many pixels is cut or shrunk, as `overflow` says. */
  maxHeight?: number;
  /** What happens to text higher than `maxHeight`. `shrink` goes down to half size, then cuts. Default `ellipsis`. */
  overflow?: 'ellipsis' | 'shrink';
  /** The colour of a shadow below and to the right of the background, or of the letters if there is none. */
  shadow?: string;
}

export interface TextRow {
  type: 'row';
  children: TextCell[];
}

export interface TextCell {
  type: 'cell';
  align?: TextAlign;
  children: TextNode[];
}

export interface TextItem {
  type: 'item';
  children: TextNode[];
}

/** A node of the tree that every markup gives, in the form of unist. Any node may hold any other, except in lists and tables. */
export type TextNode =
  | { type: 'root'; children: TextNode[] }
  /** Plain text. A line feed in it starts a new line. Templates are not filled in if it is `literal`. */
  | { type: 'text'; value: string; literal?: boolean }
  | { type: 'break' }
  | { type: 'span'; style: TextStyle; url?: string; children: TextNode[] }
  /** A block that starts and ends its own lines. `left` and `right` keep that many spaces clear on each side. */
  | { type: 'paragraph'; align?: TextAlign; left?: number; right?: number; children: TextNode[] }
  /** A horizontal line, as wide as the text above and below it. */
  | { type: 'rule' }
  /** A list that is numbered from `start`, or has bullets if `start` is left out. */
  | { type: 'list'; start?: number; children: TextItem[] }
  | { type: 'table'; children: TextRow[] }
  /** A picture whose `src` is a path from the project folder. With one length given, the picture keeps its shape. */
  | { type: 'image'; src: string; alt?: string; width?: number; height?: number };
