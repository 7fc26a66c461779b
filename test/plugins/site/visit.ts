import type { Browser } from 'playwright-core';
import sharp from 'sharp';
import { afterAll, afterEach, expect } from 'vitest';
import { launch, whenDrawn } from '../../support/chromium.mjs';
import { needsProgram } from '../../support/needs.js';

export const chromium = needsProgram('chromium');

export const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };

export const DESKTOP = { viewport: { width: 900, height: 560 } };

/** Milliseconds. Without a graphics card, and beside other tests, one frame of a globe can take seconds. */
const PATIENCE = 100_000;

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

/** Runs in the page. It keeps the count of a 3D view's frames, and the texts of the last one with their boxes. */
function watchOverlay() {
  const { prototype } = CanvasRenderingContext2D;
  const { clearRect, fillText } = prototype;
  const seen = { frames: 0, texts: [] };
  Object.assign(window, { seen });
  prototype.clearRect = function (...area) {
    if (this.canvas.className === 'overlay') Object.assign(seen, { frames: seen.frames + 1, texts: [] });
    clearRect.apply(this, area);
  };
  prototype.fillText = function (text, x, y) {
    const size = this.measureText(text);
    const corner = (right, down) => this.getTransform().transformPoint({ x: x + right, y: y + down });
    const [from, to] = [
      corner(-size.actualBoundingBoxLeft, -size.actualBoundingBoxAscent),
      corner(size.actualBoundingBoxRight, size.actualBoundingBoxDescent),
    ];
    if (this.canvas.className === 'overlay')
      seen.texts.push({ text, left: from.x, top: from.y, right: to.x, bottom: to.y });
    fillText.call(this, text, x, y);
  };
}

/** `device` has Playwright's options for a page, and may have a function to `prepare` each document with. */
async function openTab(device) {
  const { prepare = () => {}, ...options } = device;
  browser ??= launch(chromium);
  const page = await (await browser).newPage({ reducedMotion: 'reduce', ...options });
  page.setDefaultTimeout(PATIENCE);
  await Promise.all([watchOverlay, prepare].map((script) => page.addInitScript(script)));
  const tab = { page, device, site: undefined, requests: [] };
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.stack || error.message));
  page.on('dialog', (dialog) => problems.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on('request', (request) => {
    if (!request.url().startsWith('data:')) tab.requests.push(request.url());
    if (![tab.site, 'data:'].some((start) => request.url().startsWith(start))) problems.push(request.url());
  });
  tabs.push(tab);
  return tab;
}

export async function visit(url, device = DESKTOP) {
  const tab = tabs.find((one) => one.device === device && !one.site) ?? (await openTab(device));
  tab.site = new URL('.', url).href;
  tab.requests = [];
  await tab.page.goto(url);
  await whenDrawn(tab.page);
  return tab.page;
}

/** The addresses that a page has loaded since the last call. */
export const takeRequests = (page) => tabs.find((tab) => tab.page === page).requests.splice(0);

/** What a 3D view has written on the screen, once it is at rest. */
export async function textsDrawn(page) {
  await whenDrawn(page);
  return page.evaluate('seen.texts');
}

export const wordsDrawn = async (page) => (await textsDrawn(page)).map(({ text }) => text);

export async function switchView(page, name) {
  await page.click(`#views [value=${name}]`);
  await page.waitForSelector(`body[data-view=${name}]`);
  await whenDrawn(page);
}

/** The red, green and blue that a viewer sees so many pixels from the middle of the map. */
export async function colorAt(page, right = 0, down = 0) {
  await whenDrawn(page);
  const { x, y, width, height } = await page.locator('#map').boundingBox();
  const clip = { x: Math.round(x + width / 2 + right), y: Math.round(y + height / 2 + down), width: 1, height: 1 };
  return [
    ...(await sharp(await page.screenshot({ clip }))
      .removeAlpha()
      .raw()
      .toBuffer()),
  ];
}

/** The facts in a card or a tool's panel, by name. */
export const factsIn = (locator) =>
  locator.evaluate((box) =>
    Object.fromEntries([...box.querySelectorAll('dt')].map((dt) => [dt.textContent, dt.nextSibling.textContent])),
  );

export const positionIn = ({ gps }) => /^GPS:[^:]+:(.+):(.+):(.+):#\w{8}:$/.exec(gps).slice(1).map(Number);

export const distanceBetween = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));

export async function pointAtMap(page, right = 0, down = 0) {
  const { x, y, width, height } = await page.locator('#map').boundingBox();
  await page.mouse.click(Math.round(x + width / 2 + right), Math.round(y + height / 2 + down));
}

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE, interval: 30 });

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
  const rest = await page.locator('.card').evaluate((card) => ({
    heading: card.querySelector('h2')?.textContent,
    link: card.querySelector('a')?.href,
    gps: card.querySelector('input').value,
  }));
  return { ...(await factsIn(page.locator('.card'))), ...rest };
}

/** Clicks the middle of the map, or a point so many pixels from it, and gives what the card says. */
export async function clickMap(page, right = 0, down = 0) {
  await page.keyboard.press('Escape');
  await page.waitForSelector('.card', { state: 'detached' });
  await pointAtMap(page, right, down);
  return readCard(page);
}

export const fieldOf = (page, name) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get(name);

/** Zoom, latitude and longitude. */
export const cameraOf = (page) => (fieldOf(page, 'map') ?? '').split('/').slice(0, 3).map(Number);
