import type { Vec3 } from '../api/geometry.js';
import { length, subtract } from './vector.js';

/**
 * Sorts things into groups. Each thing joins a group whose first member lies within `metres` of it, or else starts a
 * new group. So put the things that should lead a group first.
 */
export function groupAround<T extends { position: Vec3 }>(things: readonly T[], metres: number): T[][] {
  const groups: T[][] = [];
  // A group is listed in every cell of a grid that it can reach, so each thing need look in only one cell.
  const byCell = new Map<string, T[][]>();
  const cellOf = (value: number): number => Math.floor(value / (2 * metres));
  for (const thing of things) {
    const { position } = thing;
    const near = byCell.get(position.map(cellOf).join());
    const joined = near?.find(([first]) => length(subtract(first.position, position)) <= metres);
    if (joined?.push(thing)) continue;
    const group = [thing];
    groups.push(group);
    const [xs, ys, zs] = position.map((value) => [cellOf(value - metres), cellOf(value - metres) + 1]);
    for (const cell of xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => `${x},${y},${z}`)))) {
      if (!byCell.get(cell)?.push(group)) byCell.set(cell, [group]);
    }
  }
  return groups;
}
