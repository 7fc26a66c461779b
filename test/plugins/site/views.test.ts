import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { whenDrawn } from '../../support/chromium.mjs';
import { directionAt } from '../../support/world.js';
import { buildFarSystem, FAR_MOON, groundAt, HOME, HOSTILE, SQUARES, STATION } from './far-system.js';
import {
  cameraOf,
  chromium,
  clickMap,
  colorAt,
  DESKTOP,
  distanceBetween,
  eventually,
  fieldOf,
  go,
  nextFrames,
  PHONE,
  pointAtMap,
  positionIn,
  readCard,
  switchView,
  textsDrawn,
  visit,
  wordsDrawn,
} from './visit.js';

/** A tilted globe is slow to draw in software, so tests that read no pixels draw few. */
const COARSE = { ...DESKTOP, deviceScaleFactor: 0.25 };
const NO_WEBGL = {
  ...DESKTOP,
  prepare: () => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, options);
    };
  },
};

const DEGREE = Math.PI / 180;
const mix = (a, shareOfA, b, shareOfB) => a.map((value, axis) => value * shareOfA + b[axis] * shareOfB);
const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);

/**
 * Where a pinhole camera sees a spot of ground, in pixels from the middle. It looks at the ground at `at`, from the
 * distance at which a pixel is as long as on the flat map at that zoom. The screen is 1.3 of its shorter side away.
 */
function pixelOf(spot, { zoom, at, turn = 0, tilt = 0, relief = 1 }, { width, height }) {
  const ground = ([latitude, longitude]) =>
    directionAt(latitude, longitude).map((value) => value * (HOME.radius + relief * groundAt(latitude)));
  const [up, north, east] = [directionAt(...at), directionAt(at[0] + 90, at[1]), directionAt(0, at[1] + 90)];
  const ahead = mix(north, Math.cos(turn * DEGREE), east, Math.sin(turn * DEGREE));
  const right = mix(east, Math.cos(turn * DEGREE), north, -Math.sin(turn * DEGREE));
  const forward = mix(ahead, Math.sin(tilt * DEGREE), up, -Math.cos(tilt * DEGREE));
  const top = mix(ahead, Math.cos(tilt * DEGREE), up, Math.sin(tilt * DEGREE));
  const focal = 1.3 * Math.min(width, height);
  const scale = Math.abs(at[0]) === 90 ? 1 : Math.cos(at[0] * DEGREE);
  const distance = (focal * scale * 2 * Math.PI * HOME.radius) / (256 * 2 ** zoom);
  const offset = mix(ground(spot), 1, mix(ground(at), 1, forward, -distance), -1);
  const depth = dot(offset, forward);
  return {
    right: (focal * dot(offset, right)) / depth,
    down: (-focal * dot(offset, top)) / depth,
    metres: depth / focal,
  };
}

describe.skipIf(!chromium)('the site in three dimensions', () => {
  let project: Awaited<ReturnType<typeof buildFarSystem>>;
  const open = (hash, device = undefined) => visit(`${project.url}#${hash}`, device);
  const find = async (page, words) => {
    await page.fill('#search', words);
    await page.click('#results button');
    return readCard(page);
  };

  beforeAll(async () => {
    project = await buildFarSystem();
  });

  test('draws the ground where geometry puts it, and a click there gives its latitude and longitude', async () => {
    const cameras = [
      { zoom: 5, at: [20, 40], turn: 30, tilt: 55, relief: 3 },
      { zoom: 3, at: [-2, 150] },
      { zoom: 5, at: [-90, 0], chart: '/south' },
    ];
    const page = await open('view=globe&map=5/20/40');
    for (const [i, camera] of cameras.entries()) {
      const { zoom, at, turn = 0, tilt = 0, relief = 1, chart = '' } = camera;
      await go(page, `view=globe&map=${zoom}/${at.join('/')}${chart}&turn=${turn}&tilt=${tilt}&relief=${relief}`);
      const { right, down, metres } = pixelOf(SQUARES[i], camera, await page.locator('#map').boundingBox());
      const [red, green, blue] = await colorAt(page, right, down);
      expect(Math.min(red, blue) - green, `the colour in view ${i}`).toBeGreaterThan(100);
      const card = await clickMap(page, right, down);
      expect(distanceBetween(positionIn(card), project.positionAt(...SQUARES[i]))).toBeLessThan(2 * metres);
      const [, latitude, side, longitude] = /^([\d.]+)° ([NS]), ([\d.]+)° E$/.exec(card.Position);
      const told = project.positionAt(side === 'S' ? -latitude : +latitude, +longitude);
      expect(distanceBetween(told, project.positionAt(...SQUARES[i]))).toBeLessThan(2 * metres);
    }
  });

  test('writes labels as text, apart, and only on the near side; and draws nothing while nothing moves', async () => {
    const page = await open('view=globe&map=3/0/8');
    const texts = await textsDrawn(page);
    const words = texts.map(({ text }) => text).join(' ');
    expect(words).toContain('onerror=alert(1)>');
    expect(words).toContain('Crowded');
    expect(words).not.toContain('Farside');
    const crowd = texts.filter(({ text }) => text.startsWith('Crowded'));
    const meet = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(crowd.filter((a) => texts.some((b) => meet(a, b)))).toEqual([]);

    const frames = await page.evaluate('seen.frames');
    for (let i = 0; i < 5; i++) await nextFrames(page);
    expect(await page.evaluate('seen.frames')).toBe(frames);

    await go(page, 'view=globe&map=3/0/-170');
    expect(await wordsDrawn(page)).toContain('Farside');
    expect((await wordsDrawn(page)).join()).not.toContain('Crowded');
    expect(await find(page, 'onerror')).toMatchObject({ heading: HOSTILE, link: 'https://youtu.be/one?t=0s' });
    expect(await page.locator('img').count()).toBe(0);
  });

  test("keeps the place and a track's video link from view to view, and gives the globe an address", async () => {
    const page = await open('map=5/4/-60&at=P02.00.06.00', COARSE);
    // The drive is at 4° north after four minutes, which is three minutes into the recording.
    const expectDrive = ({ link, Travel }) => {
      expect(Math.abs(Number(/^https:\/\/youtu.be\/two\?t=(\d+)s$/.exec(link)[1]) - 192)).toBeLessThan(4);
      expect(Travel).toBe('Driving');
    };
    expectDrive(await clickMap(page));
    await switchView(page, 'globe');
    expectDrive(await clickMap(page));
    // At 9° the slider has not yet drawn the route.
    await go(page, 'view=globe&map=5/9/-60&at=P02.00.06.00');
    await whenDrawn(page);
    expect((await clickMap(page)).link).toBeUndefined();

    await page.selectOption('#relief', '2');
    await page.click('#tilt');
    await eventually(() => [fieldOf(page, 'tilt'), fieldOf(page, 'relief')]).toEqual(['58', '2']);
    await page.reload();
    await page.waitForSelector('#map.three');
    expect(await Promise.all([page.inputValue('#relief'), page.getAttribute('body', 'data-view')])).toEqual([
      '2',
      'globe',
    ]);
    for (const view of ['system', 'flat']) await switchView(page, view);
    await eventually(() => fieldOf(page, 'view')).toBeNull();
    expect([cameraOf(page), fieldOf(page, 'at')]).toEqual([[5, 9, -60], 'P02.00.06.00']);

    await go(page, 'show=P01');
    await eventually(() => cameraOf(page)[2]).toBeCloseTo(5.3, 0);
  });

  test('leaves no old labels behind in a browser that is zoomed out', async () => {
    const page = await open('view=globe&map=5/0/10', COARSE);
    const hasInk = () =>
      page
        .locator('.overlay')
        .evaluate((canvas) =>
          canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean),
        );
    expect(await hasInk()).toBe(true);
    await go(page, 'view=globe&map=5/-40/90');
    await eventually(hasInk).toBe(false);
  });

  test('flies the camera along the journey as it plays', async () => {
    const page = await open('view=globe&map=6/8/-60&show=P02&at=P02.00.08.30', COARSE);
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    onTestFinished(() => page.emulateMedia({ reducedMotion: 'reduce' }));
    await page.click('#play');
    await eventually(() => fieldOf(page, 'at')).toBeNull();
    await eventually(() => cameraOf(page)[1]).toBeGreaterThan(9.5);
    expect(cameraOf(page)[2]).toBeCloseTo(-60, 1);
    expect(Number(fieldOf(page, 'tilt'))).toBeGreaterThan(30);
  });

  test('shows a planet at its true size, a station steadily from 200 m, and flies to a planet on a click', async () => {
    const page = await open(`view=system&hide=gravity&space=${FAR_MOON.centre.join('/')}/60000`);
    const { height } = await page.locator('#map').boundingBox();
    // The moon's ground is 200 to 2,200 m above its radius.
    const edge = (radius) => 1.3 * height * Math.tan(Math.asin(radius / 60_000));
    const brightness = async (down) => Math.max(...(await colorAt(page, 0, down)));
    expect(await brightness(edge(FAR_MOON.radius) - 4)).toBeGreaterThan(70);
    expect(await brightness(edge(FAR_MOON.radius + 2200) + 40)).toBeLessThan(70);

    // A metre is 3 px here, so a step of 1 m along each axis moves the label by up to 5 px, and never by none.
    const places = [];
    for (const step of [0, 1, 2]) {
      await go(page, `view=system&space=${STATION.map((value) => value + step).join('/')}/200`);
      const { left, top } = (await textsDrawn(page)).find(({ text }) => text === 'Station');
      places.push([left, top]);
    }
    const steps = [0, 1].map((i) => distanceBetween(places[i], places[i + 1]));
    expect(steps[0]).toBeGreaterThan(1);
    expect(steps[1]).toBeCloseTo(steps[0], 0);

    expect(await find(page, 'halfway')).toMatchObject({ Time: '5:00', link: 'https://youtu.be/three?t=300s' });
    await go(page, `view=system&space=${FAR_MOON.centre.join('/')}/3000000`);
    expect(await wordsDrawn(page)).toEqual(expect.arrayContaining(['Moon', 'EarthLike']));
    await pointAtMap(page);
    await eventually(() => [fieldOf(page, 'view'), fieldOf(page, 'planet')]).toEqual(['globe', 'Moon']);
    expect(await wordsDrawn(page)).toContain('Touchdown');
  });

  test('keeps a later planet and the flight to it from a viewer who has not got there', async () => {
    const page = await open('at=P03.00.06.00');
    expect(await page.getAttribute('body', 'data-view')).toBe('system');
    expect(await wordsDrawn(page)).toEqual(expect.arrayContaining(['Moon', 'Halfway']));
    await page.selectOption('#until', 'P02');
    await eventually(async () => (await wordsDrawn(page)).sort()).toEqual(['EarthLike', 'Station']);
    expect(await page.locator('#planet option').allTextContents()).not.toContain('Moon');
    await page.fill('#search', 'touchdown');
    expect(await page.locator('#results button').count()).toBe(0);
    await go(page, 'view=globe&planet=Moon&until=P02&map=3/0/-170');
    await eventually(() => fieldOf(page, 'planet')).toBe('EarthLike');
    expect(await wordsDrawn(page)).not.toContain('Farside');
  });

  test('stays on the flat map without WebGL, and says why', async () => {
    const page = await open('view=globe&map=5/0/5', NO_WEBGL);
    expect(await page.textContent('#notice-text')).toContain('need WebGL');
    expect((await clickMap(page)).Time).toBeDefined();
    await page.click('#notice-close');
    await page.click('#views [value=system]');
    await page.waitForSelector('#notice');
    expect(await page.getAttribute('#views [aria-pressed=true]', 'value')).toBe('flat');
  });

  test('opens a card on the globe with a tap, clear of the buttons of a phone', async () => {
    const page = await open('view=globe&map=4/24/44', PHONE);
    await page.tap('#map');
    expect((await readCard(page)).Position).toMatch(/^(23\.9|24\.0)\d\d° N, (43\.9|44\.0)\d\d° E$/);
    const [card, buttons] = await Promise.all(['#popup', '#zoom-in'].map((one) => page.locator(one).boundingBox()));
    expect([card.x >= 0, card.x + card.width <= buttons.x]).toEqual([true, true]);
  });
});
