import { statfsSync } from 'node:fs';
import { SemapError } from '../api/errors.js';
import type { ClipSpec } from '../render/clip/lazy-clip.js';

/** For one pixel of one frame of a typical map: bytes in the file, and nanoseconds of one core to render and write it. */
const TYPICAL = {
  png: { bytes: 1.3, nanoseconds: 28 },
  jpeg: { bytes: 0.3, nanoseconds: 15 },
  mp4: { bytes: 0.01, nanoseconds: 50 },
  prores: { bytes: 1, nanoseconds: 300 },
  webm: { bytes: 0.01, nanoseconds: 200 },
};

/** What every frame costs, however small. */
const SECONDS_A_FRAME = 0.0015;

/** Bytes that must be left over, since an estimate may be low and the cache needs room too. */
const RESERVE = 50e6;

/** What a clip is likely to take. `frameBytes` is the size of its own frames, where some have been encoded. */
export function estimate(spec: ClipSpec, frameBytes?: number): { bytes: number; coreSeconds: number } {
  const { width, height, frames, format, encoding } = spec;
  const { bytes, nanoseconds } = TYPICAL[format === 'mov' || format === 'png' ? (encoding as 'png' | 'jpeg') : format];
  return {
    bytes: frames * (frameBytes ?? width * height * bytes),
    coreSeconds: frames * (SECONDS_A_FRAME + (width * height * nanoseconds) / 1e9),
  };
}

/** Such as `420 MB` or `1.3 GB`. */
export function formatBytes(bytes: number): string {
  const rough = (value: number): number => Number(Math.max(0.1, value).toPrecision(2));
  return bytes < 995e6 ? `${rough(bytes / 1e6)} MB` : `${rough(bytes / 1e9)} GB`;
}

export function checkDiskSpace(folder: string, bytes: number, what: string): void {
  let free: number;
  try {
    const { bavail, bsize, blocks } = statfsSync(folder);
    free = blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    // Some network drives do not say. Writing will still fail cleanly if the disk fills.
    return;
  }
  if (bytes + RESERVE <= free) return;
  throw new SemapError(
    `${what} would take about ${formatBytes(bytes)}, but the disk of ${folder} has only ${formatBytes(free)} free. ` +
      'Make room, or make less: "sheets" picks parts, "from" and "to" shorten a minimap, and "format: webm" or "mp4" is far smaller.',
  );
}
