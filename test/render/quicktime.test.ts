import { execFileSync } from 'node:child_process';
import { closeSync, openSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { frameRate } from '../../src/render/clip/frame-rate.js';
import { movieHeader, movieIndex } from '../../src/render/clip/quicktime.js';
import { decode, hasFfmpeg, probe } from '../plugins/video/decode.js';
import { temporaryFolder } from '../support/folders.js';

/** A movie of which only the first and the last frame are written. The rest is a hole, which takes no room on the disk. */
async function sparseMovie(fps, frames, frameBytes) {
  const png = (background) =>
    sharp({ create: { width: 4, height: 4, channels: 4, background } })
      .png()
      .toBuffer();
  const [first, last] = [await png('#ff0000'), await png('#0000ff')];
  const sizes = new Uint32Array(frames).fill(frameBytes);
  [sizes[0], sizes[frames - 1]] = [first.length, last.length];
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const path = join(temporaryFolder(), 'long.mov');
  const file = openSync(path, 'w');
  const header = movieHeader(total);
  writeSync(file, Buffer.concat([header, first]));
  const end = Buffer.concat([last, movieIndex({ width: 4, height: 4, rate: frameRate(fps), codec: 'png', sizes })]);
  writeSync(file, end, 0, end.length, header.length + total - last.length);
  closeSync(file);
  return path;
}

// Windows would write the hole out in full.
describe.skipIf(!hasFfmpeg || process.platform === 'win32')('a QuickTime file', () => {
  test('may pass 4 GB', async () => {
    const path = await sparseMovie(10, 6000, 1e6);
    expect(statSync(path).size).toBeGreaterThan(2 ** 32);
    expect(decode(path, ['-ss', '599.9']).map((frame) => frame.at(0, 0))).toEqual([[0, 0, 255, 255]]);
  });

  test.each([
    [29.97, 30_000],
    [59.94, 60_000],
  ])('at %d fps does not drift over an hour', async (fps, numerator) => {
    const frames = Math.round((3600 * numerator) / 1001);
    const path = await sparseMovie(fps, frames, 100);
    expect(probe(path)).toMatchObject({ avg_frame_rate: `${numerator}/1001`, nb_frames: String(frames) });
    const args = [
      '-v',
      'quiet',
      '-read_intervals',
      '3599%',
      '-show_entries',
      'packet=pts_time',
      '-of',
      'csv=p=0',
      path,
    ];
    const last = execFileSync('ffprobe', args, { encoding: 'utf8' }).trim().split('\n').at(-1);
    expect(Number(last)).toBeCloseTo(((frames - 1) * 1001) / numerator, 5);
  });
});
