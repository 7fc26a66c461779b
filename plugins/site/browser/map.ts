import { followBuilds } from './builds.js';
import { byId } from './dom.js';
import { listenToDrawer } from './drawer.js';
import { Explorer } from './explorer.js';
import { loadIndex, loadSeries } from './series.js';

async function start(): Promise<void> {
  let version: string | undefined;
  let explorer: Explorer | undefined;
  try {
    const index = await loadIndex();
    explorer = new Explorer(await loadSeries(index));
    version = index.version;
    byId('status').hidden = true;
  } catch (error) {
    byId('status').textContent = `The map cannot be shown: ${(error as Error).message}`;
  }
  followBuilds(async () => {
    const index = await loadIndex().catch(() => undefined);
    if (!index || index.version === version) return;
    explorer?.saveAddress();
    location.reload();
  });
}

listenToDrawer();
start();
