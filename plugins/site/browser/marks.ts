import type { Mark, Pen, TextMark } from 'semap/plugin';

const images = new Map<string, HTMLImageElement>();

export function loadImages(marks: readonly Mark[]): Promise<unknown> {
  const sources = new Set(marks.flatMap((mark) => (mark.type === 'image' && !images.has(mark.src) ? mark.src : [])));
  return Promise.allSettled(
    [...sources].map(async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      images.set(src, image);
    }),
  );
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
  context.save();
  context.translate(mark.x, mark.y);
  if (mark.rotation) context.rotate((mark.rotation * Math.PI) / 180);
  context.textRendering = 'geometricPrecision';
  context.font = fontOf(mark, mark.size);
  context.globalAlpha = mark.opacity ?? 1;
  // The project's own fonts are not published, and the one that stands in must not run wider.
  const room = mark.advance * 1.02;
  if (mark.stroke) {
    context.strokeStyle = mark.stroke;
    context.lineWidth = mark.width ?? 1;
    context.setLineDash([]);
    context.strokeText(mark.text, 0, 0, room);
  }
  if (mark.fill) {
    context.fillStyle = mark.fill;
    context.fillText(mark.text, 0, 0, room);
  }
  context.restore();
}

export function drawMark(context: CanvasRenderingContext2D, mark: Mark): void {
  if (mark.type === 'text') write(context, mark);
  else if (mark.type === 'image') {
    const image = images.get(mark.src);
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
