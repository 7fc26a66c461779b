// The site of the benchmark's world: what it costs to build, and what a frame costs in Chromium.
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { filesIn, semap } from './measure.mjs';
import { measureFrames } from './site-frames.mjs';
import { benchWorld } from './worlds.mjs';

const world = await benchWorld();
const folder = mkdtempSync(join(tmpdir(), 'semap-site-'));
const site = join(folder, 'maps/site');

function build(name) {
  const { seconds, megabytes } = semap(folder, 'build');
  console.log(`${name}: ${seconds.toFixed(2)} s, ${Math.round(megabytes)} MB`);
}

function moveMarker() {
  const file = join(folder, 'Save/Sandbox.sbc');
  const moved = readFileSync(file, 'utf8').replace(
    /(<name>P03\.00\.3.*?<X>)([^<]+)/s,
    (_, start, x) => start + (Number(x) + 20),
  );
  writeFileSync(file, moved);
}

try {
  cpSync(join(world, 'Save'), join(folder, 'Save'), { recursive: true });
  writeFileSync(
    join(folder, 'semap.yaml'),
    JSON.stringify({ save: 'Save', content: join(world, 'Content'), outputs: ['site'] }),
  );
  build('No cache');
  moveMarker();
  build('One marker moved');
  build('Nothing changed');
  const files = filesIn(site)
    .map((path) => statSync(path))
    .filter((stats) => stats.isFile());
  console.log(`${files.length} files, ${Math.round(files.reduce((sum, { size }) => sum + size, 0) / 1e6)} MB`);
  if (process.argv[2]) await measureFrames(site, process.argv[2]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
