import { join } from 'node:path';
import type { BuildOptions, BuildResult } from '../api/build.js';
import type { LoadBuiltIns } from '../project/config/built-ins.js';
import { locateProject } from '../project/config/locate.js';
import { Inputs, kindOf, splitFact } from '../storage/cache/inputs.js';
import { Store } from '../storage/cache/store.js';
import type { PlaneMemory } from '../world/planet/plane-memory.js';
import type { WorkerPool } from './pool/worker-pool.js';
import { unchangedResult } from './summary.js';

/** Builds a project any number of times, and keeps its workers and decoded terrain between builds. */
export class Builder {
  private pool?: WorkerPool;
  private memory?: PlaneMemory;
  private last?: Inputs;
  private file?: string;

  constructor(
    private readonly options: BuildOptions,
    private readonly loadBuiltIns: LoadBuiltIns,
  ) {}

  async build(signal = this.options.signal): Promise<BuildResult> {
    const { options } = this;
    signal?.throwIfAborted();
    const location = locateProject(options);
    const inputs = new Inputs(location.root, new Store(location.cache));
    [this.last, this.file] = [inputs, location.file];
    const unchanged = unchangedResult(options, location, inputs);
    if (unchanged) return unchanged;

    this.pool ??= new (await import('./pool/worker-pool.js')).WorkerPool(this.loadBuiltIns, options.workers);
    // With terrain in the cache there is usually little to paint.
    this.pool.warmUp(options.force || !kindOf(join(location.cache, 'tiles')) ? 2 : 1);
    options.onProgress?.({ stage: 'load', done: 0, total: 1 });
    const [{ lockCache }, { runBuild }, { PlaneMemory }, builtIns] = await Promise.all([
      import('../storage/cache/lock.js'),
      import('./run.js'),
      import('../world/planet/plane-memory.js'),
      this.loadBuiltIns(),
    ]);
    this.memory ??= new PlaneMemory();
    const unlock = await lockCache(location.cache, signal);
    try {
      inputs.forget();
      return await runBuild({ options, builtIns, location, inputs, pool: this.pool, memory: this.memory, signal });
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

  /** Which of those inputs the last attempt wrote itself, and which grow all the time. */
  get specialInputs(): Pick<Inputs, 'written' | 'growing'> | undefined {
    return this.last;
  }

  async close(): Promise<void> {
    this.memory = undefined;
    await this.pool?.close();
  }
}
