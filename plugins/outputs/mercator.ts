import { definePlugin, type Json } from 'semap/plugin';
import { mercatorProperties } from '../project/mercator.js';
import { pictureFiles, splitProperty } from './picture-files.js';

export default definePlugin<{ split: boolean } & Record<string, Json>>(
  ({ split, ...options }) => ({
    name: 'mercator',
    emit: async (map) =>
      pictureFiles(await map.reframe({ projection: { name: 'mercator', options } }), 'Mercator', split),
  }),
  {
    description: "Writes Mercator.png, whatever the sheet's own projection and crop.",
    type: 'object',
    additionalProperties: false,
    properties: { ...mercatorProperties, split: splitProperty },
  },
);
