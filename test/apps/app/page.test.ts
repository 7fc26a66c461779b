import { appendFileSync, chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import sharp from 'sharp';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { launch } from '../../support/chromium.mjs';
import { writeTree } from '../../support/folders.js';
import { readSave, saveLikeTheGame } from '../../support/game-save.mjs';
import { needsProgram } from '../../support/needs.js';
import { makeProject, ROUTE } from '../../support/world.js';
import { type Computer, eventually, makeComputer, type RunningApp, startApp } from './running.js';

const chromium = needsProgram('chromium');

const NAME = '<img src=x onerror=alert(1)> & co';
const PLACES = [
  { name: 'Ice lake', at: [12, 5] },
  { name: 'Secret [base]*', at: [14, 12] },
];
const POINTS = [...ROUTE.slice(0, 6), ...PLACES];

describe.skipIf(!chromium)('the app in a browser', () => {
  const world = makeProject({ name: NAME, points: POINTS });
  const problems: string[] = [];
  let computer: Computer;
  let app: RunningApp;
  let browser: Browser;
  let page: Page;
  let folder = '';

  const button = (name) => page.getByRole('button', { name }).first();
  const tab = (name) => page.getByRole('tab', { name }).click();
  const read = (path = 'semap.yaml') => readFileSync(join(folder, path), 'utf8');
  const picture = () => page.locator('.picture img');
  const shownBytes = async () =>
    (await app.send(new URL(await picture().evaluate((image) => image.src)).pathname)).bytes;
  const built = () => JSON.parse(read('maps/map.json'));

  /** Does something, and waits for the build that follows and for its picture. */
  async function change(action) {
    const { builtAt } = await app.project();
    await action();
    await app.built(builtAt);
    const versions = async () => [
      (await picture().getAttribute('src')).split('v=')[1],
      `${(await app.project()).sheets[0].version}`,
    ];
    await eventually(async () => new Set(await versions()).size).toBe(1);
  }

  /** Starts another app, on a computer with no game. */
  async function restart(cwd = undefined) {
    await Promise.all([page.goto('about:blank'), app.stop()]);
    app = await startApp(makeComputer(), cwd);
    await page.goto(app.address);
  }

  beforeAll(async () => {
    computer = makeComputer({ Mine: world });
    // A stand-in for the program that opens a folder or an address, which notes what it was given.
    writeTree(computer.home, { 'bin/xdg-open': '#!/bin/sh\nprintf "%s\\n" "$@" >> "$HOME/opened"\n', opened: '' });
    chmodSync(join(computer.home, 'bin/xdg-open'), 0o755);
    computer.env.PATH = join(computer.home, 'bin');
    [app, browser] = await Promise.all([startApp(computer, computer.home, ['--port', '0']), launch(chromium)]);
    const permissions = ['clipboard-read', 'clipboard-write'];
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, permissions });
    context.on('weberror', (error) => problems.push(error.error().stack));
    context.on('console', (message) => /Content Security/.test(message.text()) && problems.push(message.text()));
    context.on('dialog', (dialog) => problems.push(dialog.message()) && dialog.dismiss());
    context.on(
      'request',
      (request) =>
        request.url().startsWith('http') && !request.url().startsWith(app.address) && problems.push(request.url()),
    );
    page = await context.newPage();
    page.setDefaultTimeout(60_000);
  });
  afterEach(() => expect(problems.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  test('the keyboard alone leads from the first page to a map, and the name stays text', async () => {
    await page.goto(app.address);
    await button(NAME).waitFor();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await picture().waitFor();
    ({ folder } = await app.built());
    expect(folder).toBe(join(computer.projects, 'img src=x onerror=alert(1) & co'));
    expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(NAME);
    await eventually(() => page.getByRole('navigation').textContent()).toMatch(/Main map.*P01.*P02/);
  });

  test('the controls change the map and the project file, whose comments stay', async () => {
    const comments = read().match(/#.*/g);
    await change(() => page.getByLabel('Picture size').selectOption('1280 × 720'));
    expect(await picture().evaluate((image) => [image.naturalWidth, image.naturalHeight])).toEqual([1280, 720]);
    await change(() => page.getByLabel('Mars').check());
    const [red, green] = (await sharp(await shownBytes()).stats()).channels;
    expect(red.mean).toBeGreaterThan(green.mean + 20);
    await page.getByLabel('Title').fill('The Long Way');
    await change(() => page.keyboard.press('Enter'));
    expect(await page.title()).toBe('The Long Way · semap');
    expect(read()).toContain('title: The Long Way\n');
    expect(read().match(/#.*/g)).toEqual(comments);
  });

  test('undo brings the same picture back, and keeps what an editor added meanwhile', async () => {
    const before = await shownBytes();
    await page.getByRole('tab', { name: 'Map' }).press('ArrowRight');
    await change(() => page.getByLabel('Height lines', { exact: true }).press('Space'));
    expect((await shownBytes()).equals(before)).toBe(false);
    writeFileSync(join(folder, 'semap.yaml'), `# Mine\n${read()}`);
    await page.keyboard.press('Control+z');
    await eventually(async () => (await shownBytes()).equals(before)).toBe(true);
    expect(read()).toMatch(/^# Mine\n/);
  });

  test('a place can be hidden, whatever signs its name has', async () => {
    await tab('Files');
    await change(() => page.getByLabel('Positions').check());
    await tab('Places');
    await change(() => page.getByLabel('Secret [base]*').uncheck());
    const names = built().markers.map(({ name }) => name);
    expect(PLACES.filter(({ name }) => names.includes(name))).toEqual([PLACES[0]]);
  });

  test('a click on the route adds a label at that time', async () => {
    const { markers, width } = built();
    const { x, y } = markers.find(({ name }) => name === 'P01.00.01.00');
    const box = await picture().boundingBox();
    await page.mouse.click(box.x + (x * box.width) / width, box.y + (y * box.width) / width);
    await page.getByLabel('What happened here?').fill('<b>Flat</b> tyre');
    await change(() => page.keyboard.press('Enter'));
    expect(read('notes/labels.md')).toMatch(/- P01\.00\.(00\.59|01\.0[01]) /);
    expect(built().labels.map(({ text }) => text)).toContain('<b>Flat</b> tyre');
  });

  test('the map zooms and pans, and follows a save of the game without losing its place', async () => {
    const whole = await picture().boundingBox();
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await button('Zoom in').click();
    await eventually(async () => (await picture().boundingBox()).width).toBeCloseTo(2 * whole.width, -1);
    const zoomed = await picture().boundingBox();
    await eventually(async () => {
      await page.getByRole('application').press('ArrowRight');
      return (await picture().boundingBox()).x;
    }).toBeLessThan(zoomed.x - 40);
    world.setPoints([...POINTS, ROUTE[6], ROUTE[7]]);
    await change(() => saveLikeTheGame(readSave(world.save), join(computer.saves, 'Mine')));
    await button('P03').waitFor();
    expect((await picture().boundingBox()).width).toBeCloseTo(zoomed.width, -1);
  });

  test('a chapter is added, and gets a map', async () => {
    await tab('Episodes');
    await change(() => button('Add a chapter').click());
    await change(() => page.getByRole('combobox', { name: 'To' }).selectOption('P02'));
    expect(existsSync(join(folder, 'maps/P01-02/tilemap.png'))).toBe(true);
    await change(() => button('Remove the chapter').click());
    expect(existsSync(join(folder, 'maps/P01-02'))).toBe(false);
  });

  test('the buttons save and copy the picture, open the folder and install the mod', async () => {
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save picture').click()]);
    expect(download.suggestedFilename()).toBe('The Long Way.png');
    expect(readFileSync(await download.path()).equals(await shownBytes())).toBe(true);
    await button('Copy').click();
    await page.getByText('Copied.').waitFor();
    expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(['image/png']);
    await button('Open folder').click();
    await eventually(() => readFileSync(join(computer.home, 'opened'), 'utf8')).toBe(`${app.address}\n${folder}\n`);
    await button('Install the mod').click();
    await button('Done').click();
    expect(existsSync(join(computer.game, 'Mods/SemapMarkers/Data/Scripts'))).toBe(true);
  });

  test("an episode's clips can be cancelled, and rendered", async () => {
    const good = read();
    const clips = (options) => good.replace(/^outputs:.*(\n .*)*/m, `outputs: [tilemap, data, ${options}]`);
    await change(() => writeFileSync(join(folder, 'semap.yaml'), clips('recap: { seconds: 600 }')));
    await page.getByLabel('Episode of the clips').selectOption('P01');
    await button('Render').click();
    await page.getByText(/min.* left/).waitFor();
    await button('Cancel').click();
    await page.getByText('The clips were cancelled.').waitFor();
    expect(existsSync(join(folder, 'maps/P01/recap.mov'))).toBe(false);

    const short = 'minimap: { size: 64, fps: 0.5 }, recap: { size: [160, 90], seconds: 1, fps: 5 }';
    await change(() => writeFileSync(join(folder, 'semap.yaml'), clips(short)));
    await button('Render').click();
    await page.getByText('Ready: P01/minimap.mov and P01/recap.mov').waitFor();
    expect(readFileSync(join(folder, 'maps/P01/minimap.mov')).toString('latin1', 4, 10)).toBe('ftypqt');
    await tab('Files');
    await button('Options of Minimap clip').click();
    await page.getByLabel('Where in the episode the clip starts').fill('1:30');
    await page.keyboard.press('Enter');
    await eventually(read).toContain('from: 90');
    await change(() => writeFileSync(join(folder, 'semap.yaml'), good));
  });

  test('the site is built when it is first opened, and loads nothing from elsewhere', async () => {
    const [site] = await Promise.all([page.context().waitForEvent('page'), page.getByText('Open site').click()]);
    await site.waitForSelector('.leaflet-tile-loaded', { state: 'attached', timeout: 90_000 });
    await site.close();
    await change(() => button('Undo').click());
  });

  test('a warning and a mistake are shown as text with what to do, and go when they are mended', async () => {
    await change(() => appendFileSync(join(folder, 'notes/labels.md'), '- P01.99.99 <i>Nowhere</i>\n'));
    await page.getByText('1 warning').click();
    await page.getByText('open that file in Notepad').waitFor();
    const good = read();
    writeFileSync(join(folder, 'semap.yaml'), `${good}<u>wrong</u>: 1\n`);
    await eventually(() => page.getByRole('alert').textContent()).toMatch(
      /<u>wrong<\/u>.*open semap\.yaml in Notepad/s,
    );
    expect(await picture().count()).toBe(1);
    writeFileSync(join(folder, 'semap.yaml'), good);
    await page.getByRole('alert').waitFor({ state: 'detached' });
  });

  test('the list of worlds opens the same project again, and the page says when semap has stopped', async () => {
    await button('All worlds').click();
    await button('Open the map').click();
    await page.getByRole('heading', { name: 'The Long Way' }).waitFor();
    await app.stop();
    await page.getByText('semap is no longer running.').waitFor();
  });

  test('the times played are episodes, until videos from OBS say which is which', async () => {
    const rows = [1, 8].flatMap((day) =>
      [0, 1, 2, 3].map(
        (minute) => `2026-03-0${day}T19:0${minute}:00.0+01:00,Ada,${world.positionAt(day, minute / 2)},drive,`,
      ),
    );
    const project = makeProject({
      points: PLACES,
      config: { tracks: 'tracks', projection: 'local', crop: { mode: 'fit', size: [320, 180] }, outputs: ['tilemap'] },
      files: { 'tracks/mine.csv': `time,owner,x,y,z,mode,note\n${rows.join('\n')}\n` },
    });
    await restart(project.folder);
    const partsOf = async () => (await app.project()).sheets.map(({ name }) => name).slice(1);
    await app.built();
    await tab('Episodes');
    await change(() => page.getByLabel('8 Mar 2026, 19:00').selectOption('P03'));
    expect(await partsOf()).toEqual(['P01', 'P03']);
    await change(() => button('Undo').click());

    const video = { name: '2026-03-08 19-01-00.mkv', mimeType: 'video/x-matroska', buffer: Buffer.alloc(0) };
    await change(() => page.locator('input[type=file]').setInputFiles(video));
    expect(readFileSync(project.file, 'utf8')).toContain(`recordings:\n  P01: ${video.name}\n`);
    expect(await partsOf()).toEqual(['P01']);
    await page.getByText('2 min of route').waitFor();
    expect(await page.getByLabel('1 Mar 2026, 19:00').inputValue()).toBe('');
  });

  test('in a long series, a change reaches the map in view before the others are done', async () => {
    const points = Array.from({ length: 24 }, (_, i) => ({
      name: `P${10 + (i >> 1)}.00.0${i % 2}.00`,
      at: [i % 2, i],
    }));
    // This layer holds up the last part for as long as the title is "Held".
    const hold = `export default () => ({ name: 'hold', draw: (sheet, { config }) =>
      sheet.name === 'P21' && config.title === 'Held' ? new Promise(() => {}) : [] })`;
    const crop = { mode: 'fit', size: [160, 90] };
    const config = { crop, layers: ['title', './hold.js'], outputs: ['tilemap'] };
    await restart(makeProject({ points, config, files: { 'hold.js': hold } }).folder);
    await app.built();
    await button('P12').click();
    await eventually(() => picture().getAttribute('src')).toContain('P12/');
    const before = await picture().getAttribute('src');
    await page.getByLabel('Title').fill('Held');
    await page.keyboard.press('Enter');
    await eventually(() => picture().getAttribute('src')).not.toBe(before);
    expect((await app.project()).error).toBeUndefined();
  });

  test('with no game, the page offers the example and a folder to name', async () => {
    await restart();
    await page.getByText('No Space Engineers world was found').waitFor();
    await button('Try the example').waitFor();
    await page.getByLabel("The world's folder").fill(`"${world.save}"`);
    await page.keyboard.press('Enter');
    await eventually(() => page.getByRole('alert').textContent()).toContain('A world somewhere else');
    expect(await page.getByRole('alert').innerText()).not.toMatch(/--content|Places tried/);
    await page.getByText('Details').click();
    await page.getByText('Places tried').waitFor();
    await button('All worlds').click();
    await page.getByLabel("The world's folder").fill(world.save);
    await page.getByLabel('Content folder').fill(world.content);
    await page.keyboard.press('Enter');
    await picture().waitFor();
  });
});
