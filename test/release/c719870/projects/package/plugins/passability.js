// Tints the land that is too steep for a rover.
import { definePlugin } from 'semap';

const TINT = [150, 30, 140];

export default definePlugin(
  ({ limit, opacity }) => ({
    name: 'passability',
    paint(tile, { planet }) {
      const { slopes, heights } = tile;
      const lowest = planet.seaRadius === undefined ? -Infinity : 0;
      let first;
      for (let index = 0; index < slopes.length; index++) {
        if (!(slopes[index] > limit && heights[index] >= lowest)) continue;
        // Fading in over one degree keeps the edge smooth.
        tile.blend(index, TINT, opacity * Math.min(1, slopes[index] - limit));
        first ??= index;
      }
      if (first === undefined) return [];
      const at = tile.toMap(first % tile.width, Math.floor(first / tile.width));
      return [{ type: 'swatch', at, legend: `Steeper than ${limit}°`, fill: `rgb(${TINT})`, opacity }];
    },
  }),
  {
    type: 'object',
    properties: {
      limit: { description: 'The steepest drivable slope, in degrees.', type: 'number', minimum: 0, default: 25 },
      opacity: { description: 'Of the tint.', type: 'number', minimum: 0, maximum: 1, default: 0.45 },
    },
    additionalProperties: false,
  },
);
