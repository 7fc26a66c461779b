import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, fileError } from '../files/file-error.js';
import { hashBytes } from './hash.js';

export const LOCKS = 'locks';

/** A build renews its lock file this often, in milliseconds. An older file is void, even if its process id is in use. */
const RENEW = 5000;
const EXPIRY = 120_000;

function isHeld(path: string, host: string, pid: number, thisHost: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || !(pid > 0) || Date.now() - stats.mtimeMs > EXPIRY) return false;
  try {
    return host !== thisHost || process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/**
 * Waits until no other build is using the cache, and gives the function that releases it. Each build writes a lock
 * file of its own and then looks for others, so that a killed build's file can be removed without a race.
 */
export async function lockCache(cache: string, signal?: AbortSignal): Promise<() => void> {
  const folder = join(cache, LOCKS);
  const thisHost = hashBytes(hostname()).slice(0, 8);
  const name = `${thisHost}_${process.pid}_${randomUUID()}`;
  const lockFile = join(folder, name);
  const tryOnce = (): boolean => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(lockFile, '');
    const others = readdirSync(folder).filter((other) => {
      const [host, pid] = other.split('_');
      if (other === name || isHeld(join(folder, other), host, Number(pid), thisHost)) return other !== name;
      rmSync(join(folder, other), { force: true });
      return false;
    });
    if (others.length) rmSync(lockFile, { force: true });
    else writeFileSync(join(cache, '.gitignore'), '*\n');
    return others.length === 0;
  };
  const release = (): void => {
    try {
      rmSync(lockFile, { force: true });
    } catch {}
  };
  for (;;) {
    try {
      if (tryOnce()) break;
    } catch (error) {
      release();
      throw fileError('write to the cache', cache, error);
    }
    await sleep(50 + Math.random() * 100, undefined, { signal });
  }
  const renewal = setInterval(() => {
    try {
      utimesSync(lockFile, new Date(), new Date());
    } catch {}
  }, RENEW).unref();
  return () => {
    clearInterval(renewal);
    release();
  };
}
