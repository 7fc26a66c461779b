import { accessSync, closeSync, constants, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { SemapError } from '../../api/errors.js';
import { kindOf } from '../cache/inputs.js';
import { replaceFile } from '../files/atomic.js';
import { fileError } from '../files/file-error.js';
import { stampOf } from '../files/stamp.js';
import { toolchain } from '../package.js';
import { Checksum, type Ledger } from './ledger.js';
import { removeWritten } from './remove.js';

/** Where to write a file for now, and the name to give it in messages. */
export interface Destination {
  path: string;
  shown: string;
}

/** Gives the checksum. */
export async function writeOutput(
  { path, shown }: Destination,
  pieces: AsyncIterable<Uint8Array> | Uint8Array[],
): Promise<string> {
  const checksum = new Checksum();
  let file: number | undefined;
  try {
    file = openSync(path, 'w');
    for await (const piece of pieces) {
      writeFileSync(file, piece);
      checksum.add(piece);
    }
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? fileError('write', shown, error) : error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
  return checksum.text;
}

/** Inside the output folder, so that it is on the same disk. */
export const stagingFolder = (ledger: Ledger): string =>
  join(ledger.out, `.semap-${basename(ledger.file).slice(0, 8)}`);

interface Staged {
  temporary: string;
  checksum: string;
}

/** Collects a build's files beside the output, and moves them in only once all are written. A failure leaves the old maps. */
export class Staging {
  private readonly folder: string;
  /** Every file of this build, by its path in lower case, since Windows cannot tell two cases apart. */
  private readonly claims = new Map<string, { path: string; key: string; sheet: string }>();
  private readonly staged = new Map<string, Staged>();
  private readonly byKey = new Map<string, Promise<Staged>>();
  private count = 0;
  private open = true;

  constructor(
    private readonly ledger: Ledger,
    private readonly force: boolean,
  ) {
    this.folder = stagingFolder(ledger);
  }

  /** Whether the output folder has this file already. */
  has(path: string, key: string): boolean {
    return !this.force && this.ledger.entries.get(path)?.key === `${toolchain} ${key}` && this.ledger.isIntact(path);
  }

  /** Counts a file as part of this build. False if it has been counted before. */
  claim(path: string, key: string, sheet: string): boolean {
    const other = this.claims.get(path.toLowerCase());
    if (other && (other.key !== key || other.path !== path)) {
      throw new SemapError(
        `Two outputs would write ${join(this.ledger.out, path)}. Remove one, or give it another name.`,
      );
    }
    if (!other) this.claims.set(path.toLowerCase(), { path, key, sheet });
    return !other;
  }

  /** `write` gives the checksum. */
  async stage(path: string, key: string, write: (to: Destination) => Promise<string>): Promise<void> {
    const to = { path: this.nextName(), shown: join(this.ledger.out, path) };
    const twin = this.byKey.get(key);
    const written = twin
      ? twin.then(async ({ temporary, checksum }) => {
          await copyFile(temporary, to.path).catch((error) => Promise.reject(fileError('write', to.shown, error)));
          return checksum;
        })
      : write(to);
    const staged = written.then((checksum) => ({ temporary: to.path, checksum }));
    if (!twin) this.byKey.set(key, staged);
    this.staged.set(path, await staged);
  }

  /** Moves the new files in, and removes those that `isRebuilt` sheets no longer produce. Gives any that were kept. */
  commit(isRebuilt: (sheet: string) => boolean): string[] {
    const { ledger } = this;
    const isStale = ([path, { sheet }]: [string, { sheet: string }]): boolean =>
      this.claims.get(path.toLowerCase())?.path !== path && isRebuilt(sheet);
    const stale = [...ledger.entries].filter(isStale).map(([path]) => path);
    for (const path of this.staged.keys()) this.makeRoom(path, stale);

    // The ledger knows of each file before it is there, so a kill from here on orphans nothing.
    for (const { path, key, sheet } of this.claims.values()) {
      const checksum = this.staged.get(path)?.checksum;
      if (checksum)
        ledger.entries.set(path, {
          key: `${toolchain} ${key}`,
          sheet,
          checksum,
          replaces: ledger.entries.get(path)?.checksum,
        });
    }
    if (this.staged.size) ledger.save();
    // Before the renames: on Windows a stale "Ice/…" is the same file as a new "ice/…".
    const { kept } = removeWritten(ledger, stale);
    for (const [path, { temporary }] of this.staged) {
      const file = join(ledger.out, path);
      try {
        mkdirSync(dirname(file), { recursive: true });
        replaceFile(temporary, file);
      } catch (error) {
        throw fileError('replace', file, error);
      }
      Object.assign(ledger.entries.get(path) as object, { stamp: stampOf(file)?.text, replaces: undefined });
    }
    if (this.staged.size || stale.length || ledger.restamped) ledger.save();
    return kept;
  }

  /** Also clears what a build that was killed left behind. */
  discard(): void {
    this.open = false;
    try {
      rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    } catch {}
  }

  private nextName(): string {
    if (!this.open) throw new SemapError('The build has ended.');
    try {
      if (this.count === 0) mkdirSync(this.folder, { recursive: true });
    } catch (error) {
      throw fileError('write to the output folder', this.ledger.out, error);
    }
    return join(this.folder, String(this.count++));
  }

  /** Finds what would stop a file from being moved in, before any is. */
  private makeRoom(path: string, stale: readonly string[]): void {
    const file = join(this.ledger.out, path);
    if (stale.some((old) => old.startsWith(`${path}/`) || path.startsWith(`${old}/`))) return;
    if (kindOf(file) === 'folder') throw fileError('write', file, { code: 'EISDIR' });
    let folder = dirname(file);
    while (!kindOf(folder)) folder = dirname(folder);
    if (kindOf(folder) === 'file') throw fileError('write', file, { code: 'ENOTDIR' });
    try {
      accessSync(folder, constants.W_OK);
    } catch (error) {
      throw fileError('write', file, error);
    }
  }
}
