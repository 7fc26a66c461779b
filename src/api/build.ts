import type { Config } from './config.js';
import type { Stats } from './world.js';

/** Which project, and what to change about it on this machine. */
export interface ProjectOptions {
  /** A project file, or a config from `loadConfig`. Left out: `semap.yaml` or `semap.yml` in `cwd`. */
  config?: string | Config;
  /** Default: the working directory. */
  cwd?: string;
  /** These replace the project file's values. Paths start from `cwd`. */
  save?: string;
  content?: string;
  workshop?: string;
  /** Outputs to write as well as the project file's, by name. */
  extraOutputs?: readonly string[];
}

export interface BuildOptions extends ProjectOptions {
  /** Build only these sheets. */
  sheets?: readonly string[];
  /** Use nothing from the cache. */
  force?: boolean;
  /** False leaves every video clip as it is, so that the build is not held up by them. Default true. */
  clips?: boolean;
  /** Threads that paint and encode; 0 does it all on the calling thread. Default: one for each core, up to 8. */
  workers?: number;
  signal?: AbortSignal;
  onProgress?(event: Progress): void;
}

/** Stages come in this order. A build with nothing to do reports none. */
export interface Progress {
  stage: 'load' | 'draw' | 'write' | 'clips';
  /** The sheet just finished. */
  sheet?: string;
  done: number;
  total: number;
  /** In the stage `clips`: the file being made, the likely size of all clips, and the likely time until all are done. */
  clip?: { path: string; bytes: number; seconds: number };
}

export interface SheetResult {
  name: string;
  title?: string;
  status: 'built' | 'cached';
  reason: string;
  /** From the output folder, with forward slashes. */
  files: string[];
  stats: Stats;
}

export interface BuildResult {
  /** The absolute path of the output folder. */
  out: string;
  sheets: SheetResult[];
  /** Files that belong to no one sheet. */
  files: string[];
  warnings: string[];
  /** How many terrain tiles were painted, and not found in the cache. */
  tilesPainted: number;
  /** With `clips: false`, the clips that are missing or may be out of date. Left out if there are none. */
  skippedClips?: string[];
}

export interface WatchOptions extends Omit<BuildOptions, 'force'> {
  /** After the first build, and after each later one that had anything to do. */
  onBuild?(result: BuildResult, milliseconds: number): void;
  /** Once for each lasting failure. The last good maps stay, and watching goes on. */
  onError?(error: Error): void;
}

export interface Watcher {
  /** Stops watching, as aborting the `signal` does. */
  close(): Promise<void>;
  /** Settles when the watcher has stopped and its workers are gone. It rejects only if a callback throws. */
  readonly closed: Promise<void>;
}
