import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { beforeAll, describe, expect, test } from 'vitest';
import { whenDrawn } from '../../support/chromium.mjs';
import { semap } from '../../support/cli.js';
import { needsProgram } from '../../support/needs.js';
import { on } from '../../support/system.js';
import { makeProject } from '../../support/world.js';
import { buildFarSystem, FAR_MOON, groundAt, HOME, HOSTILE, STATION } from './far-system.js';
import {
  chromium,
  clickMap,
  colorAt,
  distanceBetween,
  eventually,
  factsIn,
  fieldOf,
  go,
  pointAtMap,
  positionIn,
  readCard,
  takeRequests,
  visit,
} from './visit.js';

const firefox = needsProgram('firefox-esr');

let project: Awaited<ReturnType<typeof buildFarSystem>>;

beforeAll(async () => {
  if (chromium || firefox) project = await buildFarSystem();
});

describe.skipIf(!chromium)("the site's tools", () => {
  const open = (hash) => visit(`${project.url}#${hash}`);
  const measured = async (page) => {
    await page.waitForSelector('#measure-facts dt');
    return factsIn(page.locator('#measure-facts'));
  };
  const metresIn = (text) => 1000 * Number(/([\d.]+) km$/.exec(text)[1]);

  test.each(['flat', 'globe'])('measure a climb due north in the %s view', async (view) => {
    const page = await open(`view=${view}&map=6/-20/100`);
    await page.click('#measure-button');
    await pointAtMap(page);
    await go(page, `view=${view}&map=6/20/100`);
    await whenDrawn(page);
    // The tool's panel may cover the middle of a small window.
    await page.press('#map', 'Enter');
    const facts = await measured(page);
    const rise = groundAt(20) - groundAt(-20);
    const run = ((HOME.radius + groundAt(0)) * 40 * Math.PI) / 180;
    const straight = distanceBetween(project.positionAt(-20, 100), project.positionAt(20, 100));
    // A pixel is 22 m here.
    expect(Math.abs(metresIn(facts['Straight line']) - straight)).toBeLessThan(50);
    expect(Math.abs(metresIn(facts['Over the ground']) - Math.hypot(run, rise))).toBeLessThan(50);
    expect(facts.Bearing).toMatch(/^(0|360)° N$/);
    expect(facts['Steepest slope']).toMatch(new RegExp(`^${Math.round((Math.atan(rise / run) * 180) / Math.PI)}° `));
    expect(Math.abs(Number.parseFloat(await page.textContent('#measure-highest')) - groundAt(20))).toBeLessThan(3);
  });

  test('measure from a station to a moon in a straight line only', async () => {
    const page = await open('view=system');
    await page.click('#measure-button');
    for (const words of ['station', 'touchdown']) {
      await page.fill('#search', words);
      await page.click('#results button');
    }
    const facts = await measured(page);
    expect(Object.keys(facts)).toEqual(['Straight line']);
    // The marker is at the moon's nominal radius, and is shown on the ground, up to 2.2 km above that.
    expect(Math.abs(metresIn(facts['Straight line']) - distanceBetween(STATION, on(FAR_MOON, 0, 0)))).toBeLessThan(
      2300,
    );
  });

  test('show pasted GPS strings, and keep them in the browser and out of every address', async () => {
    const page = await open('map=5/0/5');
    const position = project.positionAt(-33, 77);
    await page.click('#paste-button');
    await page.fill(
      '#paste-text',
      `Meet at GPS:${HOSTILE}:${position.join(':')}:#FF75C9F1: or\nGPS:Lunar:${on(FAR_MOON, 5, 5).join(':')}:\nGPS:Broken:1:`,
    );
    await page.click('#paste-add');
    const card = await readCard(page);
    expect(card).toMatchObject({ heading: HOSTILE, Position: '33.000° S, 77.000° E' });
    expect(distanceBetween(positionIn(card), position)).toBeLessThan(0.1);
    expect(await page.textContent('#paste-note')).toBe('1 of them could not be read.');
    expect(await page.locator('img').count()).toBe(0);

    await page.reload();
    await whenDrawn(page);
    await page.click('#paste-button');
    expect(await page.locator('#paste-list .where').allTextContents()).toEqual(['EarthLike', 'Moon']);
    await page.click('#paste-list >> text=Lunar');
    await eventually(() => fieldOf(page, 'planet')).toBe('Moon');
    expect([page.url(), ...takeRequests(page)].join()).not.toMatch(/Lunar|onerror|GPS/);
    await page.keyboard.press('Escape');
    await page.click('#paste-clear');
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
  });

  test('name the ores under a point, and switch each ore and the contours by themselves', async () => {
    const page = await open('map=4/-20/0');
    // Five degrees are 57 px here.
    expect((await clickMap(page, -57)).Ore).toBe('Iron, 3–8 m down');
    expect((await clickMap(page, 57)).Ore).toBe('Gold, 20–22 m down');
    expect((await clickMap(page, 170)).Ore).toBe('None');
    await page.keyboard.press('Escape');
    const colors = async () => [await colorAt(page, -57), await colorAt(page, 57)];
    const [iron, gold] = await colors();
    await page.uncheck('#layers [value="ore:Iron"]');
    await eventually(async () =>
      (await colors()).map((color, i) => distanceBetween(color, [iron, gold][i]) > 30),
    ).toEqual([true, false]);

    const ground = () =>
      page.locator('.leaflet-tile').evaluateAll((tiles) =>
        tiles
          .map((tile) => tile.toDataURL())
          .sort()
          .join(),
      );
    const legend = async () => (await page.locator('#legend-list li').allTextContents()).join();
    await page.click('#legend-button');
    expect(await legend()).toMatch(/Contours every \d+ m.*Gold/);
    await whenDrawn(page);
    const withContours = await ground();
    await page.uncheck('#layers [value=contour]');
    await eventually(async () => (await whenDrawn(page).then(ground)) === withContours).toBe(false);
    expect(await legend()).not.toMatch(/Contours|Iron/);
    await eventually(() => new URL(page.url()).hash).toContain('hide=ore%3AIron&hide=contour');
  });

  test('give the flat map a choice of planet, and no link to track that no video has', async () => {
    const page = await open('map=6/0.5/-60');
    expect((await clickMap(page)).link).toBeUndefined();
    await page.selectOption('#planet', 'Moon');
    await eventually(() => fieldOf(page, 'planet')).toBe('Moon');
    expect(await clickMap(page)).toMatchObject({ heading: 'Touchdown', link: 'https://youtu.be/three?t=600s' });
  });
});

test.skipIf(!chromium)('a site with no route lists its places, and without them says why it is empty', async () => {
  const points = ['Mine 10', 'Mine 9', 'Base'].map((name, i) => ({ name, at: [i, 2 * i] }));
  const own = makeProject({ size: 16, points, config: { planets: 'visited', outputs: [{ site: { places: true } }] } });
  await semap(['build'], own.folder);
  const url = pathToFileURL(join(own.out, 'site/index.html')).href;
  const page = await visit(url);
  expect(await page.locator('#results .name').allTextContents()).toEqual(['Base', 'Mine 9', 'Mine 10']);
  own.setConfig({ planets: 'visited', outputs: ['site'] });
  await page.goto('about:blank');
  expect((await semap(['build'], own.folder)).stderr).toContain('The site is empty');
  await page.goto(url);
  await eventually(() => page.textContent('#status')).toContain('Nothing is published');
});

test.skipIf(!firefox)('the flat map works in Firefox, from disk', { timeout: 240_000 }, async () => {
  const browser = await launch({ browser: 'firefox', executablePath: firefox, timeout: 120_000 });
  try {
    const [page] = await browser.pages();
    const problems = [];
    page.on('pageerror', (error) => problems.push(error));
    page.setDefaultTimeout(100_000);
    await page.setViewport({ width: 900, height: 560 });
    await page.goto(`${project.url}#map=6/-20/-5`);
    await page.waitForSelector('.leaflet-tile-loaded');
    const tile = await page.$eval(
      '.leaflet-tile-loaded',
      (canvas) => canvas.getContext('2d').getImageData(9, 9, 1, 1).data[3],
    );
    expect(tile).toBe(255);
    const facts = async (name) => {
      await page.waitForFunction((wanted) => document.querySelector('.card')?.textContent.includes(wanted), {}, name);
      return page.$$eval('.card dd', (values) => values.map((value) => value.textContent));
    };
    await page.click('#map');
    expect(await facts('Ore')).toEqual([
      `${groundAt(-20)} m`,
      expect.stringMatching(/^(19\.9|20\.0)\d\d° S, (4\.9|5\.0)\d\d° W$/),
      'Iron, 3–8 m down',
    ]);
    await page.type('#search', 'touchdown\n');
    expect(await facts('Touchdown')).toContain('10:00');
    expect(await page.$eval('.card a', ({ href }) => href)).toBe('https://youtu.be/three?t=600s');
    expect(problems).toEqual([]);
  } finally {
    await browser.close();
  }
});
