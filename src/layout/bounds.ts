import type { Point, Rect } from '../api/geometry.js';
import type { LabelShape } from '../api/label.js';
import type { Shape } from '../api/shapes.js';
import { boxAround } from '../geometry/rect.js';
import { isPinned, type Plotter } from './plotter.js';

/** The room that a shape needs: a box that grows when the map is enlarged, and margins in pixels that do not. */
interface Extent {
  box: Rect;
  /** Left, top, right, bottom. */
  margins: readonly number[];
}

/** Whether the crop makes room for a shape. */
export function framesSheet(shape: Shape): boolean {
  if (shape.frames === false || shape.type === 'panel' || shape.type === 'swatch') return false;
  return 'points' in shape ? !shape.points.some(isPinned) : !isPinned(shape.at);
}

function extentOf(
  shape: Shape,
  plotter: Plotter,
  scale: number,
  labelBox: (label: LabelShape, at: Point) => Rect,
): Extent | undefined {
  if (shape.type === 'panel' || shape.type === 'swatch') return undefined;
  const even = (margin: number): number[] => [margin * scale, margin * scale, margin * scale, margin * scale];
  if ('points' in shape) {
    const box = boxAround(plotter.pieces(shape));
    return box && { box, margins: even((shape.width ?? 1) / 2) };
  }
  const at = plotter.onMap(shape.at);
  if (!at) return undefined;
  const box = { ...at, width: 0, height: 0 };
  if (shape.type === 'label') {
    const { x, y, width, height } = labelBox(shape, { x: 0, y: 0 });
    return { box, margins: [-x, -y, x + width, y + height].map((margin) => Math.max(0, margin)) };
  }
  if (shape.type === 'image') return { box, margins: even(Math.max(shape.width, shape.height) / 2) };
  return {
    box,
    margins: even(
      (shape.type === 'circle' ? shape.radius : shape.size * 0.6) + (shape.stroke ? (shape.width ?? 1) / 2 : 0),
    ),
  };
}

/** Makes the `bounds` function that a crop is given, which measures on its first call. The plotter must have zoom 1. */
export function boundsOf(
  shapes: () => readonly Shape[],
  plotter: Plotter,
  scale: number,
  labelBox: (label: LabelShape, at: Point) => Rect,
): (zoom?: number) => Rect | undefined {
  let extents: Extent[] | undefined;
  return (zoom = 1) => {
    extents ??= shapes().flatMap((shape) => extentOf(shape, plotter, scale, labelBox) ?? []);
    return boxAround(
      extents.map(({ box, margins }) => [
        box.x * zoom - margins[0],
        box.y * zoom - margins[1],
        (box.x + box.width) * zoom + margins[2],
        (box.y + box.height) * zoom + margins[3],
      ]),
    );
  };
}
