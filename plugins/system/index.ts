import { definePlugin } from 'semap/plugin';

export default definePlugin(
  () => ({
    name: 'system',
    drawSystem: async (frame, context) => (await import('./backdrop.js')).backdrop(frame, context),
  }),
  {
    description: 'Draws the planets on the system sheet, beneath all layers.',
    type: 'object',
    additionalProperties: false,
  },
);
