import type { ImageMark, Mark, Pen, TextMark } from 'semap/plugin';
import { loadImage } from './model/load.js';

/** An image mark that holds its decoded picture, so that the globe's script can draw it too. */
type LoadedImage = ImageMark & { image?: HTMLImageElement };

export async function loadImages(marks: readonly Mark[]): Promise<void> {
  const loading = new Map<string, ReturnType<typeof loadImage>>();
  const images = marks.filter((mark): mark is LoadedImage => mark.type === 'image');
  for (const { src } of images) if (!loading.has(src)) loading.set(src, loadImage(src));
  for (const mark of images) mark.image = await loading.get(mark.src);
}

export const fontOf = ({ fonts, bold, italic }: TextMark, size: number): string =>
  `${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}${size}px ${fonts.map((family) => `"${family}"`).join()},sans-serif`;

/** Fills and strokes the current path. */
export function fillAndStroke(context: CanvasRenderingContext2D, pen: Pen, opacity = 1): void {
  context.globalAlpha = opacity * (pen.opacity ?? 1);
  if (pen.fill) {
    context.fillStyle = pen.fill;
    context.fill();
  }
  if (pen.stroke && pen.width !== 0) {
    context.strokeStyle = pen.stroke;
    context.lineWidth = pen.width ?? 1;
    context.setLineDash(pen.dash ?? []);
    context.stroke();
  }
}

function write(context: CanvasRenderingContext2D, mark: TextMark): void {
  const { text, x, y, rotation } = mark;
  if (rotation) {
    drawMarks(context, [{ ...mark, x: 0, y: 0, rotation: 0 }], x, y, 1, (rotation * Math.PI) / 180);
    return;
  }
  context.textRendering = 'geometricPrecision';
  context.font = fontOf(mark, mark.size);
  context.globalAlpha = mark.opacity ?? 1;
  // The project's own fonts are not published, so the text is squeezed if the font that stands in is wider.
  const room = mark.advance * 1.02;
  if (mark.stroke) {
    context.strokeStyle = mark.stroke;
    context.lineWidth = mark.width ?? 1;
    context.setLineDash([]);
    context.strokeText(text, x, y, room);
  }
  if (mark.fill) {
    context.fillStyle = mark.fill;
    context.fillText(text, x, y, room);
  }
}

export function drawMark(context: CanvasRenderingContext2D, mark: Mark): void {
  if (mark.type === 'text') write(context, mark);
  else if (mark.type === 'image') {
    const { image } = mark as LoadedImage;
    context.globalAlpha = mark.opacity ?? 1;
    if (image) context.drawImage(image, mark.x, mark.y, mark.width, mark.height);
  } else {
    context.beginPath();
    if (mark.type === 'circle') context.arc(mark.x, mark.y, Math.max(0, mark.radius), 0, 2 * Math.PI);
    else {
      for (const line of mark.lines) {
        context.moveTo(line[0], line[1]);
        for (let i = 2; i < line.length; i += 2) context.lineTo(line[i], line[i + 1]);
        if (mark.closed) context.closePath();
      }
    }
    fillAndStroke(context, mark);
  }
}

/** Draws a pin's marks around a point of the screen. `size` multiplies them, and `turn` is in radians clockwise. */
export function drawMarks(
  context: CanvasRenderingContext2D,
  marks: readonly Mark[],
  x: number,
  y: number,
  size: number,
  turn = 0,
): void {
  const [cos, sin] = [Math.cos(turn) * size, Math.sin(turn) * size];
  context.save();
  context.transform(cos, sin, -sin, cos, x, y);
  for (const mark of marks) drawMark(context, mark);
  context.restore();
}

export const pageFont = (size: number): string => `${size}px "Noto Sans",sans-serif`;

/** Writes text of the page's own, such as a planet's name, from the left end of its baseline. */
export function writeText(
  context: CanvasRenderingContext2D,
  text: string,
  x: number,
  y: number,
  { fill, halo, size = 12 }: { fill: string; halo: string; size?: number },
): void {
  Object.assign(context, { font: pageFont(size), globalAlpha: 1, lineWidth: 3, strokeStyle: halo, fillStyle: fill });
  context.setLineDash([]);
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}
