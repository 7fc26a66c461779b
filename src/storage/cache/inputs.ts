import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import type { FolderEntry } from '../../api/context.js';
import { fileChunks } from '../files/chunks.js';
import { fileError } from '../files/file-error.js';
import { folderStampOf, type Stamp, stampOf } from '../files/stamp.js';
import { endHash, hashBytes, hashJson, startHash } from './hash.js';
import type { Store } from './store.js';

/** A hash for each thing that was read, under a name such as `file:notes/P01.md`. Paths start from the project folder. */
export type Facts = Record<string, string>;

type Stamps = Record<string, [stamp: string, hash: string, path: string]>;

export const MISSING = 'missing';

export function splitFact(fact: string): [kind: string, subject: string] {
  const colon = fact.indexOf(':');
  return [fact.slice(0, colon), fact.slice(colon + 1)];
}

export function kindOf(path: string): FolderEntry['kind'] | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  } catch {
    return undefined;
  }
}

/** A link's kind is that of its target, which can change while the folder does not. */
function listFolder(path: string): { entries: FolderEntry[]; hasLinks: boolean } {
  try {
    const found = readdirSync(path, { withFileTypes: true });
    const entries = found
      .flatMap((entry): FolderEntry[] => {
        const kind = entry.isSymbolicLink() ? kindOf(join(path, entry.name)) : entry.isDirectory() ? 'folder' : 'file';
        return kind ? [{ name: entry.name, kind }] : [];
      })
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    return { entries, hasLinks: found.some((entry) => entry.isSymbolicLink()) };
  } catch {
    return { entries: [], hasLinks: false };
  }
}

/** Reads and hashes one build's files. A file whose size and times are as in the last build is not hashed again. */
export class Inputs {
  /** Every file, folder and variable that this build has looked at. */
  seen: Facts = {};
  /** Set when a file read differently the second time, so that the build's result is not trusted later. */
  unstable = false;
  /** The inputs that this build wrote itself before it read them, each with its stamp. Watching passes over those writes. */
  readonly written = new Map<string, string>();
  /** The inputs that the game may add to every second. Watching looks at those less often. */
  readonly growing = new Set<string>();
  private stored?: Stamps;
  private readonly stamps: Stamps = {};
  private stampsChanged = false;

  constructor(
    readonly root: string,
    readonly store: Store,
  ) {}

  private get known(): Stamps {
    if (!this.stored) {
      // Stamps hold absolute paths, which no longer fit when the project has moved.
      const record = this.store.json<{ root: string; stamps: Stamps }>('records', 'stamps');
      this.stored = record?.root === this.root ? record.stamps : {};
    }
    return this.stored;
  }

  absolute(path: string): string {
    return resolve(this.root, path);
  }

  fact(kind: 'file' | 'list' | 'kind', path: string): string {
    return `${kind}:${relative(this.root, this.absolute(path)).replaceAll(sep, '/')}`;
  }

  /** The hash that a fact has now. */
  current(fact: string): string {
    this.seen[fact] ??= this.look(fact);
    return this.seen[fact];
  }

  read(path: string): Uint8Array {
    const fact = this.fact('file', path);
    const stamp = stampOf(this.absolute(path));
    try {
      const bytes = readFileSync(this.absolute(path));
      this.saw(fact, this.knownHash(fact, stamp) ?? hashBytes(bytes), stamp);
      return bytes;
    } catch (error) {
      this.saw(fact, MISSING);
      throw fileError('read', this.absolute(path), error);
    }
  }

  *chunks(path: string): Generator<Uint8Array> {
    const fact = this.fact('file', path);
    const stamp = stampOf(this.absolute(path));
    const known = this.knownHash(fact, stamp);
    const hash = startHash();
    try {
      for (const chunk of fileChunks(this.absolute(path))) {
        if (!known) hash.update(chunk);
        yield chunk;
      }
    } catch (error) {
      throw fileError('read', this.absolute(path), error);
    }
    this.saw(fact, known ?? endHash(hash), stamp);
  }

  list(path: string): FolderEntry[] {
    const stamp = folderStampOf(this.absolute(path));
    const { entries, hasLinks } = listFolder(this.absolute(path));
    this.saw(this.fact('list', path), hashJson(entries), hasLinks || !entries.length ? undefined : stamp);
    return entries;
  }

  /** Forgets what was seen, so that files are looked at again. Those whose stamps are unchanged are still not hashed. */
  forget(): void {
    this.seen = {};
  }

  /** Stores each file's size, times and hash for the next build. */
  save(): void {
    if (this.stampsChanged) this.store.put('records', 'stamps', { root: this.root, stamps: this.stamps });
    this.stampsChanged = false;
  }

  private look(fact: string): string {
    // With hundreds of mods, this is most of an unchanged build's work, so it is one system call and little else.
    const entry = this.stamps[fact] ?? this.known[fact];
    if (entry && entry[0] === (fact.startsWith('list:') ? folderStampOf : stampOf)(entry[2])?.text) {
      this.stamps[fact] = entry;
      return entry[1];
    }
    const [kind, subject] = splitFact(fact);
    if (kind === 'env') return hashJson(process.env[subject]);
    const path = this.absolute(subject);
    if (kind === 'kind') return kindOf(path) ?? MISSING;
    if (kind === 'list') return hashJson(this.list(path));
    const stamp = stampOf(path);
    if (!stamp) return MISSING;
    try {
      const hash = startHash();
      for (const chunk of fileChunks(path)) hash.update(chunk);
      const value = endHash(hash);
      this.saw(fact, value, stamp);
      return value;
    } catch {
      return MISSING;
    }
  }

  private knownHash(fact: string, stamp: Stamp | undefined): string | undefined {
    const entry = this.stamps[fact] ?? this.known[fact];
    return entry && entry[0] === stamp?.text ? entry[1] : undefined;
  }

  private saw(fact: string, value: string, stamp?: Stamp): void {
    if ((this.seen[fact] ?? value) !== value) this.unstable = true;
    this.seen[fact] = value;
    if (!stamp?.settled) return;
    this.stamps[fact] = [stamp.text, value, this.absolute(splitFact(fact)[1])];
    if (this.known[fact]?.[0] !== stamp.text) this.stampsChanged = true;
  }
}
