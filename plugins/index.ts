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
    cube: () => import('./project/cube.js'),
    mercator: () => import('./project/mercator.js'),
    equirectangular: () => import('./project/equirectangular.js'),
    local: () => import('./project/local.js'),
  },

  crop: {
    none: () => import('./crop/none.js'),
    fit: () => import('./crop/fit.js'),
    texture: () => import('./crop/texture.js'),
    end: () => import('./crop/end.js'),
  },

  layer: {
    // Terrain and routes
    shade: () => import('./shade/index.js'),
    contour: () => import('./contour/index.js'),
    graticule: () => import('./graticule/index.js'),
    paths: () => import('./paths/index.js'),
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
    tilemap: () => import('./outputs/tilemap.js'),
    textures: () => import('./outputs/textures.js'),
    faces: () => import('./outputs/faces.js'),
    base: () => import('./outputs/base.js'),
    overlay: () => import('./outputs/overlay.js'),
    mercator: () => import('./outputs/mercator.js'),
    svg: () => import('./outputs/svg.js'),
    stats: () => import('./outputs/stats.js'),
    data: () => import('./outputs/data.js'),
    // Packages
    site: () => import('./site/index.js'),
    geojson: () => import('./outputs/geojson/index.js'),
    lcd: () => import('./outputs/lcd/index.js'),
  },
};

/** What a project gets when it does not say. */
export const defaults = {
  projection: 'cube',
  crop: 'texture',
  layers: ['shade', 'contour', 'graticule', 'paths', 'places', 'annotations', 'title', 'scale'],
  outputs: ['tilemap', 'textures', 'stats', 'pois'],
};
