import { setTimeout as sleep } from 'node:timers/promises';
import type { BuildResult, WatchOptions } from '../api/build.js';
import { ConfigError } from '../api/errors.js';
import type { LoadBuiltIns } from '../project/config/built-ins.js';
import { Builder } from './builder.js';
import { Poller } from './watch/poller.js';
import { Settler } from './watch/settler.js';

/** Milliseconds. */
const POLL = 40;
const FIRST_RETRY = 1000;
const LAST_RETRY = 16_000;

/** False if nothing changed within `limit` milliseconds. */
async function nextChange(poller: Poller, limit: number, signal: AbortSignal): Promise<boolean> {
  for (const deadline = performance.now() + limit; performance.now() < deadline; ) {
    if (poller.poll()) return true;
    await sleep(POLL, undefined, { signal });
  }
  return false;
}

/** Builds after every change, until `signal` aborts. */
export async function watchLoop(
  { onBuild, onError, ...options }: WatchOptions,
  loadBuiltIns: LoadBuiltIns,
  signal: AbortSignal,
): Promise<void> {
  const poller = new Poller();
  const settler = new Settler(poller);
  let hadWork = false;
  let builder: Builder | undefined;
  /** The error that the user was told of last; empty when that was a good build. */
  let told: string | undefined;
  /** Attempts that failed since anything changed. */
  let failures = 0;

  async function attempt(): Promise<BuildResult | Error> {
    const startedAt = Date.now();
    hadWork = false;
    try {
      builder ??= new Builder(
        {
          ...options,
          onProgress(event) {
            hadWork = true;
            options.onProgress?.(event);
          },
        },
        loadBuiltIns,
      );
      const result = await builder.build(signal);
      poller.follow(builder.inputs(), startedAt, builder.specialInputs);
      return result;
    } catch (error) {
      // A failed build may have stopped before it came to the file that will mend it.
      poller.follow([...poller.inputs, ...(builder?.inputs() ?? [])], startedAt, builder?.specialInputs);
      return error instanceof Error ? error : new Error(String(error));
    }
  }

  try {
    while (!signal.aborted) {
      const started = performance.now();
      const outcome = await attempt();
      if (signal.aborted) return;
      if (outcome instanceof Error) {
        failures++;
        // A file that is half-written, briefly missing or locked is worth a word only if it stays so.
        if ((failures > 1 || outcome instanceof ConfigError) && outcome.message !== told) {
          told = outcome.message;
          onError?.(outcome);
        }
      } else {
        failures = 0;
        if (hadWork || told !== '') onBuild?.(outcome, performance.now() - started);
        told = '';
      }
      // A full disk or a locked file can mend with no input changing.
      const retry = failures ? Math.min(FIRST_RETRY * 2 ** (failures - 1), LAST_RETRY) : Infinity;
      if (await nextChange(poller, retry, signal)) failures = 0;
      await settler.settle(signal);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    await builder?.close();
  }
}
