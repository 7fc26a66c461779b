import { definePlugin, type PathMark, type Planet, type Point, type View } from 'semap/plugin';
import { type CardOptions, cardSchema, cardStyle } from './card.js';
import { centreOf } from './centre.js';

/** Pixels. */
const NEEDLE = 22;

/** Which way north is at the centre, as a step of one pixel on the image. Undefined at a pole. */
export function northOf(view: View, planet: Planet): Point | undefined {
  const position = centreOf(view)?.position;
  if (!position || Math.abs(planet.locate(position).latitude) > 89.99) return undefined;
  const [south, here, north] = [planet.travel(position, 180, 1), position, planet.travel(position, 0, 1)].map((each) =>
    view.toImage(each),
  );
  const step = (from?: Point, to?: Point) => (from && to ? [{ x: to.x - from.x, y: to.y - from.y }] : []);
  // The longer of the two steps may have jumped a seam.
  const [way] = [...step(south, here), ...step(here, north)].sort(
    (a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y),
  );
  const length = way && Math.hypot(way.x, way.y);
  return length ? { x: way.x / length, y: way.y / length } : undefined;
}

const PIN = 'top-right';

export default definePlugin<CardOptions>(
  (options = {}) => ({
    name: 'north',
    decorate(frame, { planet }) {
      const way = frame.furnished && northOf(frame, planet);
      if (!way) return [];
      const { text, card, color } = cardStyle(PIN, options);
      const at = (ahead: number, right: number) => [
        NEEDLE * (0.5 + way.x * ahead - way.y * right),
        NEEDLE * (0.5 + way.y * ahead + way.x * right),
      ];
      const half = (side: number, fill: string): PathMark => {
        const outline = [...at(0.5, 0), ...at(-0.44, 0.24 * side), ...at(-0.22, 0)];
        return { type: 'path', lines: [outline], closed: true, fill, stroke: color, width: 0.7 };
      };
      const marks = [half(-1, color), half(1, '#ffffff')];
      return [
        card([text('N', { bold: true, align: 'center' }), { type: 'drawing', width: NEEDLE, height: NEEDLE, marks }]),
      ];
    },
  }),
  cardSchema("An arrow that points north at the sheet's centre.", PIN),
);
