import type { BuildOptions, BuildResult } from '../api/build.js';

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

/** Builds now, and again whenever the save, the project file, the notes or a plugin changes. */
export function watch(options: WatchOptions = {}): Watcher {
  const stop = new AbortController();
  const signal = options.signal ? AbortSignal.any([stop.signal, options.signal]) : stop.signal;
  const closed = import('./loop.js').then(({ watchLoop }) => watchLoop(options, signal));
  return {
    closed,
    close() {
      stop.abort();
      return closed;
    },
  };
}
