import { open } from 'node:fs/promises';
import { fileError } from '../../storage/files/file-error.js';
import type { Destination } from '../../storage/output/staging.js';
import type { ClipSpec } from './lazy-clip.js';
import { movieHeader, movieIndex } from './quicktime.js';

/** Writes PNG or JPEG frames into a QuickTime file as they come. */
export async function writeMovie(
  { path, shown }: Destination,
  { width, height, rate, encoding, frames: count }: ClipSpec,
  frames: AsyncIterable<Uint8Array>,
): Promise<void> {
  try {
    const file = await open(path, 'w');
    try {
      const sizes = new Uint32Array(count);
      let [index, total] = [0, 0];
      await file.appendFile(movieHeader(0));
      for await (const frame of frames) {
        await file.appendFile(frame);
        sizes[index++] = frame.length;
        total += frame.length;
      }
      await file.appendFile(movieIndex({ width, height, rate, codec: encoding === 'png' ? 'png' : 'jpeg', sizes }));
      const header = movieHeader(total);
      await file.write(header, 0, header.length, 0);
    } finally {
      await file.close();
    }
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? fileError('write', shown, error) : error;
  }
}
