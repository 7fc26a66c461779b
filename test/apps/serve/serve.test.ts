import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { mediaType } from '../../../src/storage/files/media-type.js';
import { cameraOf, chromium, clickMap, eventually, fieldOf, inkAtCentre, visit } from '../../plugins/site/visit.js';
import { semap, startSemap } from '../../support/cli.js';
import { makeProject, ROUTE } from '../../support/world.js';

const BEACON = [0xf2, 0x62, 0x2e, 255];

let project: ReturnType<typeof makeProject>;
let running: ReturnType<typeof startSemap>;
let url: string;

/** Unlike fetch, it sends the path as typed. */
const ask = (path, options = {}) =>
  new Promise((resolve, reject) => {
    const sent = request(url, { path, ...options }, (response) => resolve(response.resume()));
    sent.on('error', reject).end();
  });
const statusOf = async (...args) => (await ask(...args)).statusCode;

beforeAll(async () => {
  project = makeProject({ points: [{ name: 'Hideout', at: [20, 20] }], config: { outputs: ['tilemap'] } });
  running = startSemap(['serve', '--port', '0'], project.folder);
  await vi.waitUntil(() => running.output.stdout.includes('Built'), { timeout: 100_000 });
  [url] = /http:\S+/.exec(running.output.stdout);
});
afterAll(() => running.child.kill());

test('serves the site on 127.0.0.1, though the project does not list it, and nothing else', async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const path of ['/', '/live', '/data/index.js?1', '/assets/LICENSE-Leaflet.txt'])
    expect(await statusOf(path), path).toBe(200);
  const outside = [
    '/tilemap.png',
    '/../tilemap.png',
    '/../../semap.yaml',
    '/..%2f..%2fsemap.yaml',
    '/..%5c..%5csemap.yaml',
  ];
  for (const path of [...outside, '/data', '/%00', `/${project.file}`]) expect(await statusOf(path), path).toBe(404);
  expect(await statusOf('/%')).toBe(400);
  expect(await statusOf('/', { method: 'POST' })).toBe(405);
  expect(await statusOf('/', { headers: { host: 'maps.example' } })).toBe(403);
  expect(await statusOf('/', { headers: { 'if-none-match': (await ask('/')).headers.etag } })).toBe(304);
});

test('says what to do about a port that is taken or mistyped', async () => {
  const { port } = new URL(url);
  const serve = (value) => semap(['serve', '--port', value], project.folder);
  expect(await serve(port)).toMatchObject({ status: 1, stderr: expect.stringContaining(`Port ${port} is in use`) });
  expect(await serve('80a')).toMatchObject({ status: 2, stderr: expect.stringContaining('"80a"') });
});

describe.skipIf(!chromium)('in a browser', () => {
  test('the page starts as a bare planet, and reloads with each save, keeping its view', async () => {
    const page = await visit(`${url}#map=4/10/10`);
    expect(await page.textContent('#parts')).toBe('No route yet.');
    expect((await clickMap(page)).gps).toMatch(/^GPS:/);
    project.setPoints(ROUTE);
    await page.waitForSelector('button[value=P03]');
    expect(cameraOf(page)).toEqual([4, 10, 10]);
    expect((await clickMap(page)).Time).toBe('1:00');
  });

  test('/live is clear around the map, and follows each save without loading again or going blank', async () => {
    const equator = [0, 10, 20].map((longitude, i) => ({ name: `P01.00.0${i}.00`, at: [0, longitude] }));
    const kmTo = (count) => {
      const positions = equator.slice(0, count).map(({ at }) => project.positionAt(...at));
      const steps = positions
        .slice(1)
        .map((to, i) => Math.hypot(...to.map((value, axis) => value - positions[i][axis])));
      return `${Number((steps.reduce((a, b) => a + b) / 1000).toFixed(1))} km`;
    };
    project.setPoints(equator.slice(0, 2));
    const page = await visit(`${url}live`, { viewport: { width: 400, height: 400 } });
    await eventually(() => page.textContent('#distance')).toBe(kmTo(2));
    await eventually(() => inkAtCentre(page)).toEqual(BEACON);
    await eventually(() => page.locator('#map > div').count()).toBe(1);
    const alpha = await sharp(await page.screenshot({ omitBackground: true }))
      .extractChannel('alpha')
      .raw()
      .toBuffer();
    expect([alpha[0], alpha[399], alpha[200 * 400 + 200]]).toEqual([0, 0, 255]);

    await page.evaluate(() => {
      const isShown = (map) => getComputedStyle(map).opacity === '1' && map.querySelector('.leaflet-tile-loaded');
      window.blankFrames = 0;
      const look = () => {
        if (![...document.querySelectorAll('#map > div')].some(isShown)) window.blankFrames++;
        requestAnimationFrame(look);
      };
      look();
    });
    project.setPoints(equator);
    await eventually(() => page.textContent('#distance')).toBe(kmTo(3));
    await eventually(() => inkAtCentre(page)).toEqual(BEACON);
    await eventually(() => page.locator('#map > div').count()).toBe(1);
    expect(await page.evaluate(() => window.blankFrames)).toBe(0);
  });

  test('the files work under a sub-path of a plain static host', async () => {
    const host = createServer(({ url: asked }, response) => {
      const path = asked.split('?')[0].replace('/me/maps/', '') || 'index.html';
      response.writeHead(200, { 'Content-Type': mediaType(path) }).end(readFileSync(join(project.out, 'site', path)));
    });
    await new Promise((resolve) => host.listen(0, '127.0.0.1', resolve));
    try {
      const page = await visit(`http://127.0.0.1:${host.address().port}/me/maps/`);
      await eventually(() => fieldOf(page, 'map')).not.toBeNull();
      expect((await clickMap(page)).gps).toMatch(/^GPS:/);
    } finally {
      host.close();
    }
  });
});

test.skipIf(process.platform === 'win32')('Ctrl-C ends it cleanly', async () => {
  await ask('/.semap/builds').then((stream) => stream.on('error', () => {}));
  running.child.kill('SIGINT');
  expect(await running.done).toMatchObject({ status: 0, stderr: '' });
});
