// What every view draws over the project's own layers: the player, pasted points and the measuring line.
import type { Point } from 'semap/plugin';
import { drawMark, fillAndStroke, writeText } from './marks.js';
import type { Location } from './model/location.js';
import type { Display } from './view.js';

const MEASURE_COLOR = '#d6247a';
export const GPS_COLOR = '#75c9f1';

type ToScreen = (location: Location) => Point | undefined;

function drawMeasured(
  context: CanvasRenderingContext2D,
  { measured }: Display,
  toScreen: ToScreen,
  longest: number,
): void {
  context.beginPath();
  let last: Point | undefined;
  for (const point of measured.line.map(toScreen)) {
    if (point && last && Math.abs(point.x - last.x) < longest) context.lineTo(point.x, point.y);
    else if (point) context.moveTo(point.x, point.y);
    last = point;
  }
  fillAndStroke(context, { stroke: '#ffffff', width: 5, opacity: 0.85 });
  fillAndStroke(context, { stroke: MEASURE_COLOR, width: 2.5 });
  for (const point of measured.points.map(toScreen))
    if (point)
      drawMark(context, { type: 'circle', ...point, radius: 4.5, fill: '#ffffff', stroke: MEASURE_COLOR, width: 2.5 });
}

function drawPasted(context: CanvasRenderingContext2D, { pasted }: Display, toScreen: ToScreen): void {
  const named: { x: number; y: number; width: number }[] = [];
  for (const target of pasted) {
    const point = toScreen(target);
    if (!point) continue;
    const { x, y } = point;
    const lines = [[x, y - 8, x + 6, y, x, y + 8, x - 6, y]];
    drawMark(context, { type: 'path', lines, closed: true, stroke: '#ffffff', width: 4.5 });
    drawMark(context, {
      type: 'path',
      lines,
      closed: true,
      fill: target.color ?? GPS_COLOR,
      stroke: '#18212b',
      width: 1.5,
    });
    const width = 7 * (target.text?.length ?? 0) + 12;
    if (named.some((other) => Math.abs(other.y - y) < 15 && x < other.x + other.width && other.x < x + width)) continue;
    named.push({ x, y, width });
    writeText(context, target.text ?? '', x + 10, y + 4, { fill: '#ffffff', halo: '#18212b' });
  }
}

/** A step of the measuring line that is wider than `longest` pixels goes round the map's edge, and is not drawn. */
export function drawViewerMarks(
  context: CanvasRenderingContext2D,
  display: Display,
  toScreen: ToScreen,
  longest = Infinity,
): void {
  drawMeasured(context, display, toScreen, longest);
  drawPasted(context, display, toScreen);
  for (const { location, color } of display.highlights) {
    const point = toScreen(location);
    if (!point) continue;
    drawMark(context, { type: 'circle', ...point, radius: 13, fill: color, opacity: 0.3 });
    drawMark(context, { type: 'circle', ...point, radius: 6, fill: color, stroke: '#ffffff', width: 2.5 });
  }
}
