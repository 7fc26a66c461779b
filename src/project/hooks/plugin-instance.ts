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

let stage: { sandbox: { work?: () => unknown }; script: Script } | undefined;

/** A script's time limit is the only way to stop a loop that never ends on this thread. It is no sandbox. */
function withinTime<T>(work: () => T, seconds: number): T {
  stage ??= { sandbox: createContext({}), script: new Script('work()') };
  stage.sandbox.work = work;
  return stage.script.runInContext(stage.sandbox, { timeout: Math.ceil(seconds * 1000) });
}

const awaited = new Set<() => void>();
const giveUpAll = (): void => {
  for (const giveUp of awaited) giveUp();
};

/** Gives up after the time limit, or at once when nothing is left running that could settle the promise. */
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
  /** Its source and options. */
  readonly identity: string;
  /** What it read and said outside any sheet. */
  readonly recorder: Recorder;
  /** Its identity, and all that `setup` read. */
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

  /** `work` may check the hook's result too, so that a bad one is laid at the plugin's door. */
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

  errorIn(hook: HookName, sheet: string | undefined, error: unknown): Error {
    // A built-in's own messages are about the user's files, and say all there is to say.
    if (error instanceof HookError || (this.isBuiltIn && error instanceof SemapError)) return error;
    const cause = errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? tooSlow(this.config.hookTimeout) : error;
    const { name } = this.plugin;
    const who = name === this.ref.name ? name : `${name} (${this.ref.name})`;
    const where = sheet === undefined ? '' : ` on sheet ${sheet}`;
    const what = (cause as Error | undefined)?.message ?? String(cause);
    return new HookError(`The plugin ${who} failed in its ${hook} hook${where}: ${what}`, { cause });
  }
}
