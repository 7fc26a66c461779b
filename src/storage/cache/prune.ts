import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { CacheSection } from './store.js';

export const CACHE_LIMIT = 2 ** 30;

/** The share of the limit that each section of the cache may fill. */
const SHARES: [CacheSection, number][] = [
  ['bands', 0.25],
  ['tiles', 0.65],
  ['memos', 0.1],
];

/** Removes the oldest entries of each section that is over its share, and what killed builds left half written. */
export function pruneCache(cache: string, limit = CACHE_LIMIT): void {
  for (const [section, share] of SHARES) {
    try {
      const files = readdirSync(join(cache, section))
        .map((name) => join(cache, section, name))
        .map((path) => ({ path, stats: statSync(path) }))
        .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
      let total = 0;
      for (const { path, stats } of files) {
        total += Math.max(4096, stats.size);
        if (total > limit * share || path.endsWith('.tmp')) rmSync(path, { force: true });
      }
    } catch {
      // There is no such section yet, or a file is in use. The next build tries again.
    }
  }
}
