// Makes the pictures in docs/images/labels from the example planet. Run `npm run example` first.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { build } from '../dist/index.js';
import { SCENES } from './label-pictures/scenes.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const TERRAIN = ['shade', { contour: { numbers: false } }];
const ORE =
  '<svg viewBox="0 0 8 8" width="64" height="64"><path d="M2 1h4l1.5 2.5L4 7.5 0.5 3.5z" fill="#e0a800" stroke="#543" stroke-width=".6"/></svg>';

const folder = mkdtempSync(join(tmpdir(), 'semap-pictures-'));

async function picture(name, sheet, config) {
  const world = { save: resolve('examples/world/Save'), content: resolve('examples/world/Content') };
  writeFileSync(join(folder, 'semap.yaml'), JSON.stringify({ ...world, outputs: ['tilemap'], ...config }));
  const { out, warnings } = await build({ cwd: folder, sheets: [sheet] });
  if (warnings.length > 0) throw new Error(`${name}: ${warnings.join('\n')}`);
  await sharp(readFileSync(join(out, sheet, 'tilemap.png')))
    .png({ palette: true, dither: 0.3 })
    .toFile(`docs/images/labels/${name}.png`);
}

try {
  mkdirSync('docs/images/labels', { recursive: true });
  cpSync('scripts/label-pictures/stage.js', join(folder, 'stage.js'));
  cpSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf', join(folder, 'DejaVuSans.ttf'));
  cpSync('examples/notes', join(folder, 'notes'), { recursive: true });
  await sharp(Buffer.from(ORE)).toFile(join(folder, 'ore.png'));
  // The page's own code, so that it is known to work.
  writeFileSync(join(folder, 'footer.js'), /```js\n(.*?)```/s.exec(readFileSync('docs/labels.md', 'utf8'))[1]);

  for (const [name, { size, markers, annotations = {}, layers = [], config }] of Object.entries(SCENES)) {
    const stage = { './stage.js': { size, markers } };
    const paths = { paths: { arrows: false, ticks: false } };
    await picture(name, 'P01', {
      crop: { mode: './stage.js', size, markers },
      plugins: [stage],
      layers: [...TERRAIN, paths, { annotations }, ...layers],
      ...config,
    });
  }
  const series = { title: 'Between Two Seas', notes: 'notes', projection: 'local' };
  const lettered = [...TERRAIN, 'paths', 'annotations'];
  await picture('interpolated', 'P02', {
    ...series,
    crop: { mode: 'fit', size: [420, 320], padding: 16 },
    layers: lettered,
  });
  await picture('frame', 'P03', {
    ...series,
    crop: { mode: 'fit', size: [760, 480] },
    layers: [...lettered, 'title', 'scale', 'stats', 'north', 'legend', 'profile'],
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
