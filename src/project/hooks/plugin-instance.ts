import { createContext, Script } from 'node:vm';
import type { Config } from '../../api/config.js';
import { SemapError } from '../../api/errors.js';
import type { Awaitable } from '../../api/geometry.js';
import type { Plugin } from '../../api/plugin.js';
import { hashJson } from '../../storage/cache/hash.js';
import type { Inputs } from '../../storage/cache/inputs.js';
import { Recorder } from '../../storage/cache/recorder.js';
import { errorCode } from '../../storage/files/file-error.js';
import type { BuiltIns } from '../config/built-ins.js';
import { instantiate } from '../loader/instantiate.js';
import type { PluginRef } from '../loader/ref.js';

export type HookName = Exclude<keyof Plugin, 'name'>;

let timedScript: { sandbox: { work?: () => unknown }; script: Script } | undefined;

/** Runs `work` with a time limit. Only a `vm` script can stop an endless loop on this thread. This is not a sandbox. */
function withinTime<T>(work: () => T, seconds: number): T {
  timedScript ??= { sandbox: createContext({}), script: new Script('work()') };
  timedScript.sandbox.work = work;
  return timedScript.script.runInContext(timedScript.sandbox, { timeout: Math.ceil(seconds * 1000) });
}

const awaited = new Set<() => void>();
const giveUpAll = (): void => {
  for (const giveUp of awaited) giveUp();
};

/** Waits for a hook's promise. It fails after the time limit, or at once if nothing is left that could settle it. */
function settled<T>(promise: PromiseLike<T>, seconds: number): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    const end = (finish: () => void): void => {
      clearTimeout(timer);
      awaited.delete(giveUp);
      if (awaited.size === 0) process.off('beforeExit', giveUpAll);
      finish();
    };
    const giveUp = (): void => end(() => reject(new SemapError('it returned a promise that never settles.')));
    const timer = setTimeout(() => end(() => reject(tooSlow(seconds))), seconds * 1000).unref();
    if (awaited.size === 0) process.on('beforeExit', giveUpAll);
    awaited.add(giveUp);
    promise.then(
      (value) => end(() => resolve(value)),
      (error) => end(() => reject(error)),
    );
  });
}

const tooSlow = (seconds: number): SemapError =>
  new SemapError(`it did not finish in ${seconds} seconds. If it needs longer, raise hookTimeout.`);

/** An error that already names its plugin and hook, and passes through the hooks that were waiting for that one. */
export class HookError extends SemapError {}

/** A plugin that has been given its options and set up. Every hook is called through here. */
export class PluginInstance {
  /** A hash of the plugin's code and options. */
  readonly identity: string;
  /** Files read and warnings given by hooks that belong to no one sheet, such as `setup`. */
  readonly recorder: Recorder;
  /** A hash of `identity` and of all that `setup` read. */
  key = '';

  private constructor(
    readonly ref: PluginRef,
    readonly plugin: Plugin,
    inputs: Inputs,
    private readonly config: Config,
  ) {
    this.identity = hashJson([ref.name, ref.sourceHash, ref.options]);
    this.recorder = new Recorder(inputs, config, this.identity);
  }

  static async start(ref: PluginRef, builtIns: BuiltIns, inputs: Inputs, config: Config): Promise<PluginInstance> {
    const instance = new PluginInstance(ref, await instantiate(ref, builtIns), inputs, config);
    await instance.call('setup', undefined, (plugin) => plugin.setup?.(instance.recorder.context));
    instance.key = hashJson([instance.identity, instance.recorder.facts]);
    return instance;
  }

  get isBuiltIn(): boolean {
    return !this.ref.url;
  }

  has(...hooks: HookName[]): boolean {
    return hooks.some((hook) => this.plugin[hook] !== undefined);
  }

  /** Calls a hook that cannot be async. `work` may validate the result too, so that an error names the plugin. */
  callSync<T>(hook: HookName, sheet: string | undefined, work: (plugin: Plugin) => T): T {
    try {
      return this.isBuiltIn ? work(this.plugin) : withinTime(() => work(this.plugin), this.config.hookTimeout);
    } catch (error) {
      throw this.errorIn(hook, sheet, error);
    }
  }

  async call<T, Checked = T>(
    hook: HookName,
    sheet: string | undefined,
    work: (plugin: Plugin) => Awaitable<T>,
    check = (result: T) => result as unknown as Checked,
  ): Promise<Checked> {
    const result = this.has(hook) ? this.callSync(hook, sheet, work) : (undefined as T);
    try {
      const pending = !this.isBuiltIn && typeof (result as PromiseLike<T> | undefined)?.then === 'function';
      return check(await (pending ? settled(result as PromiseLike<T>, this.config.hookTimeout) : result));
    } catch (error) {
      throw this.errorIn(hook, sheet, error);
    }
  }

  /** Words an error so that it names the plugin, the hook and the sheet. */
  errorIn(hook: HookName, sheet: string | undefined, error: unknown): Error {
    // A built-in's own errors are about the user's files, so they do not name the plugin.
    if (error instanceof HookError || (this.isBuiltIn && error instanceof SemapError)) return error;
    const cause = errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? tooSlow(this.config.hookTimeout) : error;
    const { name } = this.plugin;
    const who = name === this.ref.name ? name : `${name} (${this.ref.name})`;
    const where = sheet === undefined ? '' : ` on sheet ${sheet}`;
    const what = (cause as Error | undefined)?.message ?? String(cause);
    return new HookError(`The plugin ${who} failed in its ${hook} hook${where}: ${what}`, { cause });
  }
}
