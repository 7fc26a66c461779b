import type { Watcher, WatchOptions } from '../../api/build.js';
import { loadBuiltIns } from './built-ins.js';

/** Builds now, and again whenever the save, the project file, the notes or a plugin changes. */
export function watch(options: WatchOptions = {}): Watcher {
  const stop = new AbortController();
  const signal = options.signal ? AbortSignal.any([stop.signal, options.signal]) : stop.signal;
  const closed = import('../../build/watch-loop.js').then(({ watchLoop }) => watchLoop(options, loadBuiltIns, signal));
  return {
    closed,
    close() {
      stop.abort();
      return closed;
    },
  };
}
