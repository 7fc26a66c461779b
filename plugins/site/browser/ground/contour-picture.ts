import type { Point, Tile } from 'semap/plugin';
import { contourNumbers } from '../../../contour/numbers.js';
import { type ContourStyle, INDEX_EVERY } from '../../../contour/style.js';
import { along } from '../../../shade/color.js';
import { TILE } from '../../common/charts.js';
import type { Contours } from '../../common/data.js';
import { pageFont } from '../marks.js';
import type { Planet } from '../model/site.js';
import { canvasOf, pixelDirections } from './sample-chart.js';
import { type Viewport, widened } from './viewport.js';

/** Metres of rise across a pixel. Flatter ground has no lines, or a plain that lies exactly at a level would fill in. */
const FLAT = 1e-3;

/** The contours of a planet on a chart that is `size` pixels wide. */
export function contourStyle({ hasSea, lowest, highest }: Planet, contours: Contours, size: number): ContourStyle {
  const { intervals, inks, underSea } = contours;
  const interval = intervals[Math.max(0, Math.min(intervals.length - 1, Math.round(Math.log2(size / TILE))))];
  const floor = hasSea && !underSea ? interval / 2 : -Infinity;
  return {
    ...contours,
    interval,
    floor,
    inkAt: (elevation) => along(inks, (elevation - lowest) / (highest - lowest || 1)),
  };
}

/** Inks each pixel by how near the closest line passes. `heights` has one more pixel on every side. */
function drawLines(pixels: ImageData, heights: Float32Array, style: ContourStyle): void {
  const { width, height, data } = pixels;
  const { interval, floor, crowding, plain, index } = style;
  const stride = width + 2;
  const inks = new Map<number, readonly number[]>();
  for (let y = 0; y < height; y++) {
    for (let x = 0, at = (y + 1) * stride + 1; x < width; x++, at++) {
      const count = Math.round(heights[at] / interval);
      const dx = heights[at + 1] - heights[at - 1];
      const dy = heights[at + stride] - heights[at - stride];
      const rise = Math.sqrt(dx * dx + dy * dy) / 2;
      const pen = count % INDEX_EVERY ? plain : index;
      const cover = Math.max(1, pen.width) / 2 + 0.5 - Math.abs(heights[at] - count * interval) / rise;
      if (!(cover > 0 && rise > FLAT && count * interval >= floor)) continue;
      const room = pen === plain ? Math.min(1, interval / rise / crowding) ** 2 : 1;
      const ink = inks.get(count) ?? style.inkAt(count * interval);
      inks.set(count, ink);
      const i = 4 * (y * width + x);
      data[i] = ink[0];
      data[i + 1] = ink[1];
      data[i + 2] = ink[2];
      data[i + 3] = 255 * Math.min(1, cover) * Math.min(1, pen.width) * pen.opacity * room;
    }
  }
}

function drawNumbers(context: CanvasRenderingContext2D, heights: Float32Array, style: ContourStyle): void {
  const { width, height } = context.canvas;
  const toMap = (x: number, y: number): Point => ({ x: x - 1, y: y - 1 });
  const tile = { heights, width: width + 2, height: height + 2, pixels: new Uint8Array(), toMap } as unknown as Tile;
  Object.assign(context, { font: pageFont(9), textAlign: 'center', textBaseline: 'middle' });
  for (const { at, text, rotation = 0, color = '#000000' } of contourNumbers(tile, style, 1)) {
    const gap = context.measureText(String(text)).width + 4;
    context.resetTransform();
    context.translate((at as Point).x, (at as Point).y);
    context.rotate((rotation * Math.PI) / 180);
    context.clearRect(-gap / 2, -4.5, gap, 9);
    context.fillStyle = color;
    context.fillText(String(text), 0, 0.5);
  }
}

/** A planet's contours over an area of a chart, on transparency. */
export async function contourPicture(planet: Planet, area: Viewport): Promise<HTMLCanvasElement | undefined> {
  const { contours, heights } = planet;
  if (!contours) return undefined;
  const bordered = widened(area, 1);
  const eachPixel = pixelDirections(bordered);
  const elevations = new Float32Array(bordered.width * bordered.height);
  // A sample for every two pixels is enough. A face is a quarter of the chart wide.
  const size = heights.sizeFor(area.size / 8);
  const isExact = new Uint8Array(elevations.length);
  await heights.whenLoaded(() =>
    eachPixel((x, y, z, pixel) => {
      elevations[pixel] = heights.elevation(x, y, z, size);
      isExact[pixel] = heights.wasExact ? 1 : 0;
    }),
  );
  hideSteps(elevations, isExact, bordered.width);
  const style = contourStyle(planet, contours, area.size);
  const pixels = new ImageData(area.width, area.height);
  drawLines(pixels, elevations, style);
  const context = canvasOf(pixels);
  if (contours.numbers) drawNumbers(context, elevations, style);
  return context.canvas;
}

/** Where exact heights meet coarse ones there is a step, which would be drawn as a straight line. */
function hideSteps(elevations: Float32Array, isExact: Uint8Array, stride: number): void {
  for (let i = stride; i < elevations.length; i++)
    if ((i % stride && isExact[i] !== isExact[i - 1]) || isExact[i] !== isExact[i - stride]) elevations[i] = NaN;
}
