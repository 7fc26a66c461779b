import type { PluginFactory } from 'semap/plugin';
import annotations from './annotations/index.js';
import places from './annotations/places.js';
import contour from './contour/index.js';
import texture from './crop/texture.js';
import scale from './frame/scale.js';
import title from './frame/title.js';
import graticule from './graticule/index.js';
import save from './load/index.js';
import notes from './notes/index.js';
import pois from './outputs/pois.js';
import stats from './outputs/stats.js';
import textures from './outputs/textures.js';
import tilemap from './outputs/tilemap.js';
import paths from './paths/index.js';
import cube from './project/cube.js';
import shade from './shade/index.js';
import system from './system/index.js';

type Loader = () => Promise<{ default: PluginFactory<never> }>;

const ready =
  (plugin: PluginFactory<never>): Loader =>
  async () => ({ default: plugin });

/** The built-in plugins by role and name. Those of a default project are imported at once, and the rest when used. */
export const builtIns: Record<
  'source' | 'projection' | 'crop' | 'layer' | 'markup' | 'output',
  Record<string, Loader>
> = {
  // Sources always run, in this order.
  source: {
    save: ready(save),
    notes: ready(notes),
    system: ready(system),
  },

  projection: {
    cube: ready(cube),
    mercator: () => import('./project/mercator.js'),
    equirectangular: () => import('./project/equirectangular.js'),
    local: () => import('./project/local.js'),
  },

  crop: {
    none: () => import('./crop/none.js'),
    fit: () => import('./crop/fit.js'),
    texture: ready(texture),
    end: () => import('./crop/end.js'),
  },

  layer: {
    shade: ready(shade),
    contour: ready(contour),
    graticule: ready(graticule),
    paths: ready(paths),
    annotations: ready(annotations),
    places: ready(places),
    grids: () => import('./grids/index.js'),
    players: () => import('./players/index.js'),
    ores: () => import('./ores/index.js'),
    title: ready(title),
    scale: ready(scale),
    locator: () => import('./frame/locator.js'),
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
    pois: ready(pois),
    tilemap: ready(tilemap),
    textures: ready(textures),
    faces: () => import('./outputs/faces.js'),
    base: () => import('./outputs/base.js'),
    overlay: () => import('./outputs/overlay.js'),
    mercator: () => import('./outputs/mercator.js'),
    svg: () => import('./outputs/svg.js'),
    stats: ready(stats),
    data: () => import('./outputs/data.js'),
    site: () => import('./site/index.js'),
    geojson: () => import('./outputs/geojson/index.js'),
    lcd: () => import('./outputs/lcd/index.js'),
    minimap: () => import('./video/minimap.js'),
    recap: () => import('./video/recap.js'),
  },
};

/** The plugins that a project gets for each key that it leaves out. */
export const defaults = {
  projection: 'cube',
  crop: 'texture',
  layers: ['shade', 'contour', 'graticule', 'paths', 'places', 'annotations', 'title', 'scale'],
  outputs: ['tilemap', 'textures', 'stats', 'pois'],
};

/** Gives the build the saves that it collects a track from. */
export const saveReader = () => import('./tracks/save-reader.js');
