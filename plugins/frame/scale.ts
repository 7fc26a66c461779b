import { definePlugin, formatLength, type PathMark, type View } from 'semap/plugin';
import { distance } from '../paths/straight-line.js';
import { type CardOptions, cardSchema, cardStyle } from './card.js';
import { centreOf } from './centre.js';

const BAR_HEIGHT = 3.5;

/** The ground that one pixel covers from left to right at the centre. Both sides are tried, as one may cross a seam. */
export function metresPerPixel(view: View): number | undefined {
  const centre = centreOf(view);
  if (!centre) return undefined;
  const at = (dx: number) => view.toWorld({ x: centre.point.x + dx, y: centre.point.y });
  const spans = [-1, 1].flatMap((side) => {
    const [near, far] = [at(0.01 * side), at(0.51 * side)];
    return near && far ? 2 * distance(near, far) : [];
  });
  return spans.length > 0 ? Math.min(...spans) : undefined;
}

/** The largest of 1, 2, 5, 10, 20… that is no more than `metres`, and the number of even steps in it. */
function roundLength(metres: number): { metres: number; steps: number } {
  const power = 10 ** Math.floor(Math.log10(metres));
  const digit = [5, 2].find((each) => each * power <= metres) ?? 1;
  return { metres: digit * power, steps: digit === 2 ? 4 : 5 };
}

const PIN = 'bottom-left';

export default definePlugin<CardOptions & { width?: number }>(
  ({ width: longest = 110, ...options } = {}) => ({
    name: 'scale',
    decorate(frame, { config }) {
      const perPixel = frame.furnished && metresPerPixel(frame);
      if (!perPixel) return [];
      const { text, card, color } = cardStyle(PIN, options);
      const { metres, steps } = roundLength(perPixel * Math.min(longest * config.scale, frame.width / 3));
      const width = metres / perPixel / config.scale;
      const box = (from: number, to: number) => [from, 0, to, 0, to, BAR_HEIGHT, from, BAR_HEIGHT];
      const dark = [0, 2, 4]
        .filter((step) => step < steps)
        .map((step) => box((step * width) / steps, ((step + 1) * width) / steps));
      const marks: PathMark[] = [
        { type: 'path', lines: [box(0, width)], closed: true, fill: '#ffffff', stroke: color, width: 0.7 },
        { type: 'path', lines: dark, closed: true, fill: color },
      ];
      const length = text(metres < 1 ? `${Math.round(metres * 100)} cm` : formatLength(metres));
      return [
        card([
          {
            type: 'row',
            gap: 5,
            align: 'center',
            children: [{ type: 'drawing', width, height: BAR_HEIGHT, marks }, length],
          },
        ]),
      ];
    },
  }),
  cardSchema("A scale bar, true at the sheet's centre.", PIN, {
    width: {
      description: 'The longest that the bar may be, in pixels.',
      type: 'number',
      minimum: 10,
      maximum: 4096,
      default: 110,
    },
  }),
);
