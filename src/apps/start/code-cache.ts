import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(import.meta.url);
const fs: typeof import('node:fs') = require('node:fs');
const { tmpdir }: typeof import('node:os') = require('node:os');
const { crc32 }: typeof import('node:zlib') = require('node:zlib');
const { isMainThread, threadId }: typeof import('node:worker_threads') = require('node:worker_threads');

/** A hash of the bundle's text. V8 itself checks only its length. */
declare const BUNDLE_HASH: string;

const user = process.getuid?.();
const folder = join(tmpdir(), `semap-code-${user ?? 'cache'}`);
/** Workers run other functions than the main thread does, so they have their own file. */
const file = join(folder, `${BUNDLE_HASH}-${process.version}${isMainThread ? '' : '-worker'}`);
/** Older files are those of other versions, and are removed. */
const KEPT_FOR_MS = 7 * 24 * 3600_000;

/** The cache is run as code, so a folder that another user could write to is not used. Windows has one for each user. */
function isPrivate(): boolean {
  const stats = fs.lstatSync(folder);
  return stats.isDirectory() && (user === undefined || (stats.uid === user && (stats.mode & 0o077) === 0));
}

/** The compiled code that an earlier run kept. V8 would crash on a damaged file, so it ends with a checksum. */
export function readCodeCache(): Buffer | undefined {
  try {
    if (!isPrivate()) return undefined;
    const bytes = fs.readFileSync(file);
    const code = bytes.subarray(0, -4);
    return crc32(code) === bytes.readUInt32LE(code.length) ? code : undefined;
  } catch {
    return undefined;
  }
}

export function writeCodeCache(code: Buffer): void {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (!isPrivate()) return;
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(crc32(code));
    const temporary = `${file}.${process.pid}-${threadId}`;
    fs.writeFileSync(temporary, Buffer.concat([code, checksum]));
    fs.renameSync(temporary, file);
    for (const path of fs.readdirSync(folder).map((name) => join(folder, name))) {
      if (Date.now() - fs.statSync(path).mtimeMs > KEPT_FOR_MS) fs.rmSync(path);
    }
  } catch {
    // Without the cache, the next run only starts more slowly.
  }
}
