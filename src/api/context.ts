import type { Config } from './config.js';
import type { Awaitable, Point, Vec3 } from './geometry.js';
import type { Planet } from './planet.js';

export interface FolderEntry {
  name: string;
  kind: 'file' | 'folder';
}

/**
 * Lets a hook read files and settings. semap remembers what the hook read through it, `config` included, and runs
 * the hook again when any of that changes. Paths may be relative to the project folder.
 */
export interface Context {
  readonly config: Readonly<Config>;
  /** Shows a warning. The same message is shown once in a build, and also in later builds that use the cache. */
  warn(message: string): void;
  readFile(path: string): Uint8Array;
  /** Reads a text file in UTF-8, UTF-16 or Windows-1252, which are the encodings that Notepad saves. */
  readText(path: string): string;
  /** Reads a large file piece by piece. Each piece is overwritten when the next is asked for. */
  readChunks(path: string): Iterable<Uint8Array>;
  /** Lists a folder's entries, sorted by name. A missing folder gives an empty list. */
  list(path: string): FolderEntry[];
  /** Says whether a path is a file or a folder. Undefined if nothing is there. */
  kind(path: string): FolderEntry['kind'] | undefined;
  /** Tells semap that the hook depends on a file that it reads without this context. */
  depend(path: string): void;
  /** Reads an environment variable. */
  env(name: string): string | undefined;
  /**
   * Keeps a result across builds, until something changes that `compute` read through the context that it is given.
   * The result must be JSON data, and `key` must cover every other input.
   */
  memo<T>(key: string, compute: (context: Context) => Awaitable<T>): Promise<T>;
}

/** The context of hooks that run for one planet. */
export interface PlanetContext extends Context {
  readonly planet: Planet;
}

/** The context of hooks that run for one sheet of a planet. */
export interface SheetContext extends PlanetContext {
  /** Projects a world position onto the sheet's map. Undefined if the projection does not show it. */
  toMap(position: Vec3): Point | undefined;
  /** The world position, at elevation 0, of a point of the map. Undefined where the map has no ground. */
  toWorld(point: Point): Vec3 | undefined;
}

/** The context of `paint` and `trace`. They run on other threads, so read files and `config` for them in `setup`. */
export interface PaintContext {
  readonly planet: Planet;
  warn(message: string): void;
}
