import { definePlugin } from 'semap/plugin';

export default definePlugin(() => ({ name: 'none', crop: ({ map }) => ({ window: map }) }), {
  description: 'The whole map.',
  type: 'object',
  additionalProperties: false,
});
