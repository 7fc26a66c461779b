import type { Plugin } from 'rollup';
import type { BuildOptions } from '../../api/build.js';
import { type Assets, emitMaps } from './assets.js';
import { VIRTUAL_ID, VIRTUAL_NAME, virtualModule } from './virtual-module.js';

/** Emits a project's maps under `maps/`, and describes them in `virtual:semap`. */
export default function semap(options: BuildOptions = {}): Plugin {
  let assets: Assets;
  return {
    name: 'semap',
    async buildStart() {
      assets = await emitMaps(this, options);
    },
    resolveId: (id) => (id === VIRTUAL_NAME ? VIRTUAL_ID : null),
    load: (id) => (id === VIRTUAL_ID ? virtualModule(assets.result, assets.folder) : null),
  };
}
