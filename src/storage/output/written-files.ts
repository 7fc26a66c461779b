import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { hashBytes, hashJson } from '../cache/hash.js';
import { Store } from '../cache/store.js';
import { replaceFile } from '../files/atomic.js';
import { fileError } from '../files/file-error.js';
import { removeIfEmpty } from '../files/remove-if-empty.js';
import { stampOf } from '../files/stamp.js';
import { checksumOf } from './checksum.js';
import {
  type Checksums,
  FILE_LIST,
  type FileList,
  formatFileList,
  oldListPath,
  projectId,
  readFileList,
  readOldList,
} from './file-list.js';

/** What the cache knows of an output file. If that is lost, the file is only written again. */
export interface FileOrigin {
  /** A hash of what the file was made from. */
  key: string;
  /** Its sheet's name, or empty for a file of the whole project. */
  sheet: string;
  checksum: string;
  /** The file's size and times when it last had that checksum, which spares reading it. */
  stamp?: string;
}

/** The files that one project has written into its output folder. */
export class WrittenFiles {
  /** This project's name in the folder's list. */
  readonly id: string;
  /** This project's files. */
  readonly checksums: Checksums;
  /** The files of other projects in the same folder. */
  readonly others: FileList;
  readonly origins: Map<string, FileOrigin>;
  /** Where files are written before they are moved in. It is inside the output folder, to be on the same disk. */
  readonly temporaryFolder: string;

  private readonly store: Store;
  private readonly originsName: string;
  private readonly oldList: string;
  /** The folder's list as it is on the disk. */
  private listed: string;
  private hasNewStamps = false;

  constructor(
    { file, cache }: { file?: string; cache: string },
    readonly out: string,
  ) {
    this.id = projectId(file, out);
    this.temporaryFolder = join(out, `.semap-${hashBytes(this.id).slice(0, 8)}`);
    this.store = new Store(cache);
    this.originsName = `files-${hashJson([this.id, relative(cache, out)])}`;
    this.origins = new Map(this.store.json<[string, FileOrigin][]>('records', this.originsName));
    this.oldList = oldListPath(cache, out);

    const list = readFileList(out);
    this.listed = list ? formatFileList(list) : '';
    this.others = list ?? new Map();
    // Someone may have deleted the list. The cache can then make it again.
    const remembered: Checksums = new Map([...this.origins].map(([path, { checksum }]) => [path, [checksum]]));
    this.checksums = list ? (list.get(this.id) ?? new Map()) : remembered;
    this.others.delete(this.id);
    this.adopt(readOldList(cache, out));
  }

  /** Changes when the set of files does, or what any was made from. */
  get hash(): string {
    const files = [...this.checksums.keys()].sort().map((path) => [path, this.origins.get(path)?.key]);
    return hashJson([this.listed !== '', files]);
  }

  /** Whether every file is as it was left, and nothing has been learnt that `save` should keep. */
  isUntouched(): boolean {
    return [...this.checksums.keys()].every((path) => this.isIntact(path)) && !this.hasNewStamps;
  }

  /** Counts more files as this project's. */
  adopt(files: Checksums): void {
    for (const [path, sums] of files)
      this.checksums.set(path, [...new Set([...(this.checksums.get(path) ?? []), ...sums])]);
  }

  /** Whether the file on the disk is the one that its origin describes. */
  isIntact(path: string): boolean {
    const origin = this.origins.get(path);
    const stamp = origin && this.checksums.has(path) && stampOf(join(this.out, path));
    if (!origin || !stamp) return false;
    if (stamp.text === origin.stamp) return true;
    if (checksumOf(join(this.out, path)) !== origin.checksum) return false;
    origin.stamp = stamp.text;
    this.hasNewStamps = true;
    return true;
  }

  /** Whether the file holds something that semap wrote and nobody has edited, so that it may be removed. */
  isUnedited(path: string): boolean {
    return this.isIntact(path) || (this.checksums.get(path) ?? []).includes(checksumOf(join(this.out, path)) ?? '');
  }

  forget(path: string): void {
    this.checksums.delete(path);
    this.origins.delete(path);
  }

  save(): void {
    this.saveList();
    this.store.put('records', this.originsName, [...this.origins]);
  }

  /** Writes the output folder's list, if it has changed. */
  saveList(): void {
    const text = formatFileList(new Map([...this.others, [this.id, this.checksums]]));
    const file = join(this.out, FILE_LIST);
    try {
      if (text === '') rmSync(file, { force: true });
      else if (text !== this.listed) {
        const temporary = join(this.temporaryFolder, FILE_LIST);
        mkdirSync(this.temporaryFolder, { recursive: true });
        writeFileSync(temporary, text);
        replaceFile(temporary, file);
      }
      // What semap 1.0 listed is in the new list now. A build of its that was killed may have left a folder too.
      for (const old of [this.oldList, join(this.out, `.semap-${basename(this.oldList).slice(0, 8)}`)])
        rmSync(old, { force: true, recursive: true });
    } catch (error) {
      throw fileError('write', file, error);
    }
    removeIfEmpty(dirname(this.oldList));
    this.listed = text;
  }
}
