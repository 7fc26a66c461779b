import type { WatchOptions } from '../../../api/build.js';
import { locateProject } from '../../../project/config/locate.js';
import { PROJECT_OPTIONS, parseArguments } from '../../../project/flags/arguments.js';
import { watch } from '../../library/watch.js';
import { printError, printWarnings, styled } from '../print.js';
import { clipLines } from '../progress.js';
import { buildReport } from '../report.js';

/** Watches and reports until Ctrl-C. The callbacks in `options` are called as well. */
export async function watchAndReport(options: WatchOptions): Promise<number> {
  // This throws at once if there is no project file, which no amount of watching would mend.
  locateProject(options);
  const clock = () => styled('dim', new Date().toTimeString().slice(0, 8));
  let warned = new Set<string>();
  const showClips = clipLines();
  const watcher = watch({
    ...options,
    onProgress(event) {
      showClips(event);
      options.onProgress?.(event);
    },
    onBuild(result, milliseconds) {
      printWarnings(result.warnings.filter((warning) => !warned.has(warning)));
      warned = new Set(result.warnings);
      console.log(buildReport(result, milliseconds).replace(/.*$/, (summary) => `${clock()} ${summary}`));
      options.onBuild?.(result, milliseconds);
    },
    onError(error) {
      printError(error);
      console.error(`${clock()} The maps are as they were. Still watching.`);
      options.onError?.(error);
    },
  });
  // An error from a timer or promise that a plugin left running must not stop a live map in the middle of a stream.
  process.on('uncaughtException', printError);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, watcher.close);
  console.log('Watching for changes. Press Ctrl-C to stop.');
  await watcher.closed;
  return 0;
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = await parseArguments('watch', args, PROJECT_OPTIONS, Infinity);
  return watchAndReport({ ...values, sheets: positionals.length ? positionals : undefined });
}
