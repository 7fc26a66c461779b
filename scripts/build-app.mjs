// Bundles the page of `semap app` into dist/app.
import { build } from 'esbuild';
import { writeLicences } from './licences.mjs';

export async function buildApp() {
  const { metafile } = await build({
    entryPoints: ['page.tsx', 'page.css', 'index.html', 'icon.svg'].map((name) => `src/apps/app/browser/${name}`),
    outdir: 'dist/app',
    tsconfig: 'src/apps/app/browser/tsconfig.json',
    bundle: true,
    minify: true,
    metafile: true,
    target: ['chrome109', 'firefox115', 'safari16.4'],
    alias: { leaflet: 'leaflet/dist/leaflet-src.esm.js', 'leaflet/dist/leaflet.css': 'leaflet/dist/leaflet.css' },
    loader: { '.html': 'copy', '.svg': 'copy', '.png': 'empty' },
    external: ['*.ttf'],
    logLevel: 'warning',
  });
  writeLicences(Object.keys(metafile.inputs), 'dist/app/LICENSES.md');
}
