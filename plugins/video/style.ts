import type { PathMark, Rect } from 'semap/plugin';

export const INK = '#1b2530';
export const PAPER = '#fffdf8';
/** The player, who must stand out on any ground. */
export const ACCENT = '#f03c1e';

/** The outline of a box with round corners. */
export function roundedBox({ x, y, width, height }: Rect, radius: number): PathMark {
  const corners = [
    [x + width - radius, y + height - radius],
    [x + radius, y + height - radius],
    [x + radius, y + radius],
    [x + width - radius, y + radius],
  ];
  const steps = Math.ceil(Math.sqrt(radius) * 2.5) || 1;
  const line = corners.flatMap(([cx, cy], corner) =>
    Array.from({ length: steps + 1 }, (_, step) => {
      const angle = ((corner + step / steps) * Math.PI) / 2;
      return [cx + radius * Math.cos(angle), cy + radius * Math.sin(angle)];
    }).flat(),
  );
  return { type: 'path', lines: [line], closed: true };
}
