import type { Image, SKRSContext2D } from '@napi-rs/canvas';
import type { Mark, PathMark } from '../api/scene.js';
import { drawText } from '../layout/text/canvas.js';

function tracePath(context: SKRSContext2D, { lines, closed }: PathMark): void {
  for (const line of lines) {
    context.moveTo(line[0], line[1]);
    for (let i = 2; i < line.length; i += 2) context.lineTo(line[i], line[i + 1]);
    if (closed) context.closePath();
  }
}

export function drawMark(context: SKRSContext2D, mark: Mark, images: ReadonlyMap<string, Image>): void {
  if (mark.type === 'text') {
    drawText(context, mark);
    return;
  }
  context.save();
  if (mark.opacity !== undefined) context.globalAlpha = Math.max(0, Math.min(1, mark.opacity));
  if (mark.type === 'image') {
    context.imageSmoothingQuality = 'high';
    context.drawImage(images.get(mark.src) as Image, mark.x, mark.y, mark.width, mark.height);
  } else {
    context.beginPath();
    if (mark.type === 'path') tracePath(context, mark);
    else context.arc(mark.x, mark.y, mark.radius, 0, 2 * Math.PI);
    if (mark.fill) {
      context.fillStyle = mark.fill;
      context.fill();
    }
    if (mark.stroke && mark.width !== 0) {
      context.strokeStyle = mark.stroke;
      context.lineWidth = mark.width ?? 1;
      if (mark.dash) context.setLineDash([...mark.dash]);
      context.stroke();
    }
  }
  context.restore();
}
