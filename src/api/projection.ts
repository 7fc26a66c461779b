import type { Point, Rect, Vec3 } from './geometry.js';
import type { Sheet } from './world.js';

/** A rectangle within which a projection has no jump, such as a face of the cube. */
export interface Pane extends Rect {
  name: string;
}

/**
 * A pair of functions between directions from the planet's centre and map space. Lines are cut wherever `forward`
 * jumps or gives nothing, so a projection need not say where its seams are.
 */
export interface Projection {
  width: number;
  height: number;
  /** Where there is terrain. Left out: the whole map is one pane. */
  panes?: readonly Pane[];
  /** `direction` has length 1. Gives nothing for a direction that is not on the map. */
  forward(direction: Vec3): Point | undefined;
  /** The result may have any length. Given a pane, continue that pane a little past its edges, for seamless shading. */
  inverse(point: Point, pane?: Pane): Vec3 | undefined;
}

export interface ProjectionBasis {
  /** The width of a height map. At full detail the equator is four times as long. */
  readonly faceSize: number;
  /** The direction of the middle of the sheet's route. Sheets share terrain only if this is not read. */
  readonly focus: Vec3;
}

/** What a crop chooses from. All is in map space. */
export interface CropBasis {
  sheet: Sheet;
  /** The whole map. */
  map: Rect;
  /**
   * The box around the shapes that frame the sheet, labels and pens included, when the map is enlarged `zoom` times;
   * in those enlarged pixels. Nothing when there are no such shapes.
   */
  bounds(zoom?: number): Rect | undefined;
}

export interface Texture extends Rect {
  /** From 1. */
  column: number;
  row: number;
}

export interface Crop {
  /** What to show, in whole pixels of the enlarged map. */
  window: Rect;
  /** Default 1. */
  zoom?: number;
  /** The side of the squares that the `textures` output cuts. Left out: there are none. */
  textureSize?: number;
  /** The main picture's file name, without its extension. Default `tilemap`. */
  name?: string;
}
