import published from '../../../semap.config.schema.json' with { type: 'json' };
import type { Schema } from './validator.js';

/** The published schema repeats the built-in plugins' options for editors. semap checks those with each plugin's own. */
const forEditors = { builtInProjection: {}, builtInCrop: {}, builtInLayer: {}, builtInOutput: {} };

export const projectSchema = { ...published, definitions: { ...published.definitions, ...forEditors } } as Schema;
