// What the site may publish of the things that could give away a base.
import type { Shape, ShapeOptions } from 'semap/plugin';
import type { Options } from './options.js';

const OPTION_FOR = { place: 'places', grid: 'grids', player: 'players' } as const;

/** What the layers are not shown when they draw for the site, since one might draw it without calling it secret. */
export const withheld = (options: Options): ShapeOptions['without'] =>
  Object.values(OPTION_FOR).filter((kind) => !options[kind]);

export const isPublic = ({ secret }: Shape, options: Options): boolean => !secret || options[OPTION_FOR[secret]];
