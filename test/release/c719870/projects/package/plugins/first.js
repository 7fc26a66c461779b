import { definePlugin } from 'semap';

// A layer that rings every waypoint. A plugin is code, and runs with your rights.
export default definePlugin(
  (options) => ({
    name: 'first',
    // Called for each sheet. `at` is a position in the world; sizes are in pixels.
    draw: (sheet) =>
      sheet.markers
        .filter((marker) => marker.flags.includes('waypoint'))
        .map((marker) => ({ type: 'circle', at: marker.position, radius: options.radius, stroke: options.color })),
  }),
  // The options that semap.yaml may give, as a JSON Schema.
  {
    type: 'object',
    additionalProperties: false,
    properties: {
      radius: { description: 'Of each ring, in pixels.', type: 'number', minimum: 1, default: 12 },
      color: { description: 'Of each ring.', type: 'string', format: 'color', default: '#ff00ff' },
    },
  },
);
