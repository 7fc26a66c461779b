import { type Stats, statSync } from 'node:fs';

export interface Stamp {
  /** Changes whenever the file is written or replaced. */
  text: string;
  /** False when the file is so fresh that another write could leave the same times. */
  settled: boolean;
}

export function stampOf(path: string): Stamp | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? stampFrom(stats) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Changes whenever an entry of a folder is added, removed or renamed. Nothing on a disk whose times are no finer than
 * 10 ms, such as FAT or exFAT, because there a folder's time need not follow its entries.
 */
export function folderStampOf(path: string): Stamp | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isDirectory() && stats.mtimeMs % 10 !== 0 ? stampFrom(stats) : undefined;
  } catch {
    return undefined;
  }
}

function stampFrom(stats: Stats): Stamp {
  // FAT and some network disks count whole seconds, two at a time.
  const tick = stats.mtimeMs % 1000 === 0 ? 2000 : 20;
  return {
    text: `${stats.size}/${stats.mtimeMs}/${stats.ctimeMs}/${stats.ino}`,
    settled: Math.abs(Date.now() - stats.mtimeMs) > tick,
  };
}
