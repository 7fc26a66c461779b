import type { Json } from './geometry.js';

/** How a run of text looks. Colours are CSS colours. Sizes are pixels before the project's `scale`. */
export interface TextStyle {
  /** Default 12. */
  size?: number;
  /** Default black. */
  color?: string;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strike?: boolean;
  /** `sans` (the default), `mono`, or the family or file name of one of the project's `fonts`. */
  font?: string;
  /** The colour around the letters. Default white. */
  halo?: string;
  /** Default: a sixth of the size, at most 3. 0 gives no halo. */
  haloWidth?: number;
}

/** `fill` stretches wrapped lines to both edges. */
export type TextAlign = 'left' | 'center' | 'right' | 'fill';

/** One length for all sides, or one for top and bottom and one for left and right. */
export type Padding = number | readonly [vertical: number, horizontal: number];

/** What lies behind something. */
export interface Plate {
  padding?: Padding;
  background?: string;
  /** The colour of a thin line around it. */
  border?: string;
  /** Of the corners. */
  radius?: number;
}

/** A text with its style and layout, in a label or a panel. */
export interface TextBlock extends TextStyle, Plate {
  /** A string is shown as it is, unless `markup` names a parser for it. */
  text: string | TextNode;
  markup?: string;
  /**
   * Fills in templates such as `{part.title}`. Given an object, templates can name its properties too.
   * `part` is the part of a label's `time`, or else the sheet's first.
   */
  template?: boolean | { readonly [name: string]: Json | undefined };
  /** Where the user typed the text, for warnings: a marker's name, or a file and line. */
  origin?: string;
  /** Default: towards a label's point. */
  align?: TextAlign;
  /** Longer lines wrap. */
  maxWidth?: number;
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

/** The tree that every markup gives: unist nodes. Any node may hold any other, except in lists and tables. */
export type TextNode =
  | { type: 'root'; children: TextNode[] }
  /** A line feed in it breaks the line. Templates are not filled in where it is `literal`. */
  | { type: 'text'; value: string; literal?: boolean }
  | { type: 'break' }
  | { type: 'span'; style: TextStyle; url?: string; children: TextNode[] }
  /** Lines of its own. `left` and `right` keep that many spaces clear on each side. */
  | { type: 'paragraph'; align?: TextAlign; left?: number; right?: number; children: TextNode[] }
  /** As wide as the lines above and below it. */
  | { type: 'rule' }
  /** Numbered from `start`; with bullets if there is none. */
  | { type: 'list'; start?: number; children: TextItem[] }
  | { type: 'table'; children: TextRow[] }
  /** `src` starts from the project folder. With one length given, the picture keeps its shape. */
  | { type: 'image'; src: string; alt?: string; width?: number; height?: number };
