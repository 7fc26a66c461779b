import type { Pen } from './figures.js';
import type { Rect } from './geometry.js';

/** Strokes have round caps and joins. Fills use the non-zero rule. */
export interface PathMark extends Pen {
  type: 'path';
  /** Each is x, y, x, y… */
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
  /** The run's measured length. */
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

/** What shapes become once projected, scaled and placed: ready to draw, in pixels. */
export type Mark = PathMark | CircleMark | TextMark | ImageMark;

/** A label's text and its box, without the leader. */
export interface LabelBox extends Rect {
  text: string;
}

/** All that lies over the terrain, bottom to top, in pixels from the image's top left corner. */
export interface Scene {
  layers: { name: string; marks: Mark[] }[];
  labels: LabelBox[];
}
