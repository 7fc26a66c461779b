import { definePlugin } from 'semap/plugin';
import { fill, maxZoomProperty, padded, pixels } from './window.js';

interface Options {
  padding: number;
  size?: [number, number];
  maxZoom: number;
  mainGroup: boolean;
  insets: number;
}

export default definePlugin<Options>(
  ({ padding, size, maxZoom, mainGroup, insets }) => ({
    name: 'fit',
    crop(basis) {
      if (size) return { ...fill(basis, size, padding, maxZoom), mainGroup, insets, noHoles: true };
      const box = basis.bounds();
      return { window: box ? padded(box, padding) : basis.map, mainGroup, insets };
    },
  }),
  {
    description: 'The routes, places and labels, with a margin.',
    type: 'object',
    additionalProperties: false,
    properties: {
      padding: { description: 'The margin, in pixels.', type: 'number', minimum: 0, maximum: 4096, default: 64 },
      size: {
        description:
          'Width and height, such as [1920, 1080]. The map is enlarged or shrunk until the route fills them.',
        type: 'array',
        items: pixels('Pixels.'),
        minItems: 2,
        maxItems: 2,
      },
      maxZoom: maxZoomProperty,
      mainGroup: {
        description: 'Frame the main group of places, and point to a few far ones with arrows at the edge.',
        type: 'boolean',
        default: true,
      },
      insets: {
        description: 'How many crowded or far groups of places may be enlarged in insets.',
        type: 'integer',
        minimum: 0,
        maximum: 8,
        default: 4,
      },
    },
  },
);
