import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { threadId } from 'node:worker_threads';
import { errorCode } from './file-error.js';

/**
 * On Windows a virus scanner or a viewer may hold either file for a moment, so this tries for about three seconds, or
 * for a quarter of a second without `mayWait`.
 */
export function replaceFile(from: string, to: string, mayWait = true): void {
  const retries = process.platform !== 'win32' ? 0 : mayWait ? 10 : 3;
  for (let attempt = 0; ; attempt++) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (attempt >= retries || !['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10 + attempt * 60);
    }
  }
}

function writePieces(path: string, pieces: Iterable<Uint8Array>): void {
  const file = openSync(path, 'w');
  try {
    for (const piece of pieces) {
      for (let done = 0; done < piece.length; ) done += writeSync(file, piece, done);
    }
  } finally {
    closeSync(file);
  }
}

/** Writes a file under a temporary name and renames it, so that no reader sees it half written. */
export function writeAtomically(path: string, pieces: Iterable<Uint8Array>): void {
  const temporary = `${path}.${process.pid}-${threadId}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writePieces(temporary, pieces);
    replaceFile(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
