import { type Config, definePlugin, type LineShape, type Planet, type Shape, type Tile } from 'semap/plugin';
import simplify from 'simplify-js';
import { along, css, hexColor, rgb } from '../shade/color.js';
import { choosePalette } from '../shade/palettes.js';
import { runLoop } from '../shade/pixel-loops.js';
import { type Ramp, ramp } from '../shade/tints.js';
import { automaticInterval } from './interval.js';
import { isolines } from './isolines.js';
import { contourNumbers } from './numbers.js';
import { type ContourStyle, INDEX_EVERY } from './style.js';

interface Options {
  interval: number | 'auto';
  numbers: boolean;
  color?: string;
  opacity: number;
}

/** Pixels that a traced line may stray. */
const TOLERANCE = 0.15;

export default definePlugin<Options>(
  (options) => {
    let palette: Config['palette'];
    let scale: number;
    let inks: Ramp | undefined;

    function styleFor(tile: Tile, planet: Planet): ContourStyle {
      const colors = (options.color ? [options.color] : choosePalette(palette, planet).ink).map(rgb);
      const stroke = (width: number, opacity: number) => ({
        width: width * scale,
        opacity: Math.min(1, opacity * options.opacity),
      });
      const classic = palette === 'classic';
      const interval =
        options.interval === 'auto' ? automaticInterval(planet, tile.metresPerPixel, scale) : options.interval;
      return {
        interval,
        plain: classic ? stroke(1, 0.8) : stroke(0.55, 0.6),
        index: classic ? stroke(1, 0.8) : stroke(1, 0.62),
        crowding: classic ? 1 : 2.6 * scale,
        // The shoreline stands for level 0, and the sea's tints for the levels below.
        floor: planet.seaRadius === undefined || classic ? -Infinity : interval / 2,
        inkAt: (elevation) =>
          along(colors, (planet.datum + elevation - planet.minRadius) / (planet.maxRadius - planet.minRadius || 1)),
      };
    }

    return {
      name: 'contour',
      setup({ config }) {
        ({ palette, scale } = config);
      },
      paint(tile, { planet }) {
        const style = styleFor(tile, planet);
        const shapes: Shape[] = options.numbers ? contourNumbers(tile, style, scale) : [];
        const { interval, floor, crowding, plain, index, inkAt } = style;
        inks ??= ramp(planet.minRadius - planet.datum, planet.maxRadius - planet.datum, inkAt);
        const pens = [plain.width, plain.opacity, index.width, index.opacity];
        runLoop(
          'paintContours',
          tile,
          tile.borderedHeights,
          tile.width,
          tile.height,
          ...inks,
          interval,
          INDEX_EVERY,
          floor,
          crowding,
          ...pens,
        );
        return [
          ...shapes,
          { type: 'swatch', legend: `Contours every ${style.interval} m`, stroke: css(style.inkAt(0)), width: 0.8 },
        ];
      },
      trace(tile, { planet }) {
        const style = styleFor(tile, planet);
        return [...isolines(tile.borderedHeights, tile.width + 2, tile.width, tile.height, style.interval)]
          .filter(([level]) => level * style.interval >= style.floor)
          .flatMap(([level, lines]) => {
            const { width, opacity } = level % INDEX_EVERY === 0 ? style.index : style.plain;
            const stroke = css(style.inkAt(level * style.interval));
            return lines.map((line): LineShape => {
              const points = simplify(line, TOLERANCE, true).map(({ x, y }) => tile.toMap(x - 0.5, y - 0.5));
              return { type: 'line', points, stroke, width: width / scale, opacity };
            });
          });
      },
    };
  },
  {
    description: 'Lines of equal height. Every fifth is heavier and numbered.',
    type: 'object',
    additionalProperties: false,
    properties: {
      interval: {
        description:
          'Metres between lines, or `auto`: a round figure that keeps them about 3 px apart on steep ground.',
        anyOf: [{ type: 'number', minimum: 0.1 }, { const: 'auto' }],
        default: 'auto',
      },
      numbers: { description: 'Write the elevation on every fifth line.', type: 'boolean', default: true },
      color: hexColor('The lines\' colour, such as "#7a5a34". Left out, it suits the palette.'),
      opacity: {
        description: 'Multiplies how strongly the lines show.',
        type: 'number',
        minimum: 0,
        maximum: 3,
        default: 1,
      },
    },
  },
);
