import { ConfigError } from '../../api/errors.js';
import { dispatch } from './dispatch.js';
import { printJson, reserveOutputForJson } from './json.js';
import { printError } from './print.js';

const args = process.argv.slice(2);
const wantsJson = args.includes('--json');
const streams = [process.stdout, process.stderr];
const flushes = streams.map((stream) => stream.write.bind(stream));

// The command goes on when its reader has closed the pipe, as with `semap inspect | head`.
for (const stream of streams) stream.on('error', () => {});
if (wantsJson) reserveOutputForJson();

function fail(error: unknown): number {
  printError(error);
  if (wantsJson) printJson({ error: error instanceof Error ? error.message : String(error) });
  return error instanceof ConfigError ? 2 : 1;
}

/** A plugin may have left a timer running, so the process does not wait to end by itself. */
async function exit(status: number): Promise<void> {
  await Promise.all(flushes.map((write) => new Promise((flushed) => write('', flushed))));
  process.exit(status);
}

process.on('uncaughtException', (error) => {
  // A command that goes on after errors, such as `watch`, adds a listener of its own.
  if (process.listenerCount('uncaughtException') === 1) exit(fail(error));
});

dispatch(args).catch(fail).then(exit);
