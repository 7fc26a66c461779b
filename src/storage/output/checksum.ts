import { crc32 } from 'node:zlib';
import { fileChunks } from '../files/chunks.js';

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

/** Gives nothing for a file that cannot be read. */
export function checksumOf(path: string): string | undefined {
  try {
    const checksum = new Checksum();
    for (const chunk of fileChunks(path)) checksum.add(chunk);
    return checksum.text;
  } catch {
    return undefined;
  }
}
