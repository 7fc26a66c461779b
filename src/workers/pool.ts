import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { SemapError } from '../errors.js';
import { packageFile } from '../package.js';
import type { Reply, Request, Setting } from './jobs.js';

/** Jobs that a worker holds, so that it has the next at hand while the main thread is busy; more while many wait. */
const [LEAST_DEPTH, MOST_DEPTH] = [2, 8];
/** A thread takes a while to start, so another is started only for this many waiting jobs. */
const BACKLOG = 8;
/** Milliseconds for which running jobs may go on after a build has failed. */
const GRACE = 2000;
/** A small young heap is swept often, which frees the pixel buffers that jobs leave behind. */
const LIMITS = { maxYoungGenerationSizeMb: 12 };

interface Task {
  setting: Setting;
  request: Request;
  settle(reply: Reply): void;
}

interface Lane {
  worker?: Worker;
  send(request: Request): void;
  tasks: Task[];
  setting?: Setting;
}

const failure = (message: string): Reply => ({ tilesPainted: 0, error: { name: SemapError.name, message } });

/**
 * Threads that paint and encode. General pools will not do here: a build's setting goes to each worker once, and an
 * idle worker must not keep the process alive, because that is how a hook that never settles is found out.
 */
export class Pool {
  private lanes: Lane[] = [];
  private waiting: Task[] = [];

  /** With no workers, jobs run on this thread. */
  constructor(readonly size = Math.min(8, availableParallelism())) {}

  /** Starts threads ahead of their first job. More start when these fall behind. */
  warmUp(count: number): void {
    while (this.lanes.length < Math.min(count, this.size)) this.addLane();
  }

  run(setting: Setting, request: Request): Promise<Reply> {
    return new Promise((settle) => {
      this.waiting.push({ setting, request, settle });
      this.dispatch();
    });
  }

  /** Drops the waiting jobs and sees the running ones out. False if threads had to be stopped. */
  async drain(): Promise<boolean> {
    for (const task of this.waiting.splice(0)) task.settle(failure('The build has ended.'));
    const busy = (): boolean => this.lanes.some((lane) => lane.tasks.length > 0);
    for (let waited = 0; busy() && waited < GRACE; waited += 10) await sleep(10);
    if (!busy()) return true;
    await this.close();
    return false;
  }

  async close(): Promise<void> {
    await Promise.all(this.lanes.splice(0).map((lane) => lane.worker?.terminate()));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      let lane = this.lanes.reduce<Lane | undefined>(
        (best, other) => (best && best.tasks.length <= other.tasks.length ? best : other),
        undefined,
      );
      if (!lane || (this.waiting.length > BACKLOG * this.lanes.length && this.lanes.length < this.size))
        lane = this.addLane();
      if (lane.tasks.length >= Math.min(MOST_DEPTH, LEAST_DEPTH + this.waiting.length / (4 * this.lanes.length)))
        return;
      const task = this.waiting.shift() as Task;
      lane.tasks.push(task);
      lane.worker?.ref();
      lane.send(lane.setting === task.setting ? task.request : { ...task.request, setting: task.setting });
      lane.setting = task.setting;
    }
  }

  private addLane(): Lane {
    const receive = (reply: Reply): void => {
      lane.tasks.shift()?.settle(reply);
      if (lane.tasks.length === 0) lane.worker?.unref();
      this.dispatch();
    };
    const lane: Lane = this.size === 0 ? inlineLane(receive) : workerLane(receive);
    const lost = (cause: string): void => {
      this.lanes = this.lanes.filter((other) => other !== lane);
      for (const task of lane.tasks.splice(0)) task.settle(failure(`A thread that paints the maps stopped: ${cause}`));
      this.dispatch();
    };
    lane.worker
      ?.on('error', (error) => lost(error?.message))
      .on('exit', (status) => lost(`it exited with status ${status}.`));
    lane.worker?.unref();
    this.lanes.push(lane);
    return lane;
  }
}

function workerLane(receive: (reply: Reply) => void): Lane {
  const worker = new Worker(packageFile('dist/worker.js'), { execArgv: [], resourceLimits: LIMITS }).on(
    'message',
    receive,
  );
  return { worker, tasks: [], send: (request) => worker.postMessage(request) };
}

function inlineLane(receive: (reply: Reply) => void): Lane {
  const runner = import('./runner.js').then(({ jobRunner }) => jobRunner());
  return { tasks: [], send: (request) => void runner.then((run) => run(request)).then(receive) };
}
