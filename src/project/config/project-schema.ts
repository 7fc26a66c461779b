import published from '../../../semap.config.schema.json' with { type: 'json' };
import type { Schema } from './validator.js';

/**
 * Blanks the built-in plugins' options, which the schema repeats for editors. semap checks them with each plugin's
 * schema.
 */
const forEditors = { builtInProjection: {}, builtInCrop: {}, builtInLayer: {}, builtInOutput: {} };

export const projectSchema = { ...published, definitions: { ...published.definitions, ...forEditors } } as Schema;
