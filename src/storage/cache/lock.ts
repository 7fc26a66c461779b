import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, fileError } from '../files/file-error.js';
import { hashBytes } from './hash.js';

export const LOCKS = 'locks';

/** Milliseconds. A ticket that is not renewed is void, even if some new process has its holder's number. */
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
 * Waits until no other build is using the cache, and gives the function that lets the next one in. Each build lays
 * down a ticket of its own and then looks for others, so a killed build's ticket can be cleared without a race.
 */
export async function lockCache(cache: string, signal?: AbortSignal): Promise<() => void> {
  const folder = join(cache, LOCKS);
  const thisHost = hashBytes(hostname()).slice(0, 8);
  const name = `${thisHost}_${process.pid}_${randomUUID()}`;
  const ticket = join(folder, name);
  const tryOnce = (): boolean => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(ticket, '');
    const rivals = readdirSync(folder).filter((other) => {
      const [host, pid] = other.split('_');
      if (other === name || isHeld(join(folder, other), host, Number(pid), thisHost)) return other !== name;
      rmSync(join(folder, other), { force: true });
      return false;
    });
    if (rivals.length) rmSync(ticket, { force: true });
    else writeFileSync(join(cache, '.gitignore'), '*\n');
    return rivals.length === 0;
  };
  const release = (): void => {
    try {
      rmSync(ticket, { force: true });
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
      utimesSync(ticket, new Date(), new Date());
    } catch {}
  }, RENEW).unref();
  return () => {
    clearInterval(renewal);
    release();
  };
}
