import { definePlugin } from 'semap/plugin';
import { type Options, schema } from './options.js';

export default definePlugin<Options>(
  (options) => ({
    name: 'site',
    async emit(map, context) {
      return map.sheet.kind === 'part' ? (await import('./part.js')).partFiles(map, context, options) : [];
    },
    async emitProject(project, context) {
      if (!context.config.outputs.some(({ name }) => name === 'site'))
        context.warn('The site has no routes: list it in the project\'s "outputs", not in a chapter\'s.');
      return (await import('./overall.js')).overallFiles(project, context, options);
    },
  }),
  schema,
);
