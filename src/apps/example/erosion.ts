import type { CubeGrid } from './cube-grid.js';
import { scatter } from './random.js';

/** How all land drains to the sea, which is wherever the height is not above 0. */
export interface Drainage {
  /** The land's cells, each after the one that it drains to. */
  order: Int32Array;
  /** In the same order: the cell that each drains to, and whether that is across a corner. */
  downstream: Int32Array;
  diagonal: Uint8Array;
}

/** The flood rises in steps of a quarter of a metre, up to 8 km. */
const STEPS_PER_METRE = 4;
const STEPS = 8000 * STEPS_PER_METRE;
const DRY = 0;
const QUEUED = 1;
const FLOODED = 2;
const BORDER = 3;

/**
 * Floods the land from the coast upwards, which also finds the way out of every hollow. Each cell drains to a
 * neighbour that was flooded before it: mostly the steepest, with enough chance that rivers do not follow the grid.
 */
function drain({ length, offsets, real }: CubeGrid, heights: Float32Array, seed: number): Drainage {
  const state = new Uint8Array(length);
  const first = new Int32Array(STEPS);
  const last = new Int32Array(STEPS);
  const next = new Int32Array(length);
  const enqueue = (cell: number, lowest: number) => {
    const step = Math.min(STEPS - 1, Math.max(lowest, Math.floor(heights[cell] * STEPS_PER_METRE)));
    if (first[step]) next[last[step]] = cell;
    else first[step] = cell;
    last[step] = cell;
    state[cell] = QUEUED;
  };
  for (let cell = 0; cell < length; cell++)
    state[cell] = real[cell] !== cell ? BORDER : heights[cell] <= 0 ? FLOODED : DRY;
  for (let cell = 0; cell < length; cell++) {
    if (state[cell] !== DRY) continue;
    for (let side = 0; side < 4 && state[cell] === DRY; side++)
      if (heights[cell + offsets[side]] <= 0) enqueue(cell, 0);
  }

  const order = new Int32Array(length);
  const downstream = new Int32Array(length);
  const diagonal = new Uint8Array(length);
  let count = 0;
  for (let step = 0; step < STEPS; step++) {
    for (let cell = first[step]; cell; cell = next[cell]) {
      let best = -Infinity;
      for (let side = 0; side < 8; side++) {
        let neighbour = cell + offsets[side];
        if (state[neighbour] === BORDER) neighbour = real[neighbour];
        if (state[neighbour] === DRY) enqueue(neighbour, step);
        if (state[neighbour] !== FLOODED) continue;
        const fall = Math.max(0.01, heights[cell] - heights[neighbour]) * (side < 4 ? 1 : Math.SQRT1_2);
        const pull = fall * (0.3 + scatter(cell * 8 + side, seed));
        if (pull > best) {
          best = pull;
          downstream[count] = neighbour;
          diagonal[count] = side >> 2;
        }
      }
      state[cell] = FLOODED;
      order[count++] = cell;
    }
  }
  return { order: order.subarray(0, count), downstream, diagonal };
}

/** Rise over run at which scree comes to rest. */
const STEEPEST = 0.75;

/**
 * Gives the land the heights at which rivers cut as fast as it rises (the stream power law): from the coast upwards,
 * each cell's slope is its `steepness` over a power of the square kilometres that drain through it.
 */
export function erode(grid: CubeGrid, heights: Float32Array, steepness: Float32Array, cellMetres: number): Drainage {
  const { order, downstream, diagonal } = drain(grid, heights, grid.size);
  const cells = new Float32Array(grid.length).fill(1);
  for (let index = order.length - 1; index >= 0; index--) cells[downstream[index]] += cells[order[index]];
  const cellArea = (cellMetres / 1000) ** 2;
  for (let index = 0; index < order.length; index++) {
    const cell = order[index];
    const root = Math.sqrt(cells[cell] * cellArea + 0.004);
    // The power 7/16, from square roots, which every machine computes alike.
    const slope = (steepness[cell] * Math.sqrt(Math.sqrt(Math.sqrt(root)))) / root;
    const run = diagonal[index] ? cellMetres * Math.SQRT2 : cellMetres;
    const below = Math.max(0, heights[downstream[index]]);
    heights[cell] = below + (run * slope * STEEPEST) / Math.sqrt(slope * slope + STEEPEST * STEEPEST);
  }
  grid.mirror(heights);
  return { order, downstream, diagonal };
}

/** Where a river would run uphill, fills its valley to the brim. Gives each cell the size of its lake, in cells. */
export function fillHollows(grid: CubeGrid, heights: Float32Array, { order, downstream }: Drainage): Float32Array {
  const sizes = new Float32Array(grid.length);
  for (let index = 0; index < order.length; index++) {
    const cell = order[index];
    const brim = heights[downstream[index]];
    if (brim <= 0 || brim <= heights[cell]) continue;
    sizes[cell] = 1;
    heights[cell] = brim;
  }
  for (let index = order.length - 1; index >= 0; index--) {
    if (sizes[downstream[index]]) sizes[downstream[index]] += sizes[order[index]];
  }
  for (let index = 0; index < order.length; index++) {
    if (sizes[order[index]] && sizes[downstream[index]]) sizes[order[index]] = sizes[downstream[index]];
  }
  grid.mirror(heights);
  return grid.mirror(sizes);
}
