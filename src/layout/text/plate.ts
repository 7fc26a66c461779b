import type { Rect } from '../../api/geometry.js';
import type { PathMark } from '../../api/scene.js';
import type { Plate } from '../../api/text.js';

const CORNER_STEPS = 4;

/** A box's padding across and down, in the image's pixels. */
export function paddingOf({ padding = 0 }: Plate, scale: number): { x: number; y: number } {
  const [y, x] = typeof padding === 'number' ? [padding, padding] : padding;
  return { x: x * scale, y: y * scale };
}

export function roundedBox({ x, y, width, height }: Rect, radius: number): number[] {
  const r = Math.min(radius, width / 2, height / 2);
  if (r <= 0) return [x, y, x + width, y, x + width, y + height, x, y + height];
  const centres = [
    [x + width - r, y + height - r],
    [x + r, y + height - r],
    [x + r, y + r],
    [x + width - r, y + r],
  ];
  return centres.flatMap(([cx, cy], corner) =>
    Array.from({ length: CORNER_STEPS + 1 }, (_, step) => {
      const angle = ((corner + step / CORNER_STEPS) * Math.PI) / 2;
      return [cx + r * Math.cos(angle), cy + r * Math.sin(angle)];
    }).flat(),
  );
}

export function plateMarks({ background, border, radius = 3 }: Plate, box: Rect, scale: number): PathMark[] {
  const fill = background === 'none' ? undefined : background;
  if (!fill && !border) return [];
  const mark: PathMark = { type: 'path', lines: [roundedBox(box, radius * scale)], closed: true };
  return [{ ...mark, ...(fill && { fill }), ...(border && { stroke: border, width: 0.75 * scale }) }];
}
