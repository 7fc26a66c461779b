import type { Vec3 } from '../api/geometry.js';
import type { Shape } from '../api/shapes.js';
import type { TileIndex } from '../geometry/tile-grid.js';
import type { PluginRef } from '../project/loader/ref.js';

/** One way of painting a planet, as plain data that any thread can use. Sheets with the same key share their tiles. */
export interface TerrainStyle {
  key: string;
  projection: PluginRef;
  focus: Vec3 | undefined;
  zoom: number;
  layers: PluginRef[];
  /** Multiplies the `scale` that the layers see, for terrain that is painted finer than it is laid out. Default 1. */
  penScale?: number;
}

export interface TileJob {
  /** The sheet that asks, for error messages. */
  sheet: string;
  style: TerrainStyle;
  tiles: TileIndex[];
}

/** What painting a tile gave, besides its pixels. */
export interface TileNotes {
  /** The shapes that each paint layer returned, such as contour numbers. */
  shapes: (readonly Shape[])[];
  warnings: string[];
  /** Whether every pixel that has terrain is fully opaque. */
  opaque: boolean;
}

/** Gets tiles painted, on whichever thread, and keeps their pixels in the cache. */
export interface TileSource {
  /** Paints the tiles that are not in the cache yet, and gives the notes of all. */
  paint(job: TileJob): Promise<TileNotes[]>;
  /** The shapes that each layer's `trace` hook gives for the tiles. */
  trace(job: TileJob): Promise<Shape[][]>;
}

export const tileKey = (style: TerrainStyle, [column, row]: TileIndex): string => `${style.key}_${column}_${row}`;
