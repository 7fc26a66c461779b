import { definePlugin, type Json } from 'semap/plugin';
import { type Options, schema } from './options.js';

export default definePlugin<Options>(
  (options) => ({
    name: 'site',
    async emit(map, context) {
      const { kind, planet } = map.sheet;
      if (kind === 'part') return (await import('./part.js')).partFiles(map, context, options);
      // `emitProject` does the main planet. It has no terrain of the others, so their overall sheets do them.
      if (kind !== 'overall' || !planet) return [];
      const built = await (await import('./planet.js')).planetFiles(map, context, options);
      return built?.files.map((file, i) => (i ? file : { ...file, meta: built.meta as unknown as Json }));
    },
    emitSystem: async (map, context) => (await import('./space.js')).spaceFiles(map, context, options),
    async emitProject(project, context) {
      if (!context.config.outputs.some(({ name }) => name === 'site'))
        context.warn('The site has no routes: list it in the project\'s "outputs", not in a chapter\'s.');
      return (await import('./project.js')).projectFiles(project, context, options);
    },
  }),
  schema,
);
