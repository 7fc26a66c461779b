import { createHash, type Hash, hash } from 'node:crypto';

/** Keys need only tell honest inputs apart, and SHA-1 is the quickest that Node has. */
export const startHash = (): Hash => createHash('sha1');

export const endHash = (hash: Hash): string => hash.digest('hex').slice(0, 24);

export const hashBytes = (bytes: Uint8Array | string): string => hash('sha1', bytes).slice(0, 24);

export const hashJson = (value: unknown): string => hashBytes(JSON.stringify(value) ?? '');
