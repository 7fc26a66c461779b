import type { Point, Vec3 } from './geometry.js';

/**
 * A piece of terrain to paint. All sheets share it, so it knows nothing of routes. Each array has one value for each
 * pixel, row by row, and is computed when first read. Arrays are reused: keep none after the hook returns.
 */
export interface Tile {
  readonly width: number;
  readonly height: number;
  /** The top left corner, in pixels of the enlarged map. */
  readonly x: number;
  readonly y: number;
  /** Red, green, blue and alpha, as the layers below left them. Paint here. */
  readonly pixels: Uint8ClampedArray;
  /** Elevation in metres; NaN off the planet. */
  readonly heights: Float32Array;
  /** The same with one more pixel on every side: `width + 2` values a row. */
  readonly borderedHeights: Float32Array;
  /** Metres of rise for each true metre of ground, towards the image's right and its bottom. Slightly smoothed when much enlarged. */
  readonly riseX: Float32Array;
  readonly riseY: Float32Array;
  /** The true slope in degrees. */
  readonly slopes: Float32Array;
  /** The blue value of the material maps, as in `planet.surface.ores`; -1 where there is no such map. */
  readonly ores: Int16Array;
  /** The ground that a pixel spans in the middle of a face at this enlargement. The same for all tiles of a map. */
  readonly metresPerPixel: number;
  /** How much of each pixel has a surface material that passes the test, from 0 to 255. */
  cover(test: (material: string) => boolean): Uint8Array;
  /** Lays a colour over one pixel. `opacity` is from 0 to 1. */
  blend(index: number, color: readonly [red: number, green: number, blue: number], opacity: number): void;
  /** The map-space location of a point given in the tile's pixels, for the shapes that a hook returns. */
  toMap(x: number, y: number): Point;
  /** The world position, at the datum, of a point given in the tile's pixels. */
  toWorld(x: number, y: number): Vec3 | undefined;
}
