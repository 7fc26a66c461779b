import { open } from 'node:fs/promises';
import { findFfmpeg, needsFfmpeg, writeWithFfmpeg } from '../render/clip/ffmpeg.js';
import type { ClipSpec } from '../render/clip/lazy-clip.js';
import { writeMovie } from '../render/clip/write-movie.js';
import { fileError } from '../storage/files/file-error.js';
import { Checksum } from '../storage/output/checksum.js';
import { type Destination, writeOutput } from '../storage/output/staging.js';

/** Writes the next of a clip's files, and gives its checksum. */
export type WriteFile = (to: Destination, frames: AsyncGenerator<Uint8Array>) => Promise<string>;

/** A video's header is written last, so its checksum needs the finished file. Reading it lets a Ctrl-C through. */
async function checksumOfVideo({ path, shown }: Destination, signal?: AbortSignal): Promise<string> {
  const [checksum, piece] = [new Checksum(), Buffer.alloc(1 << 22)];
  const file = await open(path).catch((error) => Promise.reject(fileError('read', shown, error)));
  try {
    for (let read = await file.read(piece); read.bytesRead > 0; read = await file.read(piece)) {
      signal?.throwIfAborted();
      checksum.add(piece.subarray(0, read.bytesRead));
    }
  } finally {
    await file.close();
  }
  return checksum.text;
}

/** Chooses how a clip is written. It throws at once if that takes FFmpeg and there is none. */
export function fileWriter(spec: ClipSpec, path: string, ffmpeg: string | undefined, signal?: AbortSignal): WriteFile {
  if (spec.format === 'png') return async (to, frames) => writeOutput(to, [(await frames.next()).value]);
  const program = needsFfmpeg(spec.format) && findFfmpeg(ffmpeg, path);
  return async (to, frames) => {
    await (program ? writeWithFfmpeg(program, to, spec, frames, signal) : writeMovie(to, spec, frames));
    return checksumOfVideo(to, signal);
  };
}
