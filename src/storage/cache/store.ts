import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { writeAtomically } from '../files/atomic.js';
import { readRange, readReusing } from '../files/chunks.js';
import { toolchain } from '../package.js';

export type CacheSection = 'bands' | 'tiles' | 'records' | 'memos';

/** An entry starts with this many bytes: the length of its JSON, the JSON's checksum, and the body's checksum. */
const HEADER = 12;
const FIRST_READ = 8192;

/** Checksums start from the version's, so another version's entry reads as damaged. */
const SEED = crc32(toolchain);
const checksum = (bytes: Uint8Array): number => (bytes.length ? crc32(bytes, SEED) : SEED);

function readJson<T>(bytes: Buffer): T | undefined {
  const json = bytes.subarray(HEADER, HEADER + bytes.readUInt32LE(0));
  return checksum(json) === bytes.readUInt32LE(4) ? JSON.parse(json.toString()) : undefined;
}

/**
 * The cache's entries: JSON and an optional body of bytes, a file each. Any thread may use it. An entry that is
 * missing, damaged or cannot be written is only a miss.
 */
export class Store {
  constructor(readonly folder: string) {}

  json<T>(section: CacheSection, key: string): T | undefined {
    const path = join(this.folder, section, key);
    try {
      const start = readRange(path, 0, FIRST_READ);
      return readJson(HEADER + start.readUInt32LE(0) <= start.length ? start : readFileSync(path));
    } catch {
      return undefined;
    }
  }

  /** Reads an entry with its body, which the next `get` on this thread overwrites. */
  get<T>(section: CacheSection, key: string): { json: T; body: Buffer } | undefined {
    try {
      const bytes = readReusing(join(this.folder, section, key));
      const json = readJson<T>(bytes);
      const body = bytes.subarray(HEADER + bytes.readUInt32LE(0));
      return json !== undefined && checksum(body) === bytes.readUInt32LE(8) ? { json, body } : undefined;
    } catch {
      return undefined;
    }
  }

  put(section: CacheSection, key: string, value: unknown, body: Uint8Array = new Uint8Array()): void {
    const text = JSON.stringify(value);
    // Spaces align the body, so that it can be read as 32-bit pixels in place.
    const json = Buffer.from(text + ' '.repeat(-Buffer.byteLength(text) & 3));
    const header = Buffer.alloc(HEADER);
    header.writeUInt32LE(json.length, 0);
    header.writeUInt32LE(checksum(json), 4);
    header.writeUInt32LE(checksum(body), 8);
    try {
      writeAtomically(join(this.folder, section, key), [header, json, body]);
    } catch {
      // The entry is simply not cached. An older one under this key lists its own inputs, so it is not mistaken for it.
    }
  }

  remove(section: CacheSection, key = ''): void {
    rmSync(join(this.folder, section, key), { force: true, recursive: true, maxRetries: 3 });
  }
}
