import { definePlugin } from 'semap/plugin';
import { fill, maxZoomProperty, padded, pixels } from './window.js';

export default definePlugin<{ padding: number; size?: [number, number]; maxZoom: number }>(
  ({ padding, size, maxZoom }) => ({
    name: 'fit',
    crop(basis) {
      if (size) return fill(basis, size, padding, maxZoom);
      const box = basis.bounds();
      return { window: box ? padded(box, padding) : basis.map };
    },
  }),
  {
    description: 'The routes and labels, with a margin.',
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
    },
  },
);
