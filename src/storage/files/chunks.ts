import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

/** Reads a file a megabyte at a time, in one buffer that is reused. */
export function* fileChunks(path: string): Generator<Uint8Array> {
  const file = openSync(path, 'r');
  try {
    // Mods have thousands of small files, and a megabyte for each keeps the garbage collector busy.
    const buffer = Buffer.allocUnsafe(Math.min(1 << 20, fstatSync(file).size + 1024));
    for (let length = readSync(file, buffer); length > 0; length = readSync(file, buffer)) {
      yield buffer.subarray(0, length);
    }
  } finally {
    closeSync(file);
  }
}

/** Reads up to `length` bytes from `offset`. */
export function readRange(path: string, offset: number, length: number): Buffer {
  const file = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(length);
    let done = 0;
    for (let count = 1; count > 0 && done < length; done += count) {
      count = readSync(file, buffer, done, length - done, offset + done);
    }
    return buffer.subarray(0, done);
  } finally {
    closeSync(file);
  }
}

let reused = Buffer.alloc(0);

/**
 * Reads a file into a buffer that the next call overwrites. Allocating for each of many files costs more than
 * reading.
 */
export function readReusing(path: string): Buffer {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    if (reused.length < size) reused = Buffer.allocUnsafeSlow(Math.ceil(size * 1.25));
    return reused.subarray(0, readSync(file, reused, 0, size, 0));
  } finally {
    closeSync(file);
  }
}
