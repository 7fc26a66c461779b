import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { semap } from '../../support/cli.js';
import { coordinatesOf, directionAt, GLOBE, hills, makeProject } from '../../support/world.js';
import {
  cameraOf,
  chromium,
  clickMap,
  eventually,
  fieldOf,
  go,
  inkAtCentre,
  PHONE,
  positionIn,
  readCard,
  switchView,
  takeRequests,
  visit,
} from './visit.js';

const HOSTILE = '</script><img src=x onerror=alert(1)>';

/** P01 and P02 run east along the equator, a degree a minute. P03 crosses 180°, and P04 the north pole. */
const POINTS = [
  { name: 'P01.00.00.00%', at: [0, 1], description: '^^ Café Landing' },
  { name: 'P01.00.04.00', at: [0, 5] },
  { name: 'P01.00.08.00', at: [0, 9] },
  { name: 'P02.01.00.00', at: [0, 10] },
  { name: 'P02.01.02.03%', at: [0, 12.05], description: `^^ ${HOSTILE}` },
  { name: 'P02.01.04.00', at: [0, 14] },
  { name: 'P03.00.00.00^', at: [0, 178] },
  { name: 'P03.00.04.00%', at: [0, -178], description: '^^ The twist' },
  { name: 'P04.00.00.00^', at: [86, 20] },
  { name: 'P04.00.08.00', at: [86, -160] },
  { name: 'Lighthouse', at: [3, 7] },
];

/** Ripples 2 km long, which only the game's own texels hold. */
const rippled = (direction) => hills(direction) + 60 * Math.sin(190 * (direction[0] + direction[1]));
const groundAt = (latitude, longitude) => rippled(directionAt(latitude, longitude));

const PLUGIN = `export default () => ({
  name: 'rings',
  draw: (sheet, { planet, toMap }) => [
    { type: 'circle', at: planet.positionAt({ latitude: -4, longitude: 4 }), radius: 8, fill: '#ff00ff' },
    { type: 'circle', at: toMap(planet.positionAt({ latitude: -4, longitude: 8 })), radius: 8, fill: '#00ffff' },
    { type: 'polygon', fill: '#ffff00', points: [0, 90, 180, 270].map((longitude) => planet.positionAt({ latitude: -50, longitude })) },
  ],
  paint(tile, { planet }) {
    const { latitude, longitude } = planet.locate(tile.toWorld(0, 0) ?? planet.centre);
    return Math.abs(latitude) + Math.abs(longitude) < 0.01 ? [{ type: 'circle', at: tile.toMap(0, 60), radius: 8, fill: '#00ff00' }] : [];
  },
});`;

describe.skipIf(!chromium)('the site, opened from disk', () => {
  let project: ReturnType<typeof makeProject>;
  let url: string;
  const metresBetween = (a, b) => {
    const [from, to] = [project.positionAt(...a), project.positionAt(...b)];
    return Math.hypot(...from.map((value, axis) => value - to[axis]));
  };
  const km = (metres) => `${Number((metres / 1000).toFixed(1))} km`;

  beforeAll(async () => {
    project = makeProject({
      size: 600,
      height: rippled,
      points: POINTS,
      files: {
        'rings.js': PLUGIN,
        'notes.md': `---\npart: P01\ntitle: Setting out\nvideo: https://youtu.be/abc?t=5\n---\n`,
      },
      config: {
        title: HOSTILE,
        notes: 'notes.md',
        videos: { P02: 'https://www.twitch.tv/videos/42' },
        chapters: [{ name: 'east', title: 'Eastward', parts: 'P01-02' }, 'P02-03'],
        layers: ['shade', 'paths', 'places', 'annotations', './rings.js'],
        outputs: [{ site: { places: true, enlarge: 1 } }],
      },
    });
    expect(await semap(['build'], project.folder)).toMatchObject({ status: 0, stderr: '' });
    url = pathToFileURL(join(project.out, 'site/index.html')).href;
  });

  test('lists chapters and parts with their distances, and switches between them', async () => {
    const page = await visit(url);
    const first = metresBetween([0, 1], [0, 5]) + metresBetween([0, 5], [0, 9]);
    expect(await page.locator('#parts .name').allTextContents()).toEqual([
      'The whole journey',
      'Eastward',
      'Setting out',
      'Part 2',
      'Part 3',
      'Part 4',
      'P02-03',
    ]);
    expect(await page.textContent('[value=P01] .distance')).toBe(km(first));

    await page.click('button[value=P01]');
    await eventually(() => fieldOf(page, 'show')).toBe('P01');
    expect(cameraOf(page).slice(1)).toEqual([0, 5]);
    await page.click('button[value=east]');
    await eventually(() => cameraOf(page)[2]).toBeCloseTo(7.5, 0);
    expect(await page.locator('#bands span').allTextContents()).toEqual(['P01', 'P02']);

    await go(page, 'show=P01&map=7/0/11');
    expect((await inkAtCentre(page))[3]).toBeGreaterThan(30);
    expect((await inkAtCentre(page))[3]).toBeLessThan(130);
    await go(page, 'show=P02&map=7/0/11');
    expect((await inkAtCentre(page))[3]).toBeGreaterThan(240);
  });

  test('links a marker, and any point of the route, to its second in the video', async () => {
    const page = await visit(`${url}#map=8/0/12.05`);
    expect(await clickMap(page)).toMatchObject({
      Time: '1:02:03',
      Elevation: `${Math.round(groundAt(0, 12.05))} m`,
      link: 'https://www.twitch.tv/videos/42?t=1h2m3s',
    });
    await go(page, 'map=8/0/3');
    expect(await clickMap(page)).toMatchObject({ heading: 'P01 · Setting out', link: 'https://youtu.be/abc?t=120s' });
  });

  test('draws the route only as far as the slider, and plays on from there', async () => {
    const page = await visit(`${url}#show=P01&map=7/0/4`);
    await page.fill('#time', '120');
    expect((await inkAtCentre(page))[3]).toBe(0);
    expect(await page.textContent('#now-facts')).toContain(`2:00 · ${km(metresBetween([0, 1], [0, 5]) / 2)}`);
    await eventually(() => fieldOf(page, 'at')).toBe('P01.00.02.00');
    expect(await page.getAttribute('#now-watch', 'href')).toBe('https://youtu.be/abc?t=120s');
    await page.fill('#time', '230');
    expect((await inkAtCentre(page))[3]).toBeGreaterThan(240);

    await page.fill('#time', '460');
    await page.click('#play');
    await eventually(() => page.inputValue('#time')).toBe('480');
    // The slider rounds to its end a frame before playing gets there.
    await eventually(() => page.getAttribute('#play', 'aria-label')).toBe('Play');
  });

  test('links the profile and the map both ways', async () => {
    const page = await visit(`${url}#show=P01&map=7/0/3`);
    const { width } = await page.locator('#time').boundingBox();
    await page.hover('#time', { position: { x: width / 4, y: 30 } });
    expect(await inkAtCentre(page)).toEqual([0x1c, 0x7e, 0xd6, 255]);
    await go(page, 'show=P01&map=7/0/7');
    await page.hover('#map');
    expect(await page.locator('#cursor').evaluate((cursor) => Number.parseFloat(cursor.style.left))).toBeCloseTo(75, 0);
  });

  test.each([
    [1.3, 6.2, ''],
    [-2.1, 12.9, ''],
    [1.5, -179.2, ''],
    [88, 100, '/north'],
  ])('gives a GPS on the ground at %d, %d', async (latitude, longitude, chart) => {
    const page = await visit(`${url}#map=9/${latitude}/${longitude}${chart}`);
    const card = await clickMap(page);
    const position = positionIn(card);
    const wanted = project.positionAt(latitude, longitude);
    const offset = position.map((value, axis) => value - GLOBE.centre[axis]);
    const radius = Math.hypot(...offset);
    const direction = offset.map((value) => value / radius);
    // A pixel is 3 m here.
    expect(Math.hypot(...position.map((value, axis) => value - wanted[axis]))).toBeLessThan(5);
    expect(Math.abs(radius - GLOBE.radius - rippled(direction))).toBeLessThan(2);
    expect(Math.abs(Number.parseFloat(card.Elevation) - rippled(direction))).toBeLessThan(2.5);
    expect(Number.parseFloat(card.Position)).toBeCloseTo(Math.abs(coordinatesOf(direction).latitude), 2);
  });

  test('says that a height far from any route is rough', async () => {
    const { Elevation } = await clickMap(await visit(`${url}#map=6/-40/-90`));
    expect(Math.abs(Number(/^about (\d+) m$/.exec(Elevation)[1]) - groundAt(-40, -90))).toBeLessThan(120);
  });

  test('hides all that follows a part: route, list, search, profile and sharp ground', async () => {
    const page = await visit(`${url}#map=4/0/179`);
    const search = async () => {
      await page.fill('#search', 'twist');
      return page.locator('#results button').count();
    };
    expect((await inkAtCentre(page))[3]).toBeGreaterThan(240);
    expect(await search()).toBe(1);
    await page.selectOption('#until', 'P02');
    await eventually(() => fieldOf(page, 'until')).toBe('P02');

    const tiles = [];
    page.on('request', (request) => tiles.push(...(/tiles\/world\/4\/(0|15)-/.exec(request.url()) ?? [])));
    await go(page, 'until=P02&show=P03&map=4/0/179');
    expect((await inkAtCentre(page))[3]).toBe(0);
    expect(await search()).toBe(0);
    expect(await page.locator('#parts .tag').allTextContents()).toEqual(['P01', 'P02']);
    expect(await page.locator('#bands span').allTextContents()).toEqual(['P01', 'P02']);
    expect((await clickMap(page)).Time).toBeUndefined();
    expect(tiles).toEqual([]);
  });

  test('follows a route over 180° and over the pole', async () => {
    const page = await visit(url);
    await page.click('button[value=P03]');
    await eventually(() => Math.abs(cameraOf(page)[2])).toBe(180);
    expect((await clickMap(page)).Time).toMatch(/^(1:5[7-9]|2:0[0-3])$/);
    await page.click('button[value=P04]');
    await eventually(() => fieldOf(page, 'map')).toMatch(/\/90\/.*\/north$/);
    expect((await inkAtCentre(page))[3]).toBeGreaterThan(240);
    expect((await clickMap(page)).Time).toMatch(/^(3:5[5-9]|4:0[0-5])$/);
  });

  test('turns to the polar chart and back by itself, in the same place', async () => {
    const page = await visit(`${url}#map=4/-80/30`);
    await eventually(() => fieldOf(page, 'map')).toMatch(/\/-80\/30\/south$/);
    await go(page, 'map=7/-60/30/south');
    await eventually(() => fieldOf(page, 'map')).toBe('6/-60/30');
  });

  test("draws a plugin's shapes, from world space, map space and painting, and switches layers", async () => {
    const page = await visit(`${url}#map=6/-4/4`);
    expect(await inkAtCentre(page)).toEqual([255, 0, 255, 255]);
    await go(page, 'map=3/-74/100');
    expect(await inkAtCentre(page)).toEqual([255, 255, 0, 255]);
    // 60 px below the equator at level 4.
    await go(page, 'map=4/-5.266/0');
    expect(await inkAtCentre(page)).toEqual([0, 255, 0, 255]);
    await go(page, 'map=6/-4/8');
    expect(await inkAtCentre(page)).toEqual([0, 255, 255, 255]);
    await page.uncheck('#layers [value=rings]');
    expect((await inkAtCentre(page))[3]).toBe(0);
    await page.uncheck('#layers [value=terrain]');
    expect(await page.locator('.leaflet-tile').count()).toBe(0);
  });

  test('keeps a hostile label and title as text', async () => {
    const page = await visit(url);
    await page.fill('#search', 'onerror');
    await page.click('#results button');
    expect((await readCard(page)).heading).toBe(HOSTILE);
    expect([await page.title(), await page.textContent('h1'), await page.textContent('#results .name')]).toEqual(
      Array(3).fill(HOSTILE),
    );
    expect(await page.locator('img').count()).toBe(0);
  });

  test('shows the same view to whoever is given its address, and survives a mangled one', async () => {
    const page = await visit(url);
    await page.selectOption('#until', 'P03');
    await page.click('button[value=P02]');
    await page.fill('#time', '3660');
    await page.uncheck('#layers [value=annotations]');
    await eventually(() => fieldOf(page, 'hide')).toBe('annotations');
    const other = await visit(page.url());
    const state = (one) =>
      Promise.all([
        one.inputValue('#time'),
        one.inputValue('#until'),
        one.isChecked('#layers [value=annotations]'),
        one.locator('.vectors').evaluate((canvas) => canvas.toDataURL()),
      ]);
    expect(await state(other)).toEqual(await state(page));

    await go(other, 'show=__proto__&until=%&at=P09.1.2.3&map=1e9/NaN/4');
    expect(await other.textContent('[aria-current=true] .name')).toBe('The whole journey');
  });

  test('works by keyboard alone', async () => {
    const page = await visit(url);
    await page.keyboard.press('/');
    await page.keyboard.type('cafe');
    await page.keyboard.press('Enter');
    expect(await readCard(page)).toMatchObject({ heading: 'Café Landing', Time: '0:00' });
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Watch from 0:00');
    await page.keyboard.press('Escape');
    await page.waitForSelector('.card', { state: 'detached' });
    await page.keyboard.press('ArrowDown');
    await eventually(() => cameraOf(page)[1]).toBeLessThan(-3);
    await page.keyboard.press('Enter');
    expect((await readCard(page)).Position).toMatch(/° S, 1\.0\d\d° E$|° S, 0\.9\d\d° E$/);
    await page.focus('#time');
    await page.keyboard.press('Home');
    await page.keyboard.press('Shift+ArrowRight');
    await eventually(() => fieldOf(page, 'at')).toBe('P01.00.00.01');
  });

  test('loads the 3D code only for a 3D view, and under 3 MB for the first globe', async () => {
    const page = await visit(`${url}#map=2/0/10`);
    const loaded = () => takeRequests(page).map((address) => fileURLToPath(address));
    const isGlobe = (path) => path.endsWith('globe.js');
    expect(loaded().filter(isGlobe)).toEqual([]);
    await switchView(page, 'globe');
    const files = loaded();
    expect(files.filter(isGlobe)).toHaveLength(1);
    expect(files.reduce((sum, path) => sum + statSync(path).size, 0)).toBeLessThan(3e6);
  });

  test('fits a phone, with the list in a drawer', async () => {
    const page = await visit(url, PHONE);
    expect(await page.isVisible('#parts')).toBe(false);
    expect(await page.locator('#map').boundingBox()).toMatchObject({ x: 0, width: 375 });
    await page.tap('#menu');
    await page.fill('#search', 'light');
    await page.tap('#results button');
    expect((await readCard(page)).heading).toBe('Lighthouse');
    await page.waitForSelector('#panel', { state: 'hidden' });
    for (const part of ['.card', '#timebar', '#profile']) {
      const { x, y, width, height } = await page.locator(part).boundingBox();
      expect([x >= 0, y >= 0, x + width <= 375, y + height <= 667], part).toEqual([true, true, true, true]);
    }
  });
});
