import { followBuilds } from './builds.js';
import { byId } from './controls/dom.js';
import { listenToDrawer } from './controls/drawer.js';
import { loadIndex, loadSite } from './model/site.js';
import { Page } from './page.js';

const EMPTY =
  'Nothing is published here yet. The site shows routes, and keeps places and bases private unless its maker asks for them. If you made it: turn on the site’s option “places”, or choose a planet by name.';

async function start(): Promise<void> {
  let version: string | undefined;
  let page: Page | undefined;
  try {
    const index = await loadIndex();
    if (index.planets.length === 0 && !index.space) byId('status').textContent = EMPTY;
    else page = new Page(await loadSite(index));
    version = index.version;
  } catch (error) {
    byId('status').textContent = `The map cannot be shown: ${(error as Error).message}`;
  }
  followBuilds(async () => {
    const index = await loadIndex().catch(() => undefined);
    if (!index || index.version === version) return;
    page?.address.save();
    location.reload();
  });
}

listenToDrawer();
start();
