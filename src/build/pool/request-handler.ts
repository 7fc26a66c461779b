import { setImmediate as pause } from 'node:timers/promises';
import type { LoadBuiltIns } from '../../project/config/built-ins.js';
import { HookError } from '../../project/hooks/plugin-instance.js';
import { JobRunner } from '../../render/job-runner.js';
import type { Reply, Request } from '../../render/jobs.js';

/** Jobs share this thread's scratch buffers, so they run one after another, whichever build they are from. */
let previous: Promise<unknown> = Promise.resolve();

export function requestHandler(loadBuiltIns: LoadBuiltIns): (request: Request) => Promise<Reply> {
  let runner: JobRunner;

  async function run({ setting, name, job }: Request): Promise<Reply> {
    try {
      if (setting) runner = new JobRunner(setting, await loadBuiltIns());
      const before = runner.painter.tilesPainted;
      const value = await runner[name](job as never);
      return { value, tilesPainted: runner.painter.tilesPainted - before };
    } catch (thrown) {
      const { name, message, stack } = thrown as Error;
      return { error: { name: thrown instanceof HookError ? 'HookError' : name, message, stack }, tilesPainted: 0 };
    }
  }

  return (request) => {
    const reply = previous.then(() => run(request));
    // The canvas's buffers are freed only when the event loop turns, and by itself it does not while jobs keep coming.
    previous = reply.then(() => pause());
    return reply;
  };
}
