import type { Tile } from 'semap';
import type { Rgb } from './color.js';

/** Outlines lakes: inks each pixel by how fast the ice's cover changes across it. */
export function outlineIce({ width, height, blend }: Tile, ice: Uint8Array, color: Rgb): void {
  for (let y = 0; y < height; y++) {
    const above = y > 0 ? -width : 0;
    const below = y < height - 1 ? width : 0;
    for (let x = 0, i = y * width; x < width; x++, i++) {
      const across = ice[x < width - 1 ? i + 1 : i] - ice[x > 0 ? i - 1 : i];
      const down = ice[i + below] - ice[i + above];
      if ((across | down) !== 0) blend(i, color, Math.min(1, Math.sqrt(across * across + down * down) / 300) * 0.36);
    }
  }
}
