import { readFileSync } from 'node:fs';
import { constants, inflateRawSync } from 'node:zlib';
import { SemapError } from '../../api/errors.js';
import type { ImageFile } from '../../api/planet.js';
import { readRange } from '../../storage/files/chunks.js';
import { errorCode, fileError } from '../../storage/files/file-error.js';
import { freeNow } from '../../storage/free-now.js';
import { decodeChannel } from '../../storage/png/png-channel.js';
import { type PngHeader, readPngHeader } from '../../storage/png/png-chunks.js';
import { decodeDdsChannel, isDds, readDdsHeader } from './dds.js';

const MOST_UNPACKED = 2 ** 30;

export const imageName = ({ path, entry }: ImageFile): string => (entry ? `${entry.name} in ${path}` : path);

function reading(file: ImageFile, read: () => Buffer): Buffer {
  try {
    return read();
  } catch (error) {
    const code = errorCode(error);
    if (code === 'ERR_BUFFER_TOO_LARGE')
      throw new SemapError(`${imageName(file)} unpacks to more than the limit of 1 GB.`);
    if (code.startsWith('Z_')) throw new SemapError(`${imageName(file)} is damaged: it cannot be unpacked.`);
    throw fileError('read', imageName(file), error);
  }
}

export function readImage(file: ImageFile): Buffer {
  const { path, entry } = file;
  return reading(file, () => {
    if (!entry) return readFileSync(path);
    const bytes = readRange(path, entry.offset, entry.length);
    return entry.deflated ? inflateRawSync(bytes, { maxOutputLength: MOST_UNPACKED }) : bytes;
  });
}

/** The first bytes of an image, which hold its header. */
function readImageStart(file: ImageFile): Buffer {
  const { path, entry } = file;
  return reading(file, () => {
    const bytes = readRange(path, entry?.offset ?? 0, Math.min(1024, entry?.length ?? 1024));
    return entry?.deflated ? inflateRawSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }) : bytes;
  });
}

export function readImageHeader(file: ImageFile): Omit<PngHeader, 'interlaced'> {
  const [bytes, name] = [readImageStart(file), imageName(file)];
  return isDds(bytes) ? { ...readDdsHeader(bytes, name), indexed: false } : readPngHeader(bytes, name);
}

/** Decodes the red or the blue of an image, or its grey. */
export function decodeImage(file: ImageFile, channel: 0 | 2, into: Uint8Array | Uint16Array): void {
  const bytes = readImage(file);
  (isDds(bytes) ? decodeDdsChannel : decodeChannel)(bytes, imageName(file), channel, into);
  freeNow(bytes);
}
