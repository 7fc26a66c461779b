import { statSync } from 'node:fs';

export interface Stamp {
  /** Changes whenever the file is written or replaced. */
  text: string;
  /** False when the file is so fresh that another write could leave the same times. */
  settled: boolean;
}

export function stampOf(path: string): Stamp | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    // FAT and some network disks count whole seconds, two at a time.
    const tick = stats.mtimeMs % 1000 === 0 ? 2000 : 20;
    return {
      text: `${stats.size}/${stats.mtimeMs}/${stats.ctimeMs}/${stats.ino}`,
      settled: Math.abs(Date.now() - stats.mtimeMs) > tick,
    };
  } catch {
    return undefined;
  }
}
