import type { Config } from './config.js';
import type { Stats } from './world.js';

/** Says which project to use, and overrides some of its settings for this run. */
export interface ProjectOptions {
  /** The path of a project file, or a config from `loadConfig`. Default: `semap.yaml` or `semap.yml` in `cwd`. */
  config?: string | Config;
  /** The folder that relative paths in these options start from. Default: the process's working directory. */
  cwd?: string;
  /** `save`, `content` and `workshop` replace the keys of the same names in the project file. */
  save?: string;
  content?: string;
  workshop?: string;
  /**
   * The names of built-in outputs to write as well as the project file's. Later builds remove their files, except for
   * video clips.
   */
  extraOutputs?: readonly string[];
}

export interface BuildOptions extends ProjectOptions {
  /**
   * The sheets to build, such as `all`, `P03` or `Mars/P03`. Other sheets' files stay as they are. Default: every
   * sheet.
   */
  sheets?: readonly string[];
  /** True builds everything again, using nothing from the cache. */
  force?: boolean;
  /** False leaves every video clip as it is, so that the build is not held up by them. Default true. */
  clips?: boolean;
  /** How many threads paint and encode. With 0, the calling thread does it all. Default: one for each core, up to 8. */
  workers?: number;
  /** Cancels the build. Files that have not been replaced yet stay as they were. */
  signal?: AbortSignal;
  onProgress?(event: Progress): void;
}

/**
 * How far a build has come. Stages come in the order listed, and a build with nothing to do reports none. `done` and
 * `total` count sheets in `draw`, and frames in `clips`.
 */
export interface Progress {
  stage: 'load' | 'draw' | 'write' | 'clips';
  /** In the stage `draw`: the sheet that has just been finished. */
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
  /** Why the sheet was built, in words for the user, such as `markers changed`. */
  reason: string;
  /** The sheet's files, as paths from the output folder with forward slashes. */
  files: string[];
  stats: Stats;
}

export interface BuildResult {
  /** The absolute path of the output folder. */
  out: string;
  sheets: SheetResult[];
  /** The files that `emitProject` hooks wrote, such as the site's, as paths from the output folder. */
  files: string[];
  warnings: string[];
  /** How many terrain tiles had to be painted because they were not in the cache. */
  tilesPainted: number;
  /** With `clips: false`, the clips that are missing or may be out of date. Left out if there are none. */
  skippedClips?: string[];
}

export interface WatchOptions extends Omit<BuildOptions, 'force'> {
  /** Called after the first build, and after each later one that had work to do. Clips come in a second call. */
  onBuild?(result: BuildResult, milliseconds: number): void;
  /** Called once for each failure that a second try does not mend. The last good maps stay, and watching goes on. */
  onError?(error: Error): void;
}

export interface Watcher {
  /** Stops watching, as aborting the `signal` does. */
  close(): Promise<void>;
  /** Settles when the watcher has stopped and its workers are gone. It rejects only if a callback throws. */
  readonly closed: Promise<void>;
}
