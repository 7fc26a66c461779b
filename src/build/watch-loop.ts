import { setTimeout as sleep } from 'node:timers/promises';
import type { BuildOptions, BuildResult, WatchOptions } from '../api/build.js';
import { ConfigError } from '../api/errors.js';
import type { LoadBuiltIns } from '../project/config/built-ins.js';
import { Builder } from './builder.js';
import { Poller } from './watch/poller.js';
import { Settler } from './watch/settler.js';

/** Milliseconds between looks at the inputs. */
const POLL = 40;
/** Milliseconds before a failed build is tried again. The wait doubles after each failure. */
const [FIRST_RETRY, LAST_RETRY] = [1000, 16_000];
/** Milliseconds without a change before clips are started. The wait doubles each time that a change stops them. */
const [FIRST_CLIP_WAIT, LAST_CLIP_WAIT] = [500, 60_000];

const asError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(String(thrown)));

/** Builds the stills after every change, and the clips while nothing changes. */
class WatchLoop {
  private readonly poller = new Poller();
  private readonly settler = new Settler(this.poller);
  /** The builder reads these at each build, so `clips` can be switched between builds. */
  private readonly buildOptions: BuildOptions;
  private readonly builder: Builder;
  private hadWork = false;
  /** The last error that the user was told of; empty after a good build, and undefined before the first. */
  private reported: string | undefined;
  private reportedOfClips = '';
  /** Builds that have failed since the last change. */
  private failures = 0;
  private clipWait = FIRST_CLIP_WAIT;

  constructor(
    private readonly options: WatchOptions,
    loadBuiltIns: LoadBuiltIns,
    private readonly signal: AbortSignal,
  ) {
    this.buildOptions = {
      ...options,
      onProgress: (event) => {
        this.hadWork = true;
        options.onProgress?.(event);
      },
    };
    this.builder = new Builder(this.buildOptions, loadBuiltIns);
  }

  async run(): Promise<void> {
    const { signal } = this;
    try {
      while (!signal.aborted) {
        const result = await this.buildStills();
        const hasClips = result?.skippedClips !== undefined && this.options.clips !== false;
        // A full disk or a locked file can mend with no input changing.
        const retry = this.failures ? Math.min(FIRST_RETRY * 2 ** (this.failures - 1), LAST_RETRY) : Infinity;
        if ((hasClips && (await this.buildClips())) || (await this.nextChange(retry))) this.failures = 0;
        await this.settler.settle(signal);
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      await this.builder.close();
    }
  }

  private async buildStills(): Promise<BuildResult | undefined> {
    const started = performance.now();
    const outcome = await this.attempt(false, this.signal);
    this.signal.throwIfAborted();
    if (outcome instanceof Error) {
      this.failures++;
      // A file may be half-written, missing or locked for a moment, so the first failure to read one is not reported.
      if ((this.failures > 1 || outcome instanceof ConfigError) && outcome.message !== this.reported) {
        this.reported = outcome.message;
        this.options.onError?.(outcome);
      }
      return undefined;
    }
    this.failures = 0;
    if (this.hadWork || this.reported !== '') this.options.onBuild?.(outcome, performance.now() - started);
    this.reported = '';
    return outcome;
  }

  /** True if something changed before the clips were done. The clip in hand is then given up, for the stills' sake. */
  private async buildClips(): Promise<boolean> {
    if (await this.nextChange(this.clipWait)) return true;
    const [started, changed] = [performance.now(), new AbortController()];
    const polling = setInterval(() => this.poller.poll() && changed.abort(), POLL);
    const outcome = await this.attempt(true, AbortSignal.any([this.signal, changed.signal]));
    clearInterval(polling);
    this.signal.throwIfAborted();
    const { aborted } = changed.signal;
    this.clipWait = aborted ? Math.min(2 * this.clipWait, LAST_CLIP_WAIT) : FIRST_CLIP_WAIT;
    if (!(outcome instanceof Error)) {
      this.reportedOfClips = '';
      this.options.onBuild?.(outcome, performance.now() - started);
    } else if (!aborted && outcome.message !== this.reportedOfClips) {
      this.reportedOfClips = outcome.message;
      this.options.onError?.(outcome);
    }
    return aborted;
  }

  private async attempt(clips: boolean, signal: AbortSignal): Promise<BuildResult | Error> {
    const { builder, poller } = this;
    const startedAt = Date.now();
    this.hadWork = false;
    this.buildOptions.clips = clips;
    const outcome = await builder.build(signal).catch(asError);
    // A failed build may have stopped before it read the file that will mend it, so the earlier inputs stay watched.
    poller.follow(
      [...(outcome instanceof Error ? poller.inputs : []), ...builder.inputs()],
      startedAt,
      builder.specialInputs,
    );
    return outcome;
  }

  /** False if nothing changed within `limit` milliseconds. */
  private async nextChange(limit: number): Promise<boolean> {
    for (const deadline = performance.now() + limit; performance.now() < deadline; ) {
      if (this.poller.poll() || this.settler.hasBegun()) return true;
      await sleep(POLL, undefined, { signal: this.signal });
    }
    return false;
  }
}

/** Builds after every change, until `signal` aborts. */
export async function watchLoop(options: WatchOptions, loadBuiltIns: LoadBuiltIns, signal: AbortSignal): Promise<void> {
  await new WatchLoop(options, loadBuiltIns, signal).run();
}
