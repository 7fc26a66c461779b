import { HookError } from '../engine/hosted.js';
import type { Reply, Request } from './jobs.js';
import { Studio } from './studio.js';

/** Jobs share this thread's scratch buffers, so they run one after another, whichever build they are from. */
let previous: Promise<unknown> = Promise.resolve();

export function jobRunner(): (request: Request) => Promise<Reply> {
  let studio: Studio;

  async function run({ setting, name, job }: Request): Promise<Reply> {
    try {
      if (setting) studio = new Studio(setting);
      const before = studio.painter.tilesPainted;
      const value = await studio[name](job as never);
      return { value, tilesPainted: studio.painter.tilesPainted - before };
    } catch (thrown) {
      const { name, message, stack } = thrown as Error;
      return { error: { name: thrown instanceof HookError ? 'HookError' : name, message, stack }, tilesPainted: 0 };
    }
  }

  return (request) => {
    const reply = previous.then(() => run(request));
    previous = reply;
    return reply;
  };
}
