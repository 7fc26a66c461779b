// The site of the benchmark's world: what it costs to build, and what a frame costs in Chromium.
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from '../test/support/chromium.mjs';
import { filesIn, semap } from './measure.mjs';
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

/** The page's own thread, so that the figure holds with any graphics card, or none. */
async function frameCost(page, name, act) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const script = async () =>
    (await session.send('Performance.getMetrics')).metrics.find((metric) => metric.name === 'ScriptDuration').value;
  const [before, first] = [await script(), await page.evaluate(() => window.frameCount)];
  await act();
  const frames = (await page.evaluate(() => window.frameCount)) - first;
  console.log(`${name}: ${((1000 * ((await script()) - before)) / frames).toFixed(1)} ms of script a frame`);
}

async function browse(executable) {
  const browser = await launch(executable);
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
    await page.goto(pathToFileURL(join(site, 'index.html')).href);
    await page.waitForSelector('.leaflet-tile-loaded');
    await page.evaluate(() => {
      window.frameCount = 0;
      const count = () => ++window.frameCount && requestAnimationFrame(count);
      count();
    });
    await frameCost(page, 'Dragging the whole route', async () => {
      await page.mouse.move(800, 200);
      await page.mouse.down();
      await page.mouse.move(1200, 400, { steps: 60 });
      await page.mouse.up();
    });
    await page.fill('#time', String(Math.round(0.9 * Number(await page.getAttribute('#time', 'max')))));
    await frameCost(page, 'Playing its end', () => page.click('#play').then(() => page.waitForTimeout(4000)));
  } finally {
    await browser.close();
  }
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
  if (process.argv[2]) await browse(process.argv[2]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
