import type { Json, Pin, Point, Vec3 } from './geometry.js';

/**
 * Where a shape is. There are three ways to say it:
 * - `[x, y, z]` is world space: metres, as in a GPS entry. Lines between such points follow the planet's curve, and
 *   are cut at the map's seams.
 * - `{ x, y }` is map space: pixels of the whole map before it is enlarged, as `context.toMap` returns them.
 * - `{ x, y, frame }` is frame space: pixels right of and below a corner or an edge of the finished picture.
 */
export type Location = Vec3 | (Point & { frame?: Pin });

/** Says that a shape stands for one of the players' things, such as a place or a base. */
export interface Landmark {
  /** The name that edge arrows and `map.json` give it. */
  name: string;
  /** Set it to get an arrow at the picture's edge when `crop: fit` leaves the thing outside. */
  pointTo?: boolean;
  /** Set it for a thing high above the ground. A picture names only a few of those. */
  aloft?: boolean;
}

/** The properties that every shape can have. */
export interface ShapeBase {
  /** Whether the crop makes room for this shape. Default true. Shapes from `paint` and `decorate` never count. */
  frames?: boolean;
  /** The text of the shape's entry in the legend. Shapes with the same text share one entry. */
  legend?: string;
  /** The moment of the series that the shape belongs to. The site and video clips hide the shape until then. */
  time?: { part: string; seconds: number };
  /** Set it when the shape could give away where a base is. The site then publishes it only if the user asks. */
  secret?: 'place' | 'grid' | 'player';
  /**
   * Give it to a thing's symbol and to its label, both at the same world position. `crop: fit` then keeps the thing
   * with the main group, points to it from the edge, or enlarges it in an inset.
   */
  landmark?: Landmark;
  /** Any data of your own. Outputs can read it from `map.shapes()`. */
  data?: Json;
}

/** How a shape is outlined and filled. Colours are CSS colours. Sizes are pixels, which the project's `scale` multiplies. */
export interface Pen {
  /** The colour of the line or outline. A shape with neither `stroke` nor `fill` is drawn in black. */
  stroke?: string;
  /** The width of the line or outline. Default 1. */
  width?: number;
  /** The lengths of the dashes and of the gaps between them, in turn, such as `[4, 2]`. */
  dash?: readonly number[];
  fill?: string;
  /** From 0, which is invisible, to 1. Default 1. */
  opacity?: number;
}

export interface LineShape extends ShapeBase, Omit<Pen, 'fill'> {
  type: 'line';
  points: readonly Location[];
  /**
   * Draws a curve through the points instead of straight steps. When one curve is drawn as several lines, give each
   * the point `before` its first and the one `after` its last, so that they join without a kink.
   */
  smooth?: boolean | { before?: Location; after?: Location };
  /** Whether labels keep off the line where they can. Default true. */
  avoid?: boolean;
}

/** A closed outline. In world space it divides the planet in two, and the smaller part is its inside. */
export interface PolygonShape extends ShapeBase, Pen {
  type: 'polygon';
  points: readonly Location[];
}

export interface CircleShape extends ShapeBase, Pen {
  type: 'circle';
  at: Location;
  /** In pixels, so the circle keeps its size when the map is enlarged. */
  radius: number;
}

export type SymbolName = 'triangle' | 'square' | 'diamond' | 'star' | 'cross' | 'arrow' | 'tick';

export interface SymbolShape extends ShapeBase, Pen {
  type: 'symbol';
  at: Location;
  /** A built-in symbol's name, or the corners of your own. Draw it pointing up, with x and y from -0.5 to 0.5. */
  symbol: SymbolName | readonly Point[];
  /** Its width and height, in pixels. */
  size: number;
  /** Turns the symbol clockwise by this many degrees. */
  rotation?: number;
  /** Turns the symbol to point at this location. */
  towards?: Location;
  /** Thins out a row of symbols: one is left out when it is within this many pixels of its layer's last of that kind. */
  spacing?: number;
}

/** A picture, centred on `at`. */
export interface ImageShape extends ShapeBase {
  type: 'image';
  at: Location;
  /** A file in the project folder, or a `data:image/png;base64,` address. */
  src: string;
  width: number;
  height: number;
  opacity?: number;
}

/** Draws nothing on the map. It gives the legend a patch of colour, for something that a `paint` hook painted. */
export interface SwatchShape extends ShapeBase, Pen {
  type: 'swatch';
  /** If it is given, the legend has the entry only on sheets that show this location. */
  at?: Location;
  legend: string;
}
