import { basename, dirname } from 'node:path';
import type { Inputs } from '../../storage/cache/inputs.js';
import { signatureOf } from './signature.js';

/** Every path is looked at within this many polls. */
const SWEEP = 25;
const LEAST_BATCH = 16;

/** Milliseconds by which a file's time may lag, since it comes from a coarser clock than `Date.now`. */
const CLOCK_SLACK = 20;

/** Milliseconds after a build in which a file that grows all the time, as the mod's track does, is not looked at. */
const GROWTH_PAUSE = 10_000;

/**
 * Notices changes by polling. Unlike `fs.watch`, that holds no handle on the game's folders, works on network drives,
 * and outlives a folder that is replaced.
 */
export class Poller {
  saveFolders: string[] = [];
  private signatures = new Map<string, string>();
  private paths: string[] = [];
  /** The checkpoint and whatever has changed before: these are looked at on every poll. */
  private likely = new Set<string>();
  private next = 0;
  private readonly growing = new Set<string>();
  private pausedUntil = 0;

  /** Starts watching what a build has read. A new path that has changed since `startedAt` counts as changed. */
  follow(inputs: readonly string[], startedAt: number, special?: Pick<Inputs, 'written' | 'growing'>): void {
    for (const [path, stamp] of special?.written ?? []) this.signatures.set(path, stamp);
    for (const path of special?.growing ?? []) this.growing.add(path);
    this.pausedUntil = performance.now() + GROWTH_PAUSE;
    const first = (path: string): string => {
      const { text, changedAt } = signatureOf(path);
      return changedAt >= startedAt - CLOCK_SLACK ? 'unknown' : text;
    };
    this.signatures = new Map(inputs.map((path) => [path, this.signatures.get(path) ?? first(path)]));
    this.paths = [...this.signatures.keys()];
    const checkpoints = this.paths.filter((path) => basename(path).toLowerCase() === 'sandbox.sbc');
    this.saveFolders = checkpoints.filter((path) => this.signatures.get(path) || this.likely.has(path)).map(dirname);
    const kept = [...this.likely].filter((path) => this.signatures.has(path));
    this.likely = new Set([...kept, ...checkpoints.filter((path) => this.signatures.get(path))]);
  }

  get inputs(): readonly string[] {
    return this.paths;
  }

  /** Whether any path has changed since it was last looked at. A long list of paths is spread over several polls. */
  poll(): boolean {
    const size = Math.max(LEAST_BATCH, Math.ceil(this.paths.length / SWEEP));
    if (this.next >= this.paths.length) this.next = 0;
    const batch = this.paths.slice(this.next, this.next + size);
    this.next += size;
    return this.look([...this.likely, ...batch]);
  }

  /** Like `poll`, but it looks only at the save and at paths that have changed before. */
  pollLikely(): boolean {
    const inSave = this.paths.filter((path) => this.saveFolders.includes(dirname(path)));
    return this.look([...this.likely, ...inSave]);
  }

  private look(paths: string[]): boolean {
    let changed = false;
    for (const path of new Set(paths)) {
      if (this.growing.has(path) && performance.now() < this.pausedUntil) continue;
      const { text } = signatureOf(path);
      if (text === this.signatures.get(path)) continue;
      this.signatures.set(path, text);
      this.likely.add(path);
      changed = true;
    }
    return changed;
  }
}
