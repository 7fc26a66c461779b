// What a frame of a built site costs in Chromium, in each of its views.
//   node bench/site-frames.mjs SITE_FOLDER [PATH_OF_CHROMIUM]
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { launch, whenDrawn } from '../test/support/chromium.mjs';

const FRAMES = 60;

/** A clock that moves a sixtieth of a second in each frame, however slow or busy the machine is. */
function countFrames() {
  const request = requestAnimationFrame;
  window.frameCount = 0;
  performance.now = () => (window.frameCount * 1000) / 60;
  window.requestAnimationFrame = (draw) => request(() => draw(performance.now()));
  const count = () => ++window.frameCount && request(count);
  count();
}

/** Without a graphics card, filling WebGL's triangles would take minutes. Each call is still made, for none of them. */
function drawNoTriangles() {
  const { prototype } = WebGL2RenderingContext;
  let isFirst = true;
  for (const name of ['drawElements', 'drawElementsInstanced']) {
    const draw = prototype[name];
    prototype[name] = function (mode, _count, type, offset) {
      if (isFirst) console.log('triangles');
      isFirst = false;
      draw.call(this, mode, 0, type, offset, 0);
    };
  }
}

/** Drags the view to the right and back, a step in each frame. */
async function drag(page) {
  await page.mouse.move(800, 200);
  await page.mouse.down();
  for (let step = 1; step <= FRAMES; step++) {
    await page.mouse.move(800 + 6 * Math.min(step, FRAMES - step), 200);
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await page.mouse.up();
  return FRAMES;
}

/** Plays from nine tenths of the journey, where most of the route is drawn. */
async function play(page) {
  return page.evaluate(async (frames) => {
    const slider = document.querySelector('#time');
    slider.value = 0.9 * slider.max;
    slider.dispatchEvent(new Event('input'));
    document.querySelector('#play').click();
    for (let i = 0; i < frames; i++) await new Promise(requestAnimationFrame);
    document.querySelector('#play').click();
    return frames;
  }, 2 * FRAMES);
}

/** The bytes of all the files that a link to the globe loads, the page's own included, until the planet is first drawn. */
async function bytesBeforeGlobe(page, address) {
  const files = [];
  const note = (request) => request.url().startsWith('file:') && files.push(fileURLToPath(request.url()));
  page.on('request', note);
  await Promise.all([page.waitForEvent('console', (message) => message.text() === 'triangles'), page.goto(address)]);
  page.off('request', note);
  return files.reduce((sum, path) => sum + statSync(path).size, 0);
}

const JOBS = [
  ['Flat map, dragging', '', drag],
  ['Flat map, playing', '', play],
  ['Globe, dragging', 'view=globe', drag],
  ['Globe, playing', 'view=globe', play],
  ['System, dragging', 'view=system', drag],
  ['System, playing', 'view=system', play],
];

/** The time is that of the page's own thread, so it holds with any graphics card, or none. It includes loading terrain. */
export async function measureFrames(site, executable) {
  const browser = await launch(executable);
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
    page.setDefaultTimeout(120_000);
    await page.addInitScript(countFrames);
    await page.addInitScript(drawNoTriangles);
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const scriptSeconds = async () =>
      (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration').value;
    const address = pathToFileURL(join(site, 'index.html'));
    const bytes = await bytesBeforeGlobe(page, `${address}#view=globe`);
    console.log(`Before the first globe shows: ${(bytes / 1e6).toFixed(2)} MB`);
    for (const [name, hash, act] of JOBS) {
      await page.goto('about:blank');
      await page.goto(`${address}#${hash}`);
      await whenDrawn(page);
      const before = await scriptSeconds();
      const frames = await act(page);
      console.log(`${name}: ${((1000 * ((await scriptSeconds()) - before)) / frames).toFixed(1)} ms of script a frame`);
    }
  } finally {
    await browser.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  await measureFrames(resolve(process.argv[2]), process.argv[3] ?? '/usr/bin/chromium');
