import type { Point } from 'semap/plugin';
import type { Chart } from '../../common/charts.js';

/** The part of a chart that is on the screen, in pixels. */
export interface Viewport {
  chart: Chart;
  /** The side of the chart's square. */
  size: number;
  left: number;
  top: number;
  width: number;
  height: number;
}

export const widened = (view: Viewport, by: number): Viewport => ({
  ...view,
  left: view.left - by,
  top: view.top - by,
  width: view.width + 2 * by,
  height: view.height + 2 * by,
});

type Box = Record<'left' | 'top' | 'right' | 'bottom', number>;

/** Calls `visit` with the screen's x for the chart's left edge, for each copy of a box of the chart that may show. */
export function eachCopy(view: Viewport, box: Box, margin: number, visit: (originX: number) => void): void {
  const { size, left, top, width, height } = view;
  if (box.bottom * size < top - margin || box.top * size > top + height + margin) return;
  const reach = view.chart.name === 'world' ? Infinity : 0;
  const first = Math.max(-reach, Math.ceil((left - margin) / size - box.right));
  const last = Math.min(reach, Math.floor((left + width + margin) / size - box.left));
  for (let copy = first; copy <= last; copy++) visit(copy * size - left);
}

/** The same for a point, which `visit` gets in the screen's pixels. */
export function eachScreenPoint(
  view: Viewport,
  { x, y }: Point,
  margin: number,
  visit: (x: number, y: number) => void,
) {
  eachCopy(view, { left: x, right: x, top: y, bottom: y }, margin, (originX) =>
    visit(originX + x * view.size, y * view.size - view.top),
  );
}
