import { createHash, type Hash, hash } from 'node:crypto';

/** Cache keys need not resist an attacker, so they use SHA-1, which is the quickest hash that Node has. */
export const startHash = (): Hash => createHash('sha1');

export const endHash = (hash: Hash): string => hash.digest('hex').slice(0, 24);

export const hashBytes = (bytes: Uint8Array | string): string => hash('sha1', bytes).slice(0, 24);

export const hashJson = (value: unknown): string => hashBytes(JSON.stringify(value) ?? '');
