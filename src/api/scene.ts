import type { Pen } from './figures.js';
import type { Rect } from './geometry.js';

/** Lines or outlines in pixels. Strokes have round caps and joins, and fills use the non-zero rule. */
export interface PathMark extends Pen {
  type: 'path';
  /** Each line is a flat list of coordinates: x, y, x, y and so on. */
  lines: number[][];
  closed?: boolean;
}

export interface CircleMark extends Pen {
  type: 'circle';
  x: number;
  y: number;
  radius: number;
}

/** A run of text in one style, or its halo. It starts at (x, y) on its baseline, and is turned about that point. */
export interface TextMark {
  type: 'text';
  x: number;
  y: number;
  text: string;
  /** Font families, in order of fallback. */
  fonts: string[];
  size: number;
  bold?: boolean;
  italic?: boolean;
  /** The width of the text in pixels. */
  advance: number;
  /** Degrees clockwise. */
  rotation?: number;
  fill?: string;
  stroke?: string;
  width?: number;
  opacity?: number;
}

export interface ImageMark extends Rect {
  type: 'image';
  /** A `data:` address. */
  src: string;
  opacity?: number;
}

/** A mark is what a shape becomes once it is projected, scaled and placed. It is in pixels and ready to draw. */
export type Mark = PathMark | CircleMark | TextMark | ImageMark;

/** A label's text and its box, without the leader. */
export interface LabelBox extends Rect {
  text: string;
}

/** Everything that is drawn over the terrain, bottom layer first, in pixels from the image's top left corner. */
export interface Scene {
  layers: { name: string; marks: Mark[] }[];
  labels: LabelBox[];
}
