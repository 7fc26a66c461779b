// Takes the pictures of the example's site in docs/images. It needs `npm run example` and Chromium.
//   node scripts/make-site-pictures.mjs [PATH_OF_CHROMIUM]
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { launch, whenDrawn } from '../test/support/chromium.mjs';

const inProject = (path) => new URL(`../${path}`, import.meta.url);

/** `click` opens a card, at so many pixels from the middle of the map. */
const PICTURES = {
  site: { address: 'map=4.3/13/47.5', click: [-327, -24] },
  globe: { address: 'view=globe&map=5.1/11/37&turn=15&tilt=54&relief=2' },
  system: { address: 'view=system&at=P06.00.14.00' },
};

const browser = await launch(process.argv[2] ?? '/usr/bin/chromium');
try {
  const page = await browser.newPage({ viewport: { width: 1400, height: 800 }, reducedMotion: 'reduce' });
  page.setDefaultTimeout(300_000);
  for (const [name, { address, click }] of Object.entries(PICTURES)) {
    await page.goto('about:blank');
    await page.goto(`${inProject('examples/maps/site/index.html')}#${address}`);
    await whenDrawn(page);
    if (click) {
      const { x, y, width, height } = await page.locator('#map').boundingBox();
      await page.mouse.click(x + width / 2 + click[0], y + height / 2 + click[1]);
      await page.waitForSelector('.card');
      await page.mouse.move(0, 0);
    }
    await sharp(await page.screenshot())
      .jpeg({ quality: 74, mozjpeg: true, chromaSubsampling: '4:4:4' })
      .toFile(fileURLToPath(inProject(`docs/images/${name}.jpg`)));
  }
} finally {
  await browser.close();
}
