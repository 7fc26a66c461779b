import type { Browser } from 'playwright-core';
import { afterAll, afterEach, expect } from 'vitest';
import { launch } from '../../support/chromium.mjs';
import { needsProgram } from '../../support/needs.js';

export const chromium = needsProgram('chromium');

export const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };

const DESKTOP = { viewport: { width: 900, height: 560 } };

let browser: Promise<Browser> | undefined;
/** Opening a tab takes longer than most tests, so each is used again. */
const tabs = [];
const problems = [];

/** Every test must end with a clean console, and with no request that left the site. */
afterEach(async () => {
  for (const tab of tabs) {
    await tab.page.goto('about:blank');
    tab.site = undefined;
  }
  expect(problems.splice(0)).toEqual([]);
});
afterAll(async () => (await browser)?.close());

async function openTab(device) {
  browser ??= launch(chromium);
  const page = await (await browser).newPage({ ...device, reducedMotion: 'reduce' });
  const tab = { page, device, site: undefined };
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.stack));
  page.on('dialog', (dialog) => problems.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on('request', (request) => {
    if (![tab.site, 'data:'].some((start) => request.url().startsWith(start))) problems.push(request.url());
  });
  tabs.push(tab);
  return tab;
}

export async function visit(url, device = DESKTOP) {
  const tab = tabs.find((one) => one.device === device && !one.site) ?? (await openTab(device));
  tab.site = new URL('.', url).href;
  await tab.page.goto(url);
  await tab.page.waitForSelector('.leaflet-tile-loaded', { state: 'attached' });
  return tab.page;
}

export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 30 });

export const nextFrames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

/** Goes to an address on the same page. */
export async function go(page, hash) {
  await page.evaluate((next) => {
    history.replaceState(null, '', `#${next}`);
    dispatchEvent(new HashChangeEvent('hashchange', { newURL: location.href }));
  }, hash);
  await nextFrames(page);
}

/** The most opaque pixel of the shapes near the middle of the map, as red, green, blue and alpha. */
export async function inkAtCentre(page) {
  await nextFrames(page);
  return page
    .locator('.vectors')
    .last()
    .evaluate((canvas) => {
      const [map, own] = [document.querySelector('#map'), canvas].map((one) => one.getBoundingClientRect());
      const [x, y] = [map.x + map.width / 2 - own.x, map.y + map.height / 2 - own.y].map(Math.round);
      const { data } = canvas.getContext('2d').getImageData(x - 2, y - 2, 4, 4);
      const pixels = Array.from({ length: 16 }, (_, i) => [...data.subarray(4 * i, 4 * i + 4)]);
      return pixels.sort((a, b) => b[3] - a[3])[0];
    });
}

export async function readCard(page) {
  await page.waitForSelector('.card');
  return page.locator('.card').evaluate((card) => ({
    ...Object.fromEntries([...card.querySelectorAll('dt')].map((dt) => [dt.textContent, dt.nextSibling.textContent])),
    heading: card.querySelector('h2')?.textContent,
    link: card.querySelector('a')?.href,
    gps: card.querySelector('input').value,
  }));
}

/** Clicks the middle of the map, or a point so many pixels from it, and gives what the card says. */
export async function clickMap(page, right = 0, down = 0) {
  await page.keyboard.press('Escape');
  await page.waitForSelector('.card', { state: 'detached' });
  const { x, y, width, height } = await page.locator('#map').boundingBox();
  await page.mouse.click(x + width / 2 + right, y + height / 2 + down);
  return readCard(page);
}

export const fieldOf = (page, name) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get(name);

/** Zoom, latitude and longitude. */
export const cameraOf = (page) => (fieldOf(page, 'map') ?? '').split('/').slice(0, 3).map(Number);
