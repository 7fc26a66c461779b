import type { Rgb } from '../shade/color.js';

export const INDEX_EVERY = 5;

export interface Stroke {
  /** Pixels. */
  width: number;
  opacity: number;
}

export interface ContourStyle {
  /** Metres. */
  interval: number;
  plain: Stroke;
  index: Stroke;
  /** Pixels. Plain lines fade as they come closer together than this. */
  crowding: number;
  /** Nothing is drawn below this elevation. */
  floor: number;
  inkAt(elevation: number): Rgb;
}
