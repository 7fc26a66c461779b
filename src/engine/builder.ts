import { join } from 'node:path';
import type { BuildOptions, BuildResult } from '../api/build.js';
import { Inputs, kindOf, splitFact } from '../cache/inputs.js';
import { Store } from '../cache/store.js';
import { locateProject } from '../config/locate.js';
import type { Pool } from '../workers/pool.js';
import type { WarmImages } from './load-world.js';
import { unchangedResult } from './summary.js';

/** Builds a project again and again, keeping its workers and its decoded terrain. It imports little until there is work. */
export class Builder {
  private pool?: Pool;
  private warm: WarmImages = {};
  private last?: Inputs;
  private file?: string;

  constructor(private readonly options: BuildOptions) {}

  async build(signal = this.options.signal): Promise<BuildResult> {
    const { options } = this;
    signal?.throwIfAborted();
    const location = locateProject(options);
    const inputs = new Inputs(location.root, new Store(location.cache));
    [this.last, this.file] = [inputs, location.file];
    const unchanged = unchangedResult(options, location, inputs);
    if (unchanged) return unchanged;

    this.pool ??= new (await import('../workers/pool.js')).Pool(options.workers);
    // With terrain in the cache there is usually little to paint.
    this.pool.warmUp(options.force || !kindOf(join(location.cache, 'tiles')) ? 2 : 1);
    options.onProgress?.({ stage: 'load', done: 0, total: 1 });
    const [{ lockCache }, { runBuild }] = await Promise.all([import('../cache/lock.js'), import('./run.js')]);
    const unlock = await lockCache(location.cache, signal);
    try {
      inputs.forget();
      return await runBuild({ options, location, inputs, pool: this.pool, warm: this.warm, signal });
    } finally {
      unlock();
    }
  }

  /** The absolute files and folders that the last attempt read or looked for, even if it failed. */
  inputs(): string[] {
    const { last, file } = this;
    const facts = Object.keys(last?.seen ?? {}).map(splitFact);
    const paths = facts.filter(([kind]) => kind !== 'env').map(([, path]) => (last as Inputs).absolute(path));
    return [...new Set(file ? [file, ...paths] : paths)];
  }

  async close(): Promise<void> {
    this.warm = {};
    await this.pool?.close();
  }
}
