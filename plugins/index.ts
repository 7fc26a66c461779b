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
    notes: () => import('./notes/index.js'),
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
    annotations: () => import('./annotations/index.js'),
    places: () => import('./annotations/places.js'),
    grids: () => import('./grids/index.js'),
    ores: () => import('./ores/index.js'),
    // Frame
    title: () => import('./frame/title.js'),
    scale: () => import('./frame/scale.js'),
    north: () => import('./frame/north.js'),
    legend: () => import('./frame/legend.js'),
    stats: () => import('./frame/stats.js'),
    profile: () => import('./frame/profile.js'),
  },

  markup: {
    plain: () => import('./markups/plain.js'),
    markdown: () => import('./markups/markdown.js'),
    bbcode: () => import('./markups/bbcode.js'),
    brackets: () => import('./markups/brackets.js'),
    pipes: () => import('./markups/pipes.js'),
  },

  output: {
    // Pictures and data
    pois: () => import('./outputs/pois.js'),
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
