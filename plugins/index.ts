import type { PluginFactory } from 'semap';

type Loader = () => Promise<{ default: PluginFactory<never> }>;

/** The built-in plugins by role and name. Each is imported only when a project uses it. */
export const builtIns: Record<
  'source' | 'projection' | 'crop' | 'layer' | 'markup' | 'output',
  Record<string, Loader>
> = {
  // Sources always run, in this order.
  source: {
    save: () => import('./load/index.js'),
    // notes
  },

  projection: {
    // cube, mercator, equirectangular, local
  },

  crop: {
    // none, fit, texture, end
  },

  layer: {
    // Terrain and routes
    // Lettering
    // Frame
  },

  markup: {
    // plain, markdown, bbcode, brackets, pipes
  },

  output: {
    // Pictures and data
    // Packages
    geojson: () => import('./outputs/geojson/index.js'),
  },
};

/** What a project gets when it does not say. */
export const defaults = {
  projection: 'cube',
  crop: 'texture',
  layers: ['shade', 'contour', 'graticule', 'paths', 'places', 'annotations', 'title', 'scale'],
  outputs: ['tilemap', 'textures', 'stats', 'pois'],
};
