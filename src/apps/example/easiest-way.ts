import type { Vec3 } from '../../api/geometry.js';
import { normalise } from './globe.js';
import type { Terrain } from './terrain.js';

/** Metres of rise across two cells at which ground costs twice as much to cross as the flat. */
const HARD_GOING = 14;
const SMOOTHING = 3;

/** The cells of the easiest way over land. Costs are whole numbers, so a list for each serves as Dijkstra's queue. */
function easiestCells({ grid, heights }: Terrain, start: number, goal: number): number[] {
  const cameFrom = new Map<number, number>();
  const queue: [cell: number, from: number][][] = [[[start, start]]];
  for (let cost = 0; cost < queue.length && !cameFrom.has(goal); cost++) {
    for (const [cell, from] of queue[cost] ?? []) {
      if (cameFrom.has(cell)) continue;
      cameFrom.set(cell, from);
      for (const [side, offset] of grid.offsets.entries()) {
        const next = grid.real[cell + offset];
        if (heights[next] <= 0 || cameFrom.has(next)) continue;
        const riseX = (heights[next + 1] - heights[next - 1]) / HARD_GOING;
        const riseY = (heights[next + grid.stride] - heights[next - grid.stride]) / HARD_GOING;
        const total = cost + Math.round((side < 4 ? 5 : 7) * (1 + riseX * riseX + riseY * riseY));
        queue[total] ??= [];
        queue[total].push([next, cell]);
      }
    }
  }
  if (!cameFrom.has(goal)) throw new Error('The example has a stop that no rover can reach.');
  const cells = [goal];
  while (cells[0] !== start) cells.unshift(cameFrom.get(cells[0]) ?? start);
  return cells;
}

/** A rover's way between two spots, which keeps to gentle ground and out of the sea. It has one point for each cell. */
export function findWay(terrain: Terrain, from: Vec3, to: Vec3): Vec3[] {
  const { grid } = terrain;
  let way = easiestCells(terrain, grid.cellAt(from), grid.cellAt(to)).map((cell) => grid.direction(cell));
  for (let pass = 0; pass < SMOOTHING; pass++) {
    way = way.map((here, index, all) => {
      const [before, after] = [all[index - 1] ?? from, all[index + 1] ?? to];
      const sum = (axis: number) => before[axis] + 2 * here[axis] + after[axis];
      return normalise(sum(0), sum(1), sum(2));
    });
  }
  return way;
}
