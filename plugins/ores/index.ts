import { definePlugin, type Shape } from 'semap/plugin';
import { type OreOptions, oreColors } from './colors.js';
import { checkTypes, type Kind, kindsByValue } from './deposits.js';

/** Pixels. A deposit in each such square tells the legend which sheets show its kind. */
const CELL = 32;

const legendOf = ({ name, from, to }: Kind): string => `${name}, ${from === to ? from : `${from}–${to}`} m down`;

export default definePlugin<OreOptions>(
  ({ colors = {}, opacity = 0.85, ...filter } = {}) => ({
    name: 'ores',
    paint(tile, context) {
      checkTypes(filter, context);
      const { ores } = context.planet.surface;
      const palette = oreColors(ores, colors);
      const pens = kindsByValue(ores, filter).map((kind) => {
        if (!kind) return undefined;
        const fill = palette.get(kind.name.toLowerCase()) as string;
        const [red, green, blue] = Buffer.from(fill.slice(1), 'hex');
        return { fill, rgb: [red, green, blue] as const, legend: legendOf(kind) };
      });

      const swatches = new Map<string, Shape>();
      const { width, heights, ores: values } = tile;
      for (let index = 0; index < values.length; index++) {
        const pen = values[index] >= 0 && pens[values[index]];
        if (!pen || Number.isNaN(heights[index])) continue;
        tile.blend(index, pen.rgb, opacity);
        const [x, y] = [index % width, Math.floor(index / width)];
        const key = `${Math.floor(x / CELL)} ${Math.floor(y / CELL)} ${pen.legend}`;
        if (!swatches.has(key))
          swatches.set(key, { type: 'swatch', at: tile.toMap(x + 0.5, y + 0.5), fill: pen.fill, legend: pen.legend });
      }
      return [...swatches.values()];
    },
  }),
  {
    description: "Ore deposits, from the planet's material maps and its definition.",
    type: 'object',
    additionalProperties: false,
    properties: {
      types: {
        description: 'Only these ores, such as [Gold, Iron_02]. Left out: all of them.',
        type: ['array', 'string'],
        items: { type: 'string' },
      },
      minDepth: {
        description: 'Only deposits that reach this many metres below the surface.',
        type: 'number',
        minimum: 0,
      },
      maxDepth: {
        description: 'Only deposits that start within this many metres of the surface.',
        type: 'number',
        minimum: 0,
      },
      colors: {
        description: 'Colours by ore, such as { Gold: "#ffd700" }.',
        type: 'object',
        additionalProperties: {
          description: 'A colour written as "#rrggbb".',
          type: 'string',
          pattern: '^#[0-9a-fA-F]{6}$',
        },
      },
      opacity: { description: 'From 0 to 1.', type: 'number', minimum: 0, maximum: 1, default: 0.85 },
    },
  },
);
