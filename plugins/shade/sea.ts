import type { Tile } from 'semap';
import type { Rgb } from './color.js';
import { type Ramp, STEPS } from './tints.js';

/** Floods what lies below elevation 0, and draws the shore `shoreWidth` pixels wide. Says whether there was any sea. */
export function paintSea(
  tile: Tile,
  { low, perMetre, table }: Ramp,
  shore: Rgb,
  shoreWidth: number,
): number | undefined {
  const { width, height, borderedHeights: h, blend } = tile;
  const stride = width + 2;
  const water: [number, number, number] = [0, 0, 0];
  const reach = shoreWidth / 2 + 0.5;
  let wet: number | undefined;
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0, at = (y + 1) * stride + 1; x < width; x++, i++, at++) {
      const elevation = h[at];
      const dx = h[at + 1] - h[at - 1];
      const dy = h[at + stride] - h[at - stride];
      const fall = (dx * dx + dy * dy) / 4;
      if (!(elevation < 0 || elevation * elevation < fall * reach * reach)) continue;
      // Pixels from the shore, positive inland.
      const inland = elevation / Math.sqrt(fall + 1e-12);
      const step = Math.max(0, Math.min(STEPS - 1, ((elevation - low) * perMetre) | 0)) * 4;
      water[0] = table[step];
      water[1] = table[step + 1];
      water[2] = table[step + 2];
      // A little of the sea bed's relief shows through.
      if (!(inland >= 0.5)) blend(i, water, (inland > -0.5 ? 0.5 - inland : 1) * 0.88);
      if (Math.abs(inland) < reach) blend(i, shore, Math.min(1, reach - Math.abs(inland)) * 0.8);
      wet ??= i;
    }
  }
  return wet;
}
