import { definePlugin, type Grid, type Shape } from 'semap/plugin';

interface Options {
  vehicles?: boolean;
  unnamed?: boolean;
  names?: boolean;
  sheets?: 'overall' | 'all';
  color?: string;
}

/** What the game calls a grid until somebody names it. */
const STOCK_NAME = /^\s*((static|large|small) (grid|ship)|platform|station)\s+\d+\s*$/i;

const isNamed = ({ name }: Grid): boolean => name.trim() !== '' && !STOCK_NAME.test(name);

export default definePlugin<Options>(
  ({ vehicles = false, unnamed = false, names = true, sheets = 'all', color = '#4a3426' } = {}) => ({
    name: 'grids',
    draw(sheet) {
      if (sheets === 'overall' && sheet.kind !== 'overall') return [];
      const grids = sheet.grids.filter((grid) => (grid.isStatic || vehicles) && (unnamed || isNamed(grid)));
      // A wreck on the far side of the planet must not stretch a route's map.
      const frames = sheet.kind === 'overall' && sheet.markers.length === 0;
      const common = { secret: 'grid', frames } as const;
      const symbols = grids.map(
        ({ position, isStatic }): Shape => ({
          type: 'symbol',
          at: position,
          symbol: isStatic ? 'square' : 'diamond',
          size: isStatic ? 8 : 9,
          fill: color,
          stroke: '#ffffff',
          width: 1,
          legend: isStatic ? 'Station' : 'Vehicle',
          ...common,
        }),
      );
      const labels = (names ? grids.filter(isNamed) : []).map(
        ({ position, name, isStatic }): Shape => ({
          type: 'label',
          at: position,
          text: name.trim(),
          size: 11,
          color,
          maxWidth: 150,
          gap: 7,
          clearance: 5,
          priority: isStatic ? -1 : -2,
          ...common,
        }),
      );
      return [...symbols, ...labels];
    },
  }),
  {
    description: 'The stations in the save, and optionally its vehicles, where they stood when it was saved.',
    type: 'object',
    additionalProperties: false,
    properties: {
      vehicles: { description: 'Also show grids that can move.', type: 'boolean', default: false },
      unnamed: {
        description: 'Also show grids with a name such as "Static Grid 1234", without the name.',
        type: 'boolean',
        default: false,
      },
      names: { description: 'Whether the names are drawn.', type: 'boolean', default: true },
      sheets: { description: 'Which sheets show grids.', enum: ['overall', 'all'], default: 'all' },
      color: {
        description: 'The colour of the symbols and names.',
        type: 'string',
        format: 'color',
        default: '#4a3426',
      },
    },
  },
);
