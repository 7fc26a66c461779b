import type { BuildOptions, BuildResult, Progress } from '../../../api/build.js';
import { PROJECT_OPTIONS, parseArguments } from '../../../project/flags/arguments.js';
import { build } from '../../library/build.js';
import { printJson } from '../json.js';
import { printWarnings } from '../print.js';
import { progressDisplay } from '../progress.js';
import { buildReport } from '../report.js';

/** The exit status of a program that Ctrl-C has stopped. */
const INTERRUPTED = 130;

export async function buildAndReport(options: BuildOptions, json = false): Promise<number> {
  const started = performance.now();
  const display = json ? undefined : progressDisplay();
  const stop = new AbortController();
  let isMakingClips = false;
  function onProgress(event: Progress): void {
    // Killed outright, a build would leave a half-written video of many gigabytes behind until the next one.
    if (event.clip && !isMakingClips) for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => stop.abort());
    isMakingClips = event.clip !== undefined;
    display?.show(event);
  }

  let result: BuildResult;
  try {
    result = await build({ ...options, signal: stop.signal, onProgress });
  } catch (error) {
    await display?.end(false);
    if (!stop.signal.aborted) throw error;
    const message =
      'Stopped. The stills and the clips that were finished are written; the other clips are as they were.';
    if (json) printJson({ error: message });
    else console.error(message);
    return INTERRUPTED;
  }
  await display?.end(true);
  if (json) printJson(result);
  else {
    printWarnings(result.warnings);
    console.log(buildReport(result, performance.now() - started));
  }
  return 0;
}

export async function run(args: string[]): Promise<number> {
  const specs = { ...PROJECT_OPTIONS, json: { type: 'boolean' }, force: { type: 'boolean' } } as const;
  const { values, positionals } = await parseArguments('build', args, specs, Infinity);
  const { json, ...options } = values;
  return buildAndReport({ ...options, sheets: positionals.length ? positionals : undefined }, json);
}
