import type { Tile } from 'semap';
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

/** Ground that falls by less than this many metres in a pixel is level, and has no line even at a line's height. */
const LEVEL = 1e-3;

/** Inks each pixel by its distance from the nearest level, which is its height above that level over the gradient. */
export function paintLines(tile: Tile, style: ContourStyle): void {
  const inks = new Map<number, Rgb>();
  const inkOf = (level: number): Rgb => {
    if (!inks.has(level)) inks.set(level, style.inkAt(level * style.interval));
    return inks.get(level) as Rgb;
  };
  for (let y = 0; y < tile.height; y++) paintRow(tile, tile.borderedHeights, y, style, inkOf);
}

function paintRow(tile: Tile, h: Float32Array, y: number, style: ContourStyle, inkOf: (level: number) => Rgb): void {
  const { width, blend } = tile;
  const { interval, plain, index, crowding, floor } = style;
  const stride = width + 2;
  const perMetre = 1 / interval;
  const widest = (Math.max(plain.width, index.width, 1) / 2 + 0.5) ** 2;
  let inked = Number.NaN;
  let ink: Rgb = [0, 0, 0];
  for (let x = 0, at = (y + 1) * stride + 1; x < width; x++, at++) {
    const level = Math.floor(h[at] * perMetre + 0.5);
    const off = h[at] - level * interval;
    const dx = h[at + 1] - h[at - 1];
    const dy = h[at + stride] - h[at - stride];
    const squared = (dx * dx + dy * dy) * 0.25;
    if (!(off * off < squared * widest) || squared < LEVEL * LEVEL || level * interval < floor) continue;
    const fall = Math.sqrt(squared);
    const isIndex = level % INDEX_EVERY === 0;
    const stroke = isIndex ? index : plain;
    // A line under a pixel wide is drawn a pixel wide and fainter, so that it does not bead.
    const cover = Math.min(1, Math.max(1, stroke.width) / 2 + 0.5 - Math.abs(off) / fall) * Math.min(1, stroke.width);
    if (cover <= 0) continue;
    const room = isIndex ? 1 : Math.min(1, interval / (fall * crowding));
    if (level !== inked) ink = inkOf(level);
    inked = level;
    blend(y * width + x, ink, cover * stroke.opacity * room * room);
  }
}
