import { type Config, definePlugin, type LineShape } from 'semap/plugin';
import simplify from 'simplify-js';
import { css, hexColor } from '../shade/color.js';
import { runLoop } from '../shade/pixel-loops.js';
import { type Ramp, ramp } from '../shade/tints.js';
import { type ContourOptions, styleFor } from './choose-style.js';
import { isolines } from './isolines.js';
import { contourNumbers } from './numbers.js';
import { offLiquids } from './off-liquids.js';
import { INDEX_EVERY } from './style.js';

/** Pixels that a traced line may stray. */
const TOLERANCE = 0.15;

/** Lines that are closer together cannot be told apart. Leaving them out bounds the work, however fine the interval. */
const LINES_PER_PIXEL = 1;

export default definePlugin<ContourOptions>(
  (options) => {
    let palette: Config['palette'];
    let scale: number;
    let inks: Ramp | undefined;

    return {
      name: 'contour',
      setup({ config }) {
        ({ palette, scale } = config);
      },
      paint(tile, { planet }) {
        const style = styleFor(options, { palette, scale }, planet, tile.metresPerPixel);
        const { interval, floor, crowding, plain, index, inkAt } = style;
        inks ??= ramp(planet.minRadius - planet.datum, planet.maxRadius - planet.datum, inkAt);
        const pens = [plain.width, plain.opacity, index.width, index.opacity];
        const shapes = offLiquids(tile, planet, () => {
          const numbers = options.numbers ? contourNumbers(tile, style, scale) : [];
          const ground = [tile.borderedHeights, tile.width, tile.height, ...(inks as Ramp)];
          runLoop('paintContours', tile, ...ground, interval, INDEX_EVERY, floor, crowding, ...pens);
          return numbers;
        });
        return [
          ...shapes,
          { type: 'swatch', legend: `Contours every ${style.interval} m`, stroke: css(style.inkAt(0)), width: 0.8 },
        ];
      },
      trace(tile, { planet }) {
        const style = styleFor(options, { palette, scale }, planet, tile.metresPerPixel);
        return [
          ...isolines(tile.borderedHeights, tile.width + 2, tile.width, tile.height, style.interval, LINES_PER_PIXEL),
        ]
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
