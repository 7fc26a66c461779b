import type { Rect } from '../api/geometry.js';

/** The side of a terrain tile, and of an overlay's cell, in pixels. */
export const TILE = 256;

export type TileIndex = readonly [column: number, row: number];

export const tileRect = (column: number, row: number): Rect => ({
  x: column * TILE,
  y: row * TILE,
  width: TILE,
  height: TILE,
});

/** The columns and rows of the tiles that a rectangle of whole pixels touches. */
export function tilesUnder({ x, y, width, height }: Rect): { columns: number[]; rows: number[] } {
  const span = (from: number, size: number): number[] => {
    const first = Math.floor(from / TILE);
    return Array.from({ length: Math.ceil((from + size) / TILE) - first }, (_, i) => first + i);
  };
  return { columns: span(x, width), rows: span(y, height) };
}
