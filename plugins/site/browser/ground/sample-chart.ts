import { directionOf } from '../model/location.js';
import type { Viewport } from './viewport.js';

/** Directions are exact at every so many pixels, and interpolated in between. */
const CELL = 8;

/** Gives a function that calls `visit` with the direction from the planet's centre to each pixel of an area, row by row. */
export function pixelDirections({ chart, size, left, top, width, height }: Viewport) {
  const [columns, rows] = [Math.ceil(width / CELL) + 1, Math.ceil(height / CELL) + 1];
  const corners = new Float64Array(3 * columns * rows);
  for (let i = 0; i < columns * rows; i++) {
    const point = {
      x: (left + (i % columns) * CELL + 0.5) / size,
      y: (top + Math.floor(i / columns) * CELL + 0.5) / size,
    };
    corners.set(directionOf(chart.inverse(point)), 3 * i);
  }
  const line = new Float64Array(3 * columns);
  return (visit: (x: number, y: number, z: number, pixel: number) => void): void => {
    for (let y = 0, pixel = 0; y < height; y++) {
      const above = Math.floor(y / CELL) * line.length;
      for (let i = 0; i < line.length; i++)
        line[i] = corners[above + i] + ((corners[above + line.length + i] - corners[above + i]) * (y % CELL)) / CELL;
      for (let x = 0; x < width; x++, pixel++) {
        const i = 3 * Math.floor(x / CELL);
        const t = (x % CELL) / CELL;
        visit(
          line[i] + (line[i + 3] - line[i]) * t,
          line[i + 1] + (line[i + 4] - line[i + 1]) * t,
          line[i + 2] + (line[i + 5] - line[i + 2]) * t,
          pixel,
        );
      }
    }
  };
}

export function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  return Object.assign(document.createElement('canvas'), { width, height }).getContext(
    '2d',
  ) as CanvasRenderingContext2D;
}

export function canvasOf(pixels: ImageData): CanvasRenderingContext2D {
  const context = blankCanvas(pixels.width, pixels.height);
  context.putImageData(pixels, 0, 0);
  return context;
}
