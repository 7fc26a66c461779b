import { createNoise3D, type NoiseFunction3D } from 'simplex-noise';
import type { Vec3 } from '../../api/geometry.js';
import { CubeGrid } from './cube-grid.js';
import { type Drainage, erode, fillHollows } from './erosion.js';
import { directionAt } from './globe.js';
import { scatter, seededRandom } from './random.js';

/** Heights are metres above the sea. */
export interface Terrain {
  grid: CubeGrid;
  heights: Float32Array;
  /** For each cell, how many cells its lake has. It is 0 on dry land. */
  lakes: Float32Array;
}

/** From about -1 to 1, with features a radian over `frequency` wide, and finer ones for each further octave. */
export function fractalNoise(noise: NoiseFunction3D, direction: Vec3, frequency: number, octaves: number): number {
  let sum = 0;
  for (let octave = 0, gain = 0.7; octave < octaves; octave++, gain *= 0.52, frequency *= 2.1) {
    sum += gain * noise(direction[0] * frequency + frequency * 7, direction[1] * frequency, direction[2] * frequency);
  }
  return sum;
}

const PLANET_NOISE = createNoise3D(seededRandom(7));

/** Rises smoothly from 0 at `from` to 1 at `to`. */
export function ramp(value: number, from: number, to: number): number {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return share * share * (3 - 2 * share);
}

type Spot = readonly [latitude: number, longitude: number, degrees: number, weight: number];

/** A function of direction that is each spot's weight at its middle, and fades to 0 at its radius in degrees. */
function patches(spots: readonly Spot[]): (direction: Vec3) => number {
  const centres = spots.map(([latitude, longitude]) => directionAt(latitude, longitude));
  return (direction) => {
    let sum = 0;
    for (let index = 0; index < spots.length; index++) {
      const centre = centres[index];
      const cosine = direction[0] * centre[0] + direction[1] * centre[1] + direction[2] * centre[2];
      const chord = Math.sqrt(Math.max(0, 2 - 2 * cosine));
      sum += spots[index][3] * ramp((chord * 180) / Math.PI, spots[index][2], 0);
    }
    return sum;
  };
}

// Noise alone shapes most of the planet. These give the journey a mainland, a gulf and a range to cross.
const mainland = patches([
  [12, 25, 55, 0.7],
  [8, 70, 45, 0.6],
  [-20, 42, 30, -1.1],
  [-4, -8, 24, -0.9],
]);
const ranges = patches([
  [30, 30, 17, 0.7],
  [22, 42, 17, 0.8],
  [10, 50, 15, 0.7],
  [26, 64, 16, 0.6],
  [4, 18, 20, -0.5],
  [-8, -140, 25, 0.9],
  [48, -105, 28, 0.9],
  [62, -30, 22, 0.8],
  [-58, -10, 26, 0.9],
  [30, 108, 18, 0.8],
]);
/** Metres by which the land sinks, to hold lakes. */
const basins = patches([
  [17, 25, 6, 110],
  [8, 60, 7, 55],
]);

/** Positive on land and negative in the sea, and further from 0 away from the coast. */
const continent = (direction: Vec3): number =>
  fractalNoise(PLANET_NOISE, direction, 1.1, 7) * 0.75 + mainland(direction) - 0.1;

function steepness(direction: Vec3, land: number): number {
  const belt =
    ramp(Math.abs(fractalNoise(PLANET_NOISE, direction, 1.3, 2) - 0.1), 0.3, 0) *
    ramp(fractalNoise(PLANET_NOISE, direction, 0.9, 1), -0.4, 0.3);
  const mountains = Math.min(1, Math.max(0, belt * 0.7 + ranges(direction))) * ramp(land, -0.1, 0.3);
  const hills = ramp(fractalNoise(PLANET_NOISE, direction, 3.7, 2), -0.2, 0.7);
  return (
    (0.012 + 0.04 * hills + 0.27 * mountains * mountains) * (1 + 0.55 * fractalNoise(PLANET_NOISE, direction, 9, 3))
  );
}

/** Grows river valleys from coarse to fine. `size` is a power of two from 128; `radius` is in metres. */
export function makeTerrain(size: number, radius: number): Terrain {
  const plan = new CubeGrid(Math.min(size, 192));
  const land = plan.field(continent);
  const steep = plan.field((direction, cell) => (land[cell] > -0.1 ? steepness(direction, land[cell]) : 0));

  let grid = plan;
  let heights: Float32Array = land.map((value) => value * 500);
  let drainage!: Drainage;
  for (let width = 64; width <= size; width *= 2) {
    const finer = new CubeGrid(width);
    const cellMetres = (1.6 * radius) / width;
    const coast = finer.resample(plan, land);
    const slopes = finer.resample(plan, steep);
    heights = finer.resample(grid, heights);
    grid = finer;
    for (let cell = 0; cell < grid.length; cell++) {
      const roughness = slopes[cell] * cellMetres * scatter(cell, width);
      heights[cell] = coast[cell] > 0 ? Math.max(0.1, heights[cell]) + roughness : 0;
    }
    for (let pass = Math.max(1, 512 / width); pass > 0; pass--) drainage = erode(grid, heights, slopes, cellMetres);
    heights = grid.smooth(heights, 0.6);
  }

  // Bending the finished land drowns some river mouths and dams some valleys.
  const bend = plan.field((direction, cell) => {
    const sea = Math.min(0, land[cell]);
    return (
      260 * sea -
      500 * ramp(sea, -0.08, -0.45) -
      14 +
      steep[cell] * 900 * fractalNoise(PLANET_NOISE, direction, 6, 2) -
      basins(direction)
    );
  });
  const bent = grid.resample(plan, plan.smooth(bend, 0.8));
  for (let cell = 0; cell < grid.length; cell++) heights[cell] += bent[cell];
  return { grid, heights, lakes: fillHollows(grid, heights, drainage) };
}
