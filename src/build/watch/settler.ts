import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Poller } from './poller.js';
import { folderSignature } from './signature.js';

/** Milliseconds. */
const STEP = 8;
const QUIET = 20;
const ABANDONED = 3000;

/** Waits for a save to be whole. The game keeps a folder `.new` until it has copied every file over the live ones. */
export class Settler {
  /** The state of a `.new` that a crash left behind. */
  private leftover = '';

  constructor(private readonly poller: Poller) {}

  async settle(signal: AbortSignal): Promise<void> {
    let staged = this.staged();
    let quietSince = performance.now();
    for (;;) {
      const isSaving = staged !== '' && staged !== this.leftover;
      if (performance.now() - quietSince >= (isSaving ? ABANDONED : QUIET)) break;
      await sleep(STEP, undefined, { signal });
      const before = staged;
      staged = this.staged();
      if (this.poller.pollLikely() || staged !== before) quietSince = performance.now();
    }
    this.leftover = staged;
  }

  private staged(): string {
    return this.poller.saveFolders.map((folder) => folderSignature(join(folder, '.new'))).join('');
  }
}
