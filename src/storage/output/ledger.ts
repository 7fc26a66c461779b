import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { crc32 } from 'node:zlib';
import { hashBytes, hashJson } from '../cache/hash.js';
import { writeAtomically } from '../files/atomic.js';
import { fileChunks } from '../files/chunks.js';
import { fileError } from '../files/file-error.js';
import { stampOf } from '../files/stamp.js';
import { isSafePath } from './safe-path.js';

export const LEDGERS = 'written';

export interface LedgerEntry {
  /** What the file was made from. */
  key: string;
  /** Its sheet's name, or empty for a file of the whole project. */
  sheet: string;
  checksum: string;
  /** The checksum of the file that this one is about to replace. */
  replaces?: string;
  stamp?: string;
}

/** A file's length and CRC-32. */
export class Checksum {
  private size = 0;
  private crc = 0;

  add(piece: Uint8Array): void {
    this.size += piece.length;
    if (piece.length) this.crc = crc32(piece, this.crc);
  }

  get text(): string {
    return `${this.size}/${this.crc}`;
  }
}

function checksumOf(path: string): string | undefined {
  try {
    const checksum = new Checksum();
    for (const chunk of fileChunks(path)) checksum.add(chunk);
    return checksum.text;
  } catch {
    return undefined;
  }
}

/**
 * The files that semap wrote into one output folder. Unlike the rest of the cache, every version reads it, so that an
 * upgrade does not orphan any. If it is lost, semap takes nothing in the folder for its own.
 */
export class Ledger {
  readonly file: string;
  readonly entries = new Map<string, LedgerEntry>();
  /** Whether a stamp was renewed since the ledger was read. */
  restamped = false;

  constructor(
    cache: string,
    readonly out: string,
  ) {
    this.file = join(cache, LEDGERS, `${hashBytes(relative(cache, out).replaceAll(sep, '/'))}.json`);
    try {
      for (const [path, entry] of JSON.parse(readFileSync(this.file, 'utf8')) as [string, LedgerEntry][]) {
        if (isSafePath(path) && typeof entry.checksum === 'string') this.entries.set(path, entry);
      }
    } catch {
      this.entries.clear();
    }
  }

  /** Changes when the set of files, or what any was made from, does. */
  get hash(): string {
    return hashJson([...this.entries].map(([path, { key }]) => [path, key]));
  }

  /** Whether the file is on the disk as it was last written. */
  isIntact(path: string): boolean {
    const entry = this.entries.get(path);
    const stamp = entry && stampOf(join(this.out, path));
    if (!entry || !stamp) return false;
    if (stamp.text === entry.stamp) return true;
    if (checksumOf(join(this.out, path)) !== entry.checksum) return false;
    entry.stamp = stamp.text;
    this.restamped = true;
    return true;
  }

  /** Whether the file holds anything that semap wrote, and so may be removed. */
  isOurs(path: string): boolean {
    const replaces = this.entries.get(path)?.replaces;
    return this.isIntact(path) || (replaces !== undefined && checksumOf(join(this.out, path)) === replaces);
  }

  save(): void {
    try {
      writeAtomically(this.file, [Buffer.from(JSON.stringify([...this.entries]))]);
    } catch (error) {
      throw fileError('write', this.file, error);
    }
  }
}
