// Takes docs/images/app.jpg: the app with the example open. It needs a build and Chromium.
//   node scripts/make-app-picture.mjs [PATH_OF_CHROMIUM]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launch } from '../test/support/chromium.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const home = mkdtempSync(join(tmpdir(), 'semap-picture-'));
const app = spawn(process.execPath, ['dist/cli.js', 'app', '--no-open', '--port', '0'], { env: { HOME: home } });
const [address] = await once(app.stdout, 'data');
const browser = await launch(process.argv[2] ?? '/usr/bin/chromium');
try {
  const page = await browser.newPage({ viewport: { width: 1600, height: 780 } });
  page.setDefaultTimeout(120_000);
  await page.goto(String(address).trim());
  await page.getByRole('button', { name: 'Try the example' }).click();
  await page.getByText('Up to date').waitFor();
  await page.getByLabel('Planet of the main map').locator('option').nth(1).waitFor({ state: 'attached' });
  await page.waitForFunction(() => [...document.images].every((image) => image.complete));
  await page.mouse.move(0, 0);
  await page.screenshot({ path: 'docs/images/app.jpg', quality: 85 });
} finally {
  await browser.close();
  app.kill();
  await once(app, 'exit');
  rmSync(home, { recursive: true });
}
