import type { Config } from './config.js';
import type { Awaitable, Point, Vec3 } from './geometry.js';
import type { Planet } from './planet.js';

export interface FolderEntry {
  name: string;
  kind: 'file' | 'folder';
}

/**
 * A hook's way to the outside. Whatever is read through it, `config` included, is remembered, and a change to it
 * runs the hook again. Paths may be relative to the project folder.
 */
export interface Context {
  readonly config: Readonly<Config>;
  /** Tells the user, once however often it is said, and again when the result comes from the cache. */
  warn(message: string): void;
  readFile(path: string): Uint8Array;
  /** Decodes UTF-8, UTF-16 and Windows-1252, as Notepad saves them. */
  readText(path: string): string;
  /** A large file, piece by piece. A piece is valid only until the next is asked for. */
  readChunks(path: string): Iterable<Uint8Array>;
  /** A folder's entries by name; none if it is missing. */
  list(path: string): FolderEntry[];
  kind(path: string): FolderEntry['kind'] | undefined;
  /** Notes a dependency on a file that is read by other means. */
  depend(path: string): void;
  env(name: string): string | undefined;
  /**
   * Keeps a result across builds, until something changes that `compute` read through the context that it is given.
   * The result must be JSON data, and `key` must cover every other input.
   */
  memo<T>(key: string, compute: (context: Context) => Awaitable<T>): Promise<T>;
}

export interface PlanetContext extends Context {
  readonly planet: Planet;
}

export interface SheetContext extends PlanetContext {
  /** From the world to map space, under the sheet's projection. */
  toMap(position: Vec3): Point | undefined;
  /** The reverse, at the datum. */
  toWorld(point: Point): Vec3 | undefined;
}

/** Tiles are painted on other threads, and cached. Read files and `config` in `setup`. */
export interface PaintContext {
  readonly planet: Planet;
  warn(message: string): void;
}
