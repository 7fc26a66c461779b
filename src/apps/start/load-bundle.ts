import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { readCodeCache, writeCodeCache } from './code-cache.js';

const require = createRequire(import.meta.url);
// Importing node:fs as a module would also load the streams and promises that it can reach.
const { readFileSync }: typeof import('node:fs') = require('node:fs');
const {
  getEnvironmentData,
  parentPort,
  setEnvironmentData,
}: typeof import('node:worker_threads') = require('node:worker_threads');

/** Workers inherit this from the thread that starts them. */
const KEEPS_CODE = 'semap keeps code';
/** A run that lasts this many seconds has compiled most of what a build needs, which makes its code worth keeping. */
const REAL_WORK = 0.5;

/** Each of the package's entry points, by name. Its modules run when the function is first called. */
type Entries = Record<string, () => unknown>;

/** The bundle's text is this function. A script that comes from the code cache cannot use `import` by itself. */
type Bundle = (require: NodeJS.Require, url: string, importModule: (url: string) => Promise<unknown>) => Entries;

let entries: Entries | undefined;

/** A worker is stopped without warning, so it cannot wait for its end. By its second file it has run most of its code. */
function afterRealWork(act: () => void): void {
  if (!parentPort) {
    process.once('exit', () => process.uptime() > REAL_WORK && act());
    return;
  }
  let jobs = 0;
  parentPort.on('message', ({ name }) => name === 'write' && ++jobs === 2 && act());
}

/**
 * Loads dist/bundle.js, which holds all of semap's code. One script starts much sooner than many modules, and V8 can
 * cache its compiled form. Only the command writes that cache, since a library should leave no files behind.
 */
export function loadBundle({ keepsCode = false } = {}): Entries {
  if (entries) return entries;
  const url = new URL('bundle.js', import.meta.url);
  const cachedData = readCodeCache();
  const script = new Script(readFileSync(url, 'latin1'), { filename: fileURLToPath(url), cachedData });
  if (keepsCode) setEnvironmentData(KEEPS_CODE, true);
  if (getEnvironmentData(KEEPS_CODE) && (!cachedData || script.cachedDataRejected))
    afterRealWork(() => writeCodeCache(script.createCachedData()));
  entries = (script.runInThisContext() as Bundle)(require, url.href, (address) => import(address));
  return entries;
}
