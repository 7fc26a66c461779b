import type { Tile } from 'semap';
import type { Rgb } from './color.js';
import { type Ramp, STEPS } from './tints.js';

/** How the ground is lit. */
export interface Light {
  style: 'relief' | 'slope' | 'bands';
  /** Multiplies slopes. */
  exaggeration: number;
  strength: number;
}

export interface GroundColors {
  land: Ramp;
  ice: Rgb;
  /** How much of ice's own colour shows, from 0 to 1. */
  iciness: number;
}

// The weights of four lights, 45° above the horizon, from the south-west, west, north-west and north of the image.
const SOUTH_WEST = 0.1;
const WEST = 0.24;
const NORTH_WEST = 0.42;
const NORTH = 0.24;

const positive = (value: number): number => (value + Math.abs(value)) * 0.5;

/** Tints by elevation, lays ice over that, and lights it. */
export function paintGround(tile: Tile, colors: GroundColors, light: Light, ice: Uint8Array): void {
  const { width, height, heights, pixels } = tile;
  const flat = light.style === 'bands' ? new Float32Array(heights.length) : undefined;
  const [riseX, riseY] = [flat ?? tile.riseX, flat ?? tile.riseY];
  const packed = new Int32Array(pixels.buffer, pixels.byteOffset, heights.length);
  for (let y = 0; y < height; y++)
    paintRow(y * width, (y + 1) * width, heights, riseX, riseY, ice, colors, light, packed);
}

function paintRow(
  from: number,
  to: number,
  heights: Float32Array,
  riseX: Float32Array,
  riseY: Float32Array,
  ice: Uint8Array,
  colors: GroundColors,
  light: Light,
  pixels: Int32Array,
): void {
  const { low, perMetre, table } = colors.land;
  const { exaggeration, strength } = light;
  const directed = light.style === 'relief';
  for (let i = from; i < to; i++) {
    const elevation = heights[i];
    if (Number.isNaN(elevation)) continue;
    const step = Math.max(0, Math.min(STEPS - 1, ((elevation - low) * perMetre) | 0)) * 4;
    let red = table[step];
    let green = table[step + 1];
    let blue = table[step + 2];
    if (ice[i] !== 0) {
      const share = (ice[i] / 255) * colors.iciness;
      red += (colors.ice[0] - red) * share;
      green += (colors.ice[1] - green) * share;
      blue += (colors.ice[2] - blue) * share;
    }

    // Ground that rises to the right faces west, and ground that rises downwards faces north.
    let x = riseX[i] * exaggeration;
    let y = riseY[i] * exaggeration;
    if (Number.isNaN(x + y)) x = y = 0;
    const upright = 1 / Math.sqrt(1 + x * x + y * y);
    // 0 on level ground. Contrast grows with height, as if the lowlands were seen through more air.
    let lit = (upright - 1) * 1.6 * strength;
    let warmth = 0;
    if (directed) {
      const southWest = positive(1 + (x - y) * Math.SQRT1_2);
      const northWest = positive(1 + (x + y) * Math.SQRT1_2);
      const north = positive(1 + y);
      const sum = SOUTH_WEST * southWest + WEST * positive(1 + x) + NORTH_WEST * northWest + NORTH * north;
      lit = (sum * upright - 1) * (0.8 + 0.4 * table[step + 3]) * strength;
      // The western lights are warm and the northern cool, which parts the flanks of a ridge that points at the sun.
      warmth = (southWest - north) * upright * 9 * strength;
    }
    if (lit > 0) {
      const glow = Math.min(1, lit * 1.5);
      red += (255 - red) * glow;
      green += (252 - green) * glow;
      blue += (232 - blue) * glow;
    } else {
      const shadow = lit / (lit - 1.05);
      red += (red * 0.1 + 14 - red) * shadow;
      green += (green * 0.14 + 22 - green) * shadow;
      blue += (blue * 0.2 + 48 - blue) * shadow;
    }
    pixels[i] =
      byte(red + warmth) | (byte(green + warmth * 0.3) << 8) | (byte(blue - warmth * 0.6) << 16) | (255 << 24);
  }
}

const byte = (value: number): number => Math.max(0, Math.min(255, (value + 0.5) | 0));
