import { randomUUID } from 'node:crypto';
import { closeSync, openSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileError } from './file-error.js';

const closer = new FinalizationRegistry<number>(closeSync);

/**
 * Opens a file that has no name, so that nothing is left behind even by a killed process. Any thread can use the
 * descriptor. It is closed when `owner` is garbage collected.
 */
export function openScratchFile(owner: object): number {
  const path = join(tmpdir(), `semap-${randomUUID()}`);
  try {
    const descriptor = openSync(path, 'wx+', 0o600);
    closer.register(owner, descriptor);
    unlinkSync(path);
    return descriptor;
  } catch (error) {
    throw fileError('write to the temporary folder', tmpdir(), error);
  }
}

/** Replaces the start of a scratch file. */
export function writeScratchFile(descriptor: number, bytes: Uint8Array): void {
  try {
    for (let done = 0; done < bytes.length; ) done += writeSync(descriptor, bytes, done, bytes.length - done, done);
  } catch (error) {
    throw fileError('write to the temporary folder', tmpdir(), error);
  }
}
