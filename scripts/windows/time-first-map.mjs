// Times a new player's way from build/semap-windows.zip to a map on the screen: semap under Wine, the page in Chromium.
//   node scripts/windows/time-first-map.mjs WORLD [PATH_OF_CHROMIUM]     WORLD holds the folders Content and Save
import { readdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { launch } from '../../test/support/chromium.mjs';
import { Computer, DOCUMENTS, PROFILE, until } from '../../test/windows/wine.mjs';

const ZIP = fileURLToPath(new URL('../../build/semap-windows.zip', import.meta.url));
const TEMP = `${PROFILE}\\Temp`;
const RUNS = 3;

const [world, chromium = '/usr/bin/chromium'] = process.argv.slice(2);
if (!world) throw new Error('Name a folder that holds Content and Save.');

/** Each run unpacks the zip anew, and finds no project and no cache. */
async function timeRun(computer, page, folder) {
  const temporary = readdirSync(computer.path(TEMP)).map((name) => `${TEMP}\\${name}`);
  for (const path of [`${DOCUMENTS}\\semap`, `${PROFILE}\\AppData\\Local\\semap`, 'C:\\browser.txt', ...temporary])
    rmSync(computer.path(path), { recursive: true, force: true });
  const times = [performance.now()];
  await computer.unpack(ZIP, folder);
  times.push(performance.now());
  const app = computer.start(`${folder}\\semap\\Start semap.cmd`);
  await page.goto(await until(() => computer.browserAddress(), app.output));
  await page.getByRole('button', { name: 'Make a map' }).click();
  times.push(performance.now());
  await page.locator('.picture img, .error').waitFor();
  times.push(performance.now());
  for (const text of await page.locator('.error').allTextContents()) throw new Error(text);
  await app.stop();
  const seconds = (from, to) => +((times[to] - times[from]) / 1000).toFixed(1);
  return { unpack: seconds(0, 1), 'start to click': seconds(1, 2), 'click to map': seconds(2, 3), all: seconds(0, 3) };
}

const computer = new Computer();
const browser = await launch(chromium);
try {
  await computer.boot();
  await computer.installGame(world, 'My World');
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  const rows = [];
  for (let run = 0; run < RUNS; run++) rows.push(await timeRun(computer, page, `C:\\Downloads ${run}`));
  console.table(rows);
} finally {
  await browser.close();
  await computer.remove();
}
