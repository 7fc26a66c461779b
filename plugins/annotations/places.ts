import { definePlugin, type Shape } from 'semap/plugin';
import { TEXT_OPTIONS, type TextOptions } from './text-options.js';

interface Options extends TextOptions {
  sheets?: 'overall' | 'all';
  names?: boolean;
  dotRadius?: number;
}

/** What the game gives a GPS entry. */
const GPS_COLOR = '#75c9f1';

const STYLE: TextOptions = { size: 11, italic: true, color: '#1c2b36', maxWidth: 150 };

export default definePlugin<Options>(
  ({ sheets = 'overall', names = true, dotRadius = 3.5, ...style } = {}) => ({
    name: 'places',
    draw(sheet) {
      // Reading the places would tie every part's sheet to them.
      if (sheets === 'overall' && sheet.kind !== 'overall') return [];
      const common = { secret: 'place', frames: sheet.kind === 'overall' && sheet.markers.length === 0 } as const;
      const dots = sheet.places.map(
        ({ position, color = GPS_COLOR }): Shape => ({
          type: 'circle',
          at: position,
          radius: dotRadius,
          fill: color,
          stroke: '#1c2b36',
          width: 0.8,
          legend: 'Place',
          ...common,
        }),
      );
      const labels = sheet.places.map(
        ({ position, name }): Shape => ({
          type: 'label',
          at: position,
          text: name,
          gap: dotRadius + 2.5,
          clearance: dotRadius + 0.5,
          priority: -1,
          ...STYLE,
          ...style,
          ...common,
        }),
      );
      return names ? [...dots, ...labels] : dots;
    },
  }),
  {
    description: 'Every GPS entry that is not a marker: a dot in its colour, and its name.',
    type: 'object',
    additionalProperties: false,
    properties: {
      sheets: { description: 'Which sheets show places.', enum: ['overall', 'all'], default: 'overall' },
      names: { description: 'Whether the names are drawn.', type: 'boolean', default: true },
      dotRadius: {
        description: 'The radius of each dot, in pixels.',
        type: 'number',
        minimum: 0,
        maximum: 64,
        default: 3.5,
      },
      ...TEXT_OPTIONS,
    },
  },
);
