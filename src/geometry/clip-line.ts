import type { Rect } from '../api/geometry.js';

/** The shares of a step, from 0 to 1, between which it lies within a range on one axis. */
function sharesWithin(start: number, step: number, low: number, high: number): [number, number] {
  if (step === 0) return start >= low && start <= high ? [0, 1] : [1, 0];
  const [a, b] = [(low - start) / step, (high - start) / step];
  return [Math.max(0, Math.min(a, b)), Math.min(1, Math.max(a, b))];
}

/** The pieces of a line (x, y, x, y…) that lie within a rectangle. */
export function clipLine(line: readonly number[], area: Rect): number[][] {
  const pieces: number[][] = [];
  let isOpen = false;
  for (let i = 2; i < line.length; i += 2) {
    const [x, y] = [line[i - 2], line[i - 1]];
    const [dx, dy] = [line[i] - x, line[i + 1] - y];
    const across = sharesWithin(x, dx, area.x, area.x + area.width);
    const down = sharesWithin(y, dy, area.y, area.y + area.height);
    const [from, to] = [Math.max(across[0], down[0]), Math.min(across[1], down[1])];
    if (from < to) {
      if (!isOpen) pieces.push([x + dx * from, y + dy * from]);
      pieces[pieces.length - 1].push(x + dx * to, y + dy * to);
    }
    isOpen = from < to && to === 1;
  }
  return pieces;
}
