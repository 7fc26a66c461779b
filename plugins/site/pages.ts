import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { OutputFile } from 'semap/plugin';
import { escapeXml } from '../outputs/svg-marks.js';
import { fingerprint, sitePath } from './data-file.js';

const BUNDLED = ['map.js', 'map.css', 'live.js', 'live.css', 'globe.js', 'LICENSE-Leaflet.txt', 'LICENSE-three.txt'];
const FONTS = [
  'NotoSans-Medium.ttf',
  'NotoSans-MediumItalic.ttf',
  'NotoSans-Bold.ttf',
  'NotoSans-BoldItalic.ttf',
  'NotoSansMono-Medium.ttf',
  'DejaVuSans-Symbols.ttf',
  'LICENSE-Noto.txt',
  'LICENSE-DejaVu.txt',
];

/** The two pages, and all that they load apart from the project's data. */
export function pageFiles(title: string): OutputFile[] {
  const root = dirname(createRequire(import.meta.url).resolve('semap/package.json'));
  const copy = (from: string, to: string) => (name: string) => ({
    path: sitePath(`${to}/${name}`),
    content: readFileSync(join(root, from, name)),
  });
  const bundled = BUNDLED.map(copy('dist/site', 'assets'));
  const version = fingerprint(Buffer.concat(bundled.map(({ content }) => content)));
  const pages = ['index.html', 'live.html'].map((name) => ({
    path: sitePath(name),
    content: readFileSync(join(root, 'dist/site', name), 'utf8').replace(/%(TITLE|VERSION)%/g, (_, word) =>
      word === 'TITLE' ? escapeXml(title) : version,
    ),
  }));
  return [...pages, ...bundled, ...FONTS.map(copy('fonts', 'assets/fonts'))];
}
