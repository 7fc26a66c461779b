import type { Point, Rect, Vec3 } from './geometry.js';
import type { Sheet } from './world.js';

/** A rectangle of the map inside which the ground is continuous, such as one face of the cube. */
export interface Pane extends Rect {
  name: string;
}

/**
 * Lays a planet flat. It converts between directions from the planet's centre and map space, which is the pixels of
 * the whole map before it is enlarged or cropped. semap cuts lines wherever `forward` jumps or returns undefined, so a
 * projection need not say where its seams are.
 */
export interface Projection {
  /** The size of the whole map, in pixels. */
  width: number;
  height: number;
  /** The rectangles that have terrain. Leave it out if the whole map is one piece. */
  panes?: readonly Pane[];
  /** Returns the point of the map for a direction of length 1, or undefined if the map does not show it. */
  forward(direction: Vec3): Point | undefined;
  /**
   * Returns the direction that a point shows, with any length, or undefined where the map is blank. When `pane` is
   * given, the point may lie a little outside it. Continue that pane's ground there, so that its shading has no seam.
   */
  inverse(point: Point, pane?: Pane): Vec3 | undefined;
}

/** What the `project` hook is given. */
export interface ProjectionBasis {
  /** The width of one of the planet's height maps. A map shows full detail when its equator is four times as long. */
  readonly faceSize: number;
  /**
   * The direction of the middle of what the sheet shows: its route, or its main group of places. Read it only to centre
   * the map there, because the terrain must then be painted for each sheet instead of once for all.
   */
  readonly focus: Vec3;
}

/** What the `crop` hook is given. The hook may be called more than once for a sheet. */
export interface CropBasis {
  sheet: Sheet;
  /** The whole map, before it is enlarged. */
  map: Rect;
  /**
   * Measures the box around the shapes that frame the sheet, with their labels and line widths, on a map that is
   * enlarged `zoom` times. The box is in pixels of that enlarged map. It is undefined when no shape frames the sheet.
   */
  bounds(zoom?: number): Rect | undefined;
}

/** One of the squares that the `textures` output cuts a picture into. */
export interface Texture extends Rect {
  /** Columns and rows are counted from 1, starting at the top left. */
  column: number;
  row: number;
}

/** What the `crop` hook returns: the part of the map that becomes the picture. */
export interface Crop {
  /** The rectangle to show, in whole pixels of the enlarged map. */
  window: Rect;
  /** How many times the map is enlarged. A number below 1 shrinks it. Default 1. */
  zoom?: number;
  /** The side of the squares that the `textures` output cuts, in pixels. If it is left out, none are cut. */
  textureSize?: number;
  /** The main picture's file name, without its extension. Default `tilemap`. */
  name?: string;
  /**
   * Set it to let a few far landmarks lie outside the window. semap then calls the hook again with `bounds` around the
   * main group only, and draws arrows at the picture's edge that point to the rest.
   */
  mainGroup?: boolean;
  /** The most insets that semap may lay on the picture, to enlarge crowded or far groups of landmarks. Default 0. */
  insets?: number;
  /**
   * Set it to have ground in every corner. If the window reaches round to the far side of the planet under the `local`
   * projection, semap then fills a picture of the same size with the whole planet instead.
   */
  noHoles?: boolean;
}
