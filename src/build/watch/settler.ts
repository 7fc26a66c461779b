import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Poller } from './poller.js';
import { folderSignature } from './signature.js';

/** Milliseconds between looks at the save. */
const STEP = 8;
/** Milliseconds without a change after which a save counts as finished. */
const QUIET = 20;
/** Milliseconds without a change after which a `.new` folder counts as left behind by a crash. */
const ABANDONED = 3000;

/**
 * Waits until the game has finished saving. It keeps a folder `.new` until it has copied every file over the live
 * ones.
 */
export class Settler {
  /** The signature of a `.new` folder that a crash left behind, which is ignored until it changes. */
  private leftover = '';

  constructor(private readonly poller: Poller) {}

  /** Whether the game has begun a save, although it may not have touched the live files yet. */
  hasBegun(): boolean {
    return this.isSaving(this.staged());
  }

  async settle(signal: AbortSignal): Promise<void> {
    let staged = this.staged();
    let quietSince = performance.now();
    for (;;) {
      const isSaving = this.isSaving(staged);
      if (performance.now() - quietSince >= (isSaving ? ABANDONED : QUIET)) break;
      await sleep(STEP, undefined, { signal });
      const before = staged;
      staged = this.staged();
      if (this.poller.pollLikely() || staged !== before) quietSince = performance.now();
      // Removing the folder is the game's last step.
      if (isSaving && staged === '') break;
    }
    this.leftover = staged;
  }

  private isSaving(staged: string): boolean {
    return staged !== '' && staged !== this.leftover;
  }

  private staged(): string {
    return this.poller.saveFolders.map((folder) => folderSignature(join(folder, '.new'))).join('');
  }
}
