import { followBuilds } from './builds.js';
import { byId } from './controls/dom.js';
import { listenToDrawer } from './controls/drawer.js';
import { loadIndex, loadSite } from './model/site.js';
import { Page } from './page.js';

async function start(): Promise<void> {
  let version: string | undefined;
  let page: Page | undefined;
  try {
    const index = await loadIndex();
    page = new Page(await loadSite(index));
    version = index.version;
  } catch (error) {
    byId('status').textContent = `The map cannot be shown: ${(error as Error).message}`;
  }
  followBuilds(async () => {
    const index = await loadIndex().catch(() => undefined);
    if (!index || index.version === version) return;
    page?.saveAddress();
    location.reload();
  });
}

listenToDrawer();
start();
