import type { ImageFormat } from 'semap/plugin';

export interface Options {
  places: boolean;
  grids: boolean;
  players: boolean;
  enlarge: number;
  format: ImageFormat;
}

export const schema = {
  description:
    'Writes site/index.html: a map, a globe and the whole system to explore in a browser, with links into the videos.',
  type: 'object',
  additionalProperties: false,
  properties: {
    places: {
      description: 'Publish the GPS entries that are not markers. They can give away a base.',
      type: 'boolean',
      default: false,
    },
    grids: {
      description: 'Publish the stations and vehicles of the grids layer. They can give away a base.',
      type: 'boolean',
      default: false,
    },
    players: {
      description: 'Publish the positions of the players layer. They can give away a base.',
      type: 'boolean',
      default: false,
    },
    enlarge: {
      description: 'How many times beyond full detail the terrain stays sharp along the routes.',
      enum: [1, 2, 4, 8],
      default: 4,
    },
    format: { description: 'Of the terrain tiles.', enum: ['jpeg', 'webp', 'png'], default: 'jpeg' },
  },
};
