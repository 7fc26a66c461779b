import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { SemapError } from '../../api/errors.js';
import type { LoadBuiltIns } from '../../project/config/built-ins.js';
import type { JobPool, JobSetting, Reply, Request } from '../../render/jobs.js';
import { packageFile } from '../../storage/package.js';

/**
 * How many jobs a worker is sent ahead, so that it is not idle while the main thread is busy. The number grows with
 * the queue.
 */
const [LEAST_DEPTH, MOST_DEPTH] = [2, 8];
/** A thread takes a while to start, so another is started only for this many waiting jobs. */
const BACKLOG = 8;
/** Milliseconds for which running jobs may go on after a build has failed. */
const GRACE = 2000;
/** A small heap for new objects is collected often, which frees the pixel buffers that jobs leave behind. */
const LIMITS = { maxYoungGenerationSizeMb: 3 };

interface Task {
  setting: JobSetting;
  request: Request;
  settle(reply: Reply): void;
}

interface Thread {
  worker?: Worker;
  send(request: Request): void;
  tasks: Task[];
  setting?: JobSetting;
}

const failure = (message: string): Reply => ({ tilesPainted: 0, error: { name: SemapError.name, message } });

/**
 * Threads that paint and encode. General pools will not do here: a build's setting goes to each worker once, and an
 * idle worker must not keep the process alive, because that is how a hook that never settles is found out.
 */
export class WorkerPool implements JobPool {
  private threads: Thread[] = [];
  private waiting: Task[] = [];

  /** With no workers, jobs run on this thread. */
  constructor(
    private readonly loadBuiltIns: LoadBuiltIns,
    readonly size = Math.min(8, availableParallelism()),
  ) {}

  /** Starts threads ahead of their first job. More start when these fall behind. */
  warmUp(count: number): void {
    while (this.threads.length < Math.min(count, this.size)) this.addThread();
  }

  run(setting: JobSetting, request: Request): Promise<Reply> {
    return new Promise((settle) => {
      this.waiting.push({ setting, request, settle });
      this.dispatch();
    });
  }

  /**
   * Drops the waiting jobs, and waits for the running ones. False if they took too long and the threads were stopped.
   */
  async drain(): Promise<boolean> {
    for (const task of this.waiting.splice(0)) task.settle(failure('The build has ended.'));
    const busy = (): boolean => this.threads.some((thread) => thread.tasks.length > 0);
    for (let waited = 0; busy() && waited < GRACE; waited += 10) await sleep(10);
    if (!busy()) return true;
    await this.close();
    return false;
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.splice(0).map((thread) => thread.worker?.terminate()));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      let thread = this.threads.reduce<Thread | undefined>(
        (best, other) => (best && best.tasks.length <= other.tasks.length ? best : other),
        undefined,
      );
      if (!thread || (this.waiting.length > BACKLOG * this.threads.length && this.threads.length < this.size))
        thread = this.addThread();
      if (thread.tasks.length >= Math.min(MOST_DEPTH, LEAST_DEPTH + this.waiting.length / (4 * this.threads.length)))
        return;
      const task = this.waiting.shift() as Task;
      thread.tasks.push(task);
      thread.worker?.ref();
      thread.send(thread.setting === task.setting ? task.request : { ...task.request, setting: task.setting });
      thread.setting = task.setting;
    }
  }

  private addThread(): Thread {
    const receive = (reply: Reply): void => {
      thread.tasks.shift()?.settle(reply);
      if (thread.tasks.length === 0) thread.worker?.unref();
      this.dispatch();
    };
    const thread: Thread = this.size === 0 ? inlineThread(this.loadBuiltIns, receive) : workerThread(receive);
    const lost = (cause: string): void => {
      this.threads = this.threads.filter((other) => other !== thread);
      for (const task of thread.tasks.splice(0))
        task.settle(failure(`A thread that paints the maps stopped: ${cause}`));
      this.dispatch();
    };
    thread.worker
      ?.on('error', (error) => lost(error?.message))
      .on('exit', (status) => lost(`it exited with status ${status}.`));
    thread.worker?.unref();
    this.threads.push(thread);
    return thread;
  }
}

function workerThread(receive: (reply: Reply) => void): Thread {
  const worker = new Worker(packageFile('dist/worker.js'), { execArgv: [], resourceLimits: LIMITS }).on(
    'message',
    receive,
  );
  return { worker, tasks: [], send: (request) => worker.postMessage(request) };
}

function inlineThread(loadBuiltIns: LoadBuiltIns, receive: (reply: Reply) => void): Thread {
  const runner = import('./request-handler.js').then(({ requestHandler }) => requestHandler(loadBuiltIns));
  return { tasks: [], send: (request) => void runner.then((run) => run(request)).then(receive) };
}
