// Bundles the site's pages into dist/site, as classic scripts: a page opened from disk cannot load modules.
import { copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

export async function buildSite() {
  await build({
    entryPoints: ['map.ts', 'map.css', 'index.html', 'live.ts', 'live.css', 'live.html', 'globe.ts'].map(
      (name) => `plugins/site/browser/${name}`,
    ),
    outdir: 'dist/site',
    tsconfig: 'plugins/site/browser/tsconfig.json',
    bundle: true,
    minify: true,
    // OBS 30 has Chromium 103.
    target: ['chrome103', 'firefox113', 'safari16.4'],
    alias: { leaflet: 'leaflet/dist/leaflet-src.esm.js', 'leaflet/dist/leaflet.css': 'leaflet/dist/leaflet.css' },
    loader: { '.html': 'copy', '.png': 'empty' },
    external: ['*.ttf'],
    logLevel: 'warning',
  });
  const { resolve } = createRequire(import.meta.url);
  copyFileSync(resolve('leaflet/LICENSE'), 'dist/site/LICENSE-Leaflet.txt');
  copyFileSync(join(resolve('three'), '../../LICENSE'), 'dist/site/LICENSE-three.txt');
}
