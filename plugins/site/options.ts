import type { ImageFormat, Shape, ShapeOptions } from 'semap/plugin';

export interface Options {
  places: boolean;
  grids: boolean;
  enlarge: number;
  format: ImageFormat;
}

export const schema = {
  description: 'Writes site/index.html: a map to explore in a browser, with links into the videos.',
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
    enlarge: {
      description: 'How many times beyond full detail the terrain stays sharp along the routes.',
      enum: [1, 2, 4, 8],
      default: 4,
    },
    format: { description: 'Of the terrain tiles.', enum: ['jpeg', 'webp', 'png'], default: 'jpeg' },
  },
};

/** Layers are not shown what may not be published, since one of them might draw it without calling it secret. */
export const withheld = (options: Options): ShapeOptions['without'] =>
  (['places', 'grids'] as const).filter((kind) => !options[kind]);

export const isPublic = ({ secret }: Shape, options: Options): boolean =>
  !secret || options[secret === 'grid' ? 'grids' : 'places'];
