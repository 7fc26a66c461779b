// Redraws docs/images/video.webp. It needs FFmpeg, and the example's world from "npm run example".
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from '../dist/index.js';

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const [SECONDS, FPS] = [6, 12];
/** Seconds of the episode that the minimap shows, sped up to last as long as the recap. */
const [FROM, TO] = [1100, 1460];

const folder = mkdtempSync(join(tmpdir(), 'semap-video-'));
const project = {
  title: 'Between Two Seas',
  save: inRepository('examples/world/Save'),
  content: inRepository('examples/world/Content'),
  notes: inRepository('examples/notes/*.md').replaceAll('\\', '/'),
  chapters: [{ name: 'journey', title: 'To the Sea', parts: 'P01-03' }],
  outputs: [
    { recap: { sheets: ['journey'], size: [880, 496], seconds: SECONDS, fps: FPS, format: 'png' } },
    { minimap: { sheets: ['P03'], size: 204, range: 900, from: FROM, to: TO, fps: (SECONDS * FPS) / (TO - FROM) } },
  ],
};
try {
  writeFileSync(join(folder, 'semap.yaml'), JSON.stringify(project));
  await build({ cwd: folder, sheets: ['journey', 'P03'] });
  const inputs = ['journey/recap/%05d.png', 'P03/minimap.mov'].flatMap((path) => [
    '-r',
    `${FPS}`,
    '-i',
    `maps/${path}`,
  ]);
  const overlay = ['-filter_complex', 'overlay=8:46:format=rgb,format=bgra'];
  const encoding = '-c:v libwebp_anim -quality 60 -loop 0'.split(' ');
  const args = ['-v', 'error', '-y', ...inputs, ...overlay, ...encoding, inRepository('docs/images/video.webp')];
  execFileSync('ffmpeg', args, { cwd: folder, stdio: 'inherit' });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
