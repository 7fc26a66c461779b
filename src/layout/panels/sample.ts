import type { Pen } from '../../api/figures.js';
import type { Point } from '../../api/geometry.js';
import type { Mark } from '../../api/scene.js';
import type { Shape } from '../../api/shapes.js';
import { symbolOutline } from '../../geometry/symbols.js';
import { penColor } from '../text/color-check.js';
import { roundedBox } from '../text/plate.js';
import type { Typesetter } from '../text/typesetter.js';

/** Pixels before the scale. */
export const SAMPLE = { width: 18, height: 11 };

export function scaledPen(pen: Pen, type: string, { resources: { scale }, context }: Typesetter): Pen {
  const { width = 1, dash, opacity } = pen;
  return {
    stroke: penColor(pen.stroke, type, context),
    fill: penColor(pen.fill, type, context),
    ...(pen.stroke && { width: width * scale }),
    ...(dash && { dash: dash.map((length) => length * scale) }),
    ...(opacity !== undefined && { opacity }),
  };
}

/** A small copy of a shape for the legend, centred on a point. */
export function sampleMarks(shape: Shape, { x, y }: Point, typesetter: Typesetter): Mark[] {
  const { scale, pictures } = typesetter.resources;
  const [width, height] = [SAMPLE.width * scale, SAMPLE.height * scale];
  const pen = (given: Pen) =>
    scaledPen({ ...given, width: Math.min(given.width ?? 1, SAMPLE.height / 2) }, shape.type, typesetter);
  switch (shape.type) {
    case 'line':
      return [
        {
          type: 'path',
          lines: [[x - width / 2 + scale, y, x + width / 2 - scale, y]],
          ...pen({ stroke: '#000000', ...shape }),
        },
      ];
    case 'circle':
      return [{ type: 'circle', x, y, radius: Math.min(shape.radius * scale, height / 2), ...pen(shape) }];
    case 'symbol': {
      const size = Math.min(shape.size * scale, height);
      const outline = symbolOutline(shape.symbol).flatMap((corner) => [x + corner.x * size, y + corner.y * size]);
      return [{ type: 'path', lines: [outline], closed: true, ...pen(shape) }];
    }
    case 'polygon':
    case 'swatch': {
      if (!shape.fill && shape.type === 'swatch')
        return sampleMarks({ ...shape, type: 'line', points: [] }, { x, y }, typesetter);
      const box = { x: x - width * 0.4, y: y - height * 0.4, width: width * 0.8, height: height * 0.8 };
      return [{ type: 'path', lines: [roundedBox(box, scale)], closed: true, ...pen(shape) }];
    }
    case 'image': {
      const src = pictures.sized(shape, Infinity)?.src;
      const zoom = Math.min(width / shape.width, height / shape.height);
      const size = { width: shape.width * zoom, height: shape.height * zoom };
      return src ? [{ type: 'image', src, x: x - size.width / 2, y: y - size.height / 2, ...size }] : [];
    }
    case 'label': {
      const { color, bold, italic, font } = shape;
      const text = typesetter.set({ text: 'Aa', size: 9, color, bold, italic, font });
      return text.marks({ x: x - text.width / 2, y: y - text.height / 2 }, 'left');
    }
    default:
      return [];
  }
}
