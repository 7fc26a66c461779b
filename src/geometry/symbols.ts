import type { SymbolName } from '../api/figures.js';
import type { Point } from '../api/geometry.js';

const outline = (...pairs: [number, number][]): Point[] => pairs.map(([x, y]) => ({ x, y }));

/** `quarter`, then the same turned by one, two and three right angles. */
function fourfold(quarter: Point[]): Point[] {
  const turn = (points: Point[]): Point[] => points.map(({ x, y }) => ({ x: -y, y: x }));
  const half = [...quarter, ...turn(quarter)];
  return [...half, ...turn(turn(half))];
}

export const SYMBOLS: Record<SymbolName, readonly Point[]> = {
  triangle: outline([0, -0.577], [0.5, 0.289], [-0.5, 0.289]),
  square: fourfold(outline([0.5, -0.5])),
  diamond: fourfold(outline([0, -0.5])),
  star: Array.from({ length: 10 }, (_, i) => {
    const radius = i % 2 ? 0.21 : 0.53;
    return { x: radius * Math.sin((i * Math.PI) / 5), y: -radius * Math.cos((i * Math.PI) / 5) };
  }),
  cross: fourfold(outline([-0.14, -0.5], [0.14, -0.5], [0.14, -0.14])),
  arrow: outline([0, -0.5], [0.42, 0.5], [0, 0.25], [-0.42, 0.5]),
  tick: outline([-0.5, -0.08], [0.5, -0.08], [0.5, 0.08], [-0.5, 0.08]),
};

/** A symbol's corners at size 1, pointing up. */
export function symbolOutline(symbol: SymbolName | readonly Point[]): readonly Point[] {
  return typeof symbol === 'string' ? SYMBOLS[symbol] : symbol;
}
