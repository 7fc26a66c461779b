import type { LabelShape, Tile } from 'semap/plugin';
import { css, mix } from '../shade/color.js';
import { type ContourStyle, INDEX_EVERY } from './style.js';

/** Pixels at scale 1: half a number's length, and the side of the squares of which every other one may have a number. */
const REACH = 13;
const BLOCK = 128;

/** What a spot costs more, in pixels, if its figures would be upside down. */
const UPSIDE_DOWN = 1.4;
/** The least brightness of a number's halo, of 255, so that figures can be read on a shaded slope. */
const DARKEST_HALO = 200;

interface Spot {
  x: number;
  y: number;
  level: number;
  rotation: number;
  /** Pixels that the line strays from under the number, plus a penalty for crowding. */
  cost: number;
}

/** The ground's colour at a pixel, made lighter. */
function haloAt({ pixels, width }: Tile, { x, y }: Spot): string {
  const [red, green, blue, alpha] = pixels.subarray((y * width + x) * 4);
  if (alpha < 255) return 'white';
  const brightness = 0.3 * red + 0.59 * green + 0.11 * blue;
  const white = brightness < DARKEST_HALO ? (DARKEST_HALO - brightness) / (255 - brightness) : 0;
  return css(mix([red, green, blue], [255, 255, 255], Math.max(0.15, white)));
}

function bestSpot(
  tile: Tile,
  left: number,
  top: number,
  side: number,
  style: ContourStyle,
  reach: number,
): Spot | undefined {
  const { heights: h, width, height } = tile;
  const step = style.interval * INDEX_EVERY;
  const margin = Math.ceil(reach) + 3;
  let best: Spot | undefined;
  for (let y = Math.max(margin, top); y < Math.min(height - margin, top + side); y += 3) {
    for (let x = Math.max(margin, left); x < Math.min(width - margin, left + side); x += 2) {
      const at = y * width + x;
      const level = Math.floor(h[at] / step + 0.5) * step;
      const dx = (h[at + 2] - h[at - 2]) / 4;
      const dy = (h[at + 2 * width] - h[at - 2 * width]) / 4;
      const squared = dx * dx + dy * dy;
      if (!((h[at] - level) ** 2 < squared * 0.3) || level < style.floor) continue;
      const fall = Math.sqrt(squared);
      // Upside-down figures are right by convention, but the easier ones to read are preferred.
      let cost = (fall / style.interval) * 2 + (dy > 0.2 * fall ? UPSIDE_DOWN : 0);
      for (const along of [-1, -0.5, 0.5, 1]) {
        const there = Math.round(y + (dx / fall) * reach * along) * width + Math.round(x - (dy / fall) * reach * along);
        cost += Math.abs(h[there] - level) / fall / 4;
      }
      if (cost < (best?.cost ?? reach / 6))
        best = { x, y, level, cost, rotation: (Math.atan2(dx, -dy) * 180) / Math.PI };
    }
  }
  return best;
}

/**
 * Numbers for index lines, where they run straight, with the top of the figures uphill. Call it before the lines are
 * painted: each number's halo takes the ground's colour, and so makes a gap in its line.
 */
export function contourNumbers(tile: Tile, style: ContourStyle, scale: number): LabelShape[] {
  const side = scale > 1.5 ? 2 * BLOCK : BLOCK;
  const numbers: LabelShape[] = [];
  for (let top = 0; top < tile.height; top += side) {
    for (let left = side === BLOCK ? top % (2 * side) : 0; left < tile.width; left += 2 * side) {
      const spot = bestSpot(tile, left, top, side, style, REACH * scale);
      if (!spot) continue;
      numbers.push({
        type: 'label',
        at: tile.toMap(spot.x + 0.5, spot.y + 0.5),
        text: String(Number(spot.level.toFixed(3))).replace('-', '−'),
        anchor: 'xx',
        rotation: Math.round(spot.rotation),
        optional: true,
        priority: -10,
        size: 9,
        color: css(mix(style.inkAt(spot.level), [0, 0, 0], 0.2)),
        halo: haloAt(tile, spot),
        haloWidth: 1.8,
      });
    }
  }
  return numbers;
}
