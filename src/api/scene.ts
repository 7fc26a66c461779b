import type { Pen } from './figures.js';
import type { Point, Rect, Vec3 } from './geometry.js';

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
  /** The enlarged details that lie on the image. Left out when there are none. */
  insets?: Rect[];
  /** The landmarks that are shown in an inset or by an arrow at the edge. Left out when there are none. */
  moved?: MovedLandmark[];
}

/** Where on the image a landmark is shown, when that is not where the projection puts it. */
export interface MovedLandmark extends Point {
  /** The landmark's true position in the world. */
  position: Vec3;
  /** Its inset, as an index into the scene's `insets`. */
  inset?: number;
  /** Present when an arrow points to it: its distance from the middle of the image, in metres along the ground. */
  distance?: number;
}
