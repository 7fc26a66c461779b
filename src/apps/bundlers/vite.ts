import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import type { BuildOptions } from '../../api/build.js';
import { CACHE_FOLDER } from '../../project/config/locate.js';
import { type Assets, emitMaps } from './assets.js';
import { type LiveMaps, serveMaps } from './dev-server.js';
import { MAPS_FOLDER, VIRTUAL_ID, VIRTUAL_NAME, virtualModule } from './virtual-module.js';

/**
 * Emits a project's maps under `maps/`, describes them in `virtual:semap`, and keeps them current in the dev server.
 * The project file is looked for in Vite's root, then in the working directory.
 */
export default function semap(options: BuildOptions = {}): Plugin {
  let vite: ResolvedConfig;
  let project: BuildOptions;
  let assets: Assets;
  /** There are two for a moment when Vite restarts, since it opens the new server before it closes the old. */
  const servers: LiveMaps[] = [];

  return {
    name: 'semap',
    config: () => ({ server: { watch: { ignored: [`**/${CACHE_FOLDER}/**`] } } }),
    configResolved(config) {
      vite = config;
      const names = typeof options.config === 'string' ? [options.config] : ['semap.yaml', 'semap.yml'];
      const isInRoot = names.some((name) => existsSync(join(config.root, name)));
      project = { cwd: isInRoot ? config.root : process.cwd(), ...options };
    },
    configureServer(server) {
      servers.push(serveMaps(server, project));
    },
    async buildStart() {
      if (vite.command === 'build') assets = await emitMaps(this, project);
    },
    resolveId: (id) => (id === VIRTUAL_NAME ? VIRTUAL_ID : null),
    async load(id) {
      if (id !== VIRTUAL_ID) return null;
      const folder = JSON.stringify(vite.base + MAPS_FOLDER);
      const live = servers.at(-1);
      if (live) return virtualModule(await live.latest(), folder);
      return virtualModule(assets.result, vite.base.startsWith('.') ? assets.folder : folder);
    },
    async buildEnd() {
      await servers.shift()?.close();
    },
  };
}
