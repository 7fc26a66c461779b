import type { Json, Pin, Point, Vec3 } from './geometry.js';

/**
 * Where something is:
 * - `[x, y, z]` is world space, in metres. Lines between such points follow the sphere and are cut at the map's seams.
 * - `{ x, y }` is map space: the projection's pixels, as `context.toMap` gives them.
 * - `{ x, y, frame }` is frame space: pixels right of and below that point of the finished image.
 */
export type Location = Vec3 | (Point & { frame?: Pin });

export interface ShapeBase {
  /** Whether the crop makes room for this shape. Default true; only shapes from `draw` can frame a sheet. */
  frames?: boolean;
  /** The shape's entry in the legend. Shapes with the same text share one. */
  legend?: string;
  /** The part and time that the shape stands for, with which the site hides what lies ahead. */
  time?: { part: string; seconds: number };
  /** It could give away a base, so the site publishes it only when asked to. */
  secret?: 'place' | 'grid' | 'player';
  /** For outputs that know the layer. */
  data?: Json;
}

/** Colours are CSS colours. Sizes are pixels before the project's `scale`. */
export interface Pen {
  stroke?: string;
  /** The stroke's width. Default 1. */
  width?: number;
  /** Lengths of dash and gap, in turn. */
  dash?: readonly number[];
  fill?: string;
  /** From 0 to 1. */
  opacity?: number;
}

export interface LineShape extends ShapeBase, Omit<Pen, 'fill'> {
  type: 'line';
  points: readonly Location[];
  /** Curve through the points. `before` and `after` are the neighbouring points of a route drawn in several pens. */
  smooth?: boolean | { before?: Location; after?: Location };
  /** Labels keep off the line where they can. Default true. */
  avoid?: boolean;
}

/** In world space, its inside is the smaller side of its outline. */
export interface PolygonShape extends ShapeBase, Pen {
  type: 'polygon';
  points: readonly Location[];
}

export interface CircleShape extends ShapeBase, Pen {
  type: 'circle';
  at: Location;
  radius: number;
}

export type SymbolName = 'triangle' | 'square' | 'diamond' | 'star' | 'cross' | 'arrow' | 'tick';

export interface SymbolShape extends ShapeBase, Pen {
  type: 'symbol';
  at: Location;
  /** A name, or an outline within -0.5 to 0.5 on both axes that points up. */
  symbol: SymbolName | readonly Point[];
  size: number;
  /** Degrees clockwise. */
  rotation?: number;
  /** Turns the symbol to point at this location. */
  towards?: Location;
  /** Left out when it would be nearer than this many pixels to the last such symbol of its layer and name. */
  spacing?: number;
}

/** A picture, centred on `at`. `src` is a file in the project folder, or a `data:image/png;base64,` address. */
export interface ImageShape extends ShapeBase {
  type: 'image';
  at: Location;
  src: string;
  width: number;
  height: number;
  opacity?: number;
}

/** Draws nothing. It gives the legend a swatch for something painted, on sheets that show `at`. */
export interface SwatchShape extends ShapeBase, Pen {
  type: 'swatch';
  at?: Location;
  legend: string;
}
