import { accessSync, closeSync, constants, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { SemapError } from '../../api/errors.js';
import { kindOf } from '../cache/inputs.js';
import { replaceFile } from '../files/atomic.js';
import { fileError, joinFileErrors } from '../files/file-error.js';
import { stampOf } from '../files/stamp.js';
import { Checksum } from './checksum.js';
import { removeWritten } from './remove.js';
import { SharedFolder } from './shared-folder.js';
import type { WrittenFiles } from './written-files.js';

/** Where to write a file for now, and the name to give it in messages. */
export interface Destination {
  path: string;
  shown: string;
}

/** Writes a file piece by piece, and gives its checksum. */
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

interface Claim {
  path: string;
  key: string;
  sheet: string;
}

interface Staged {
  temporary: string;
  checksum: string;
}

/** Stands for the sheet of a file that the cache has no record of. No real sheet has this name. */
const UNKNOWN_SHEET = '?';

/**
 * Writes a build's files into a temporary folder, and moves them into the output folder only when all are done, so
 * that a failed build leaves the old maps. A file's `key` is a hash of what it is made from.
 */
export class Staging {
  /** Every file of this build, by its path in lower case, since Windows cannot tell two cases apart. */
  private readonly claims = new Map<string, Claim>();
  private readonly staged = new Map<string, Staged>();
  private readonly byKey = new Map<string, Promise<Staged>>();
  private readonly copies: Promise<void>[] = [];
  private count = 0;
  private isOpen = true;

  constructor(
    readonly written: WrittenFiles,
    private readonly force: boolean,
    private readonly shared = new SharedFolder(written, new Map()),
  ) {}

  /** Whether the output folder has this file already. */
  has(path: string, key: string): boolean {
    return !this.force && this.written.origins.get(path)?.key === key && this.written.isIntact(path);
  }

  /** Counts a file as part of this build. False if it has been counted before. */
  claim(path: string, key: string, sheet: string): boolean {
    const other = this.claims.get(path.toLowerCase());
    if (other && (other.key !== key || other.path !== path)) {
      throw new SemapError(
        `Two outputs would write ${join(this.written.out, path)}. Remove one, or give it another name.`,
      );
    }
    if (other) return false;
    this.shared.takeOver(path);
    this.claims.set(path.toLowerCase(), { path, key, sheet });
    return true;
  }

  /** Has `write` make a claimed file and give its checksum. A second file with the same key is a copy of the first. */
  async stage(path: string, key: string, write: (to: Destination) => Promise<string>): Promise<void> {
    const to = { path: this.nextTemporaryName(), shown: join(this.written.out, path) };
    const twin = this.byKey.get(key);
    const written = twin ? twin.then((first) => this.copy(first, to)) : write(to);
    const staged = written.then((checksum) => ({ temporary: to.path, checksum }));
    if (!twin) this.byKey.set(key, staged);
    this.staged.set(path, await staged);
  }

  /**
   * Moves the new files in, and removes the files of earlier builds that were not claimed and that `wasRebuilt` picks.
   * Gives those of them that were edited, and so stay. If some file is locked, it does all the rest and then throws.
   */
  commit(wasRebuilt: (sheet: string, path: string) => boolean): string[] {
    const { written } = this;
    const stale = [...written.checksums.keys()].filter(
      (path) =>
        this.claims.get(path.toLowerCase())?.path !== path &&
        (wasRebuilt(written.origins.get(path)?.sheet ?? UNKNOWN_SHEET, path) || !kindOf(join(written.out, path))),
    );
    for (const path of this.staged.keys()) this.checkWritable(path, stale);

    // Each file is listed before it is moved in, so that it is known as semap's even if the build is killed.
    written.adopt(new Map([...this.staged].map(([path, { checksum }]) => [path, [checksum]])));
    written.saveList();
    // Removing comes first because, on Windows, a stale "Ice/…" is the same file as a new "ice/…".
    const { kept, failures } = removeWritten(written, stale);
    for (const claim of this.claims.values()) {
      try {
        this.moveIn(claim, failures.length === 0);
      } catch (error) {
        failures.push(fileError('replace', join(written.out, claim.path), error));
      }
    }
    written.save();
    if (failures.length)
      throw joinFileErrors(failures, 'Everything else was written. Close any program that shows it, and build again.');
    return kept;
  }

  /** Removes the temporary folder, with anything that an earlier, killed build left in it. */
  async discard(): Promise<void> {
    this.isOpen = false;
    await Promise.allSettled(this.copies);
    try {
      rmSync(this.written.temporaryFolder, { recursive: true, force: true, maxRetries: 5 });
    } catch {}
  }

  private async copy({ temporary, checksum }: Staged, to: Destination): Promise<string> {
    if (!this.isOpen) throw new SemapError('The build has ended.');
    const copying = copyFile(temporary, to.path);
    this.copies.push(copying);
    await copying.catch((error) => {
      throw fileError('write', to.shown, error);
    });
    return checksum;
  }

  private moveIn({ path, key, sheet }: Claim, mayWait: boolean): void {
    const { out, origins, checksums } = this.written;
    const staged = this.staged.get(path);
    if (staged) {
      const file = join(out, path);
      mkdirSync(dirname(file), { recursive: true });
      replaceFile(staged.temporary, file, mayWait);
      origins.set(path, { key, sheet, checksum: staged.checksum, stamp: stampOf(file)?.text });
    }
    // A build that failed may have listed a second checksum for a file that has not changed after all.
    const origin = origins.get(path);
    if (origin?.key === key) checksums.set(path, [origin.checksum]);
  }

  private nextTemporaryName(): string {
    const { temporaryFolder, out } = this.written;
    if (!this.isOpen) throw new SemapError('The build has ended.');
    try {
      if (this.count === 0) mkdirSync(temporaryFolder, { recursive: true });
    } catch (error) {
      throw fileError('write to the output folder', out, error);
    }
    return join(temporaryFolder, String(this.count++));
  }

  /** Throws if a folder or file is in the way, or the folder is read-only. It runs before any file is moved in. */
  private checkWritable(path: string, stale: readonly string[]): void {
    const file = join(this.written.out, path);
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
