import { definePlugin } from 'semap/plugin';
import {
  fill,
  maxZoomProperty,
  middle,
  padded,
  type TextureOptions,
  textureProperties,
  textureSizeFor,
  windowAbout,
} from './window.js';

export default definePlugin<TextureOptions & { enlarge: boolean; maxZoom: number }>(
  (options) => ({
    name: 'texture',
    crop(basis) {
      const textureSize = textureSizeFor(basis.sheet, options);
      const box = padded(basis.bounds() ?? basis.map, 0);
      const [width, height] = [box.width, box.height].map((side) => Math.ceil(side / textureSize) * textureSize);
      const filled = options.enlarge ? fill(basis, [width, height], textureSize / 16, options.maxZoom) : undefined;
      if (filled && filled.zoom > 1) return { ...filled, textureSize };
      return { window: windowAbout(middle(box), width, height), textureSize };
    },
  }),
  {
    description: "The routes and labels, grown about their centre to whole textures for the game's screens.",
    type: 'object',
    additionalProperties: false,
    properties: {
      ...textureProperties,
      enlarge: {
        description: 'Enlarge the map until the route fills those textures.',
        type: 'boolean',
        default: false,
      },
      maxZoom: maxZoomProperty,
    },
  },
);
