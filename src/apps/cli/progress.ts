import type { Progress } from '../../api/build.js';

const TITLES: Record<Progress['stage'], string> = {
  load: 'Reading the save',
  draw: 'Laying out sheets',
  write: 'Painting and writing maps',
  clips: 'Making clips',
};

export interface ProgressDisplay {
  show(event: Progress): void;
  /** Settles when the terminal is free again. */
  end(succeeded: boolean): Promise<void>;
}

function plainLines(): ProgressDisplay {
  let stage: string | undefined;
  return {
    show(event) {
      if (event.stage !== stage) console.log(`${TITLES[event.stage]}...`);
      stage = event.stage;
    },
    end: async () => {},
  };
}

/** A task for each stage. The build does the work; a task only follows its events. */
function taskList(): ProgressDisplay {
  const stages = Object.keys(TITLES) as Progress['stage'][];
  const latest: Partial<Record<Progress['stage'], Progress>> = {};
  let outcome: boolean | undefined;
  let wake = (): void => {};
  let running: Promise<unknown> | undefined;

  async function follow(stage: Progress['stage'], task: { title?: string }): Promise<void> {
    for (;;) {
      const event = latest[stage];
      if (event && event.total > 1) task.title = `${TITLES[stage]} ${event.done}/${event.total}`;
      if (outcome || stages.slice(stages.indexOf(stage) + 1).some((later) => latest[later])) return;
      if (outcome === false) throw new Error(TITLES[stage]);
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }

  async function start(): Promise<void> {
    const { Listr } = await import('listr2');
    const tasks = stages.map((stage) => ({
      title: TITLES[stage],
      enabled: () => outcome === undefined || stage in latest,
      task: (_: unknown, task: { title?: string }) => follow(stage, task),
    }));
    // The build's own error is the one to report.
    await new Listr(tasks, { registerSignalListeners: false }).run().catch(() => {});
  }

  return {
    show(event) {
      latest[event.stage] = event;
      running ??= start();
      wake();
    },
    async end(succeeded) {
      outcome = succeeded;
      wake();
      await running;
    },
  };
}

/** Shows nothing, and imports nothing, until the first event. */
export function progressDisplay(): ProgressDisplay {
  const canRedraw = process.stdout.isTTY && process.stdout.columns > 0 && process.env.TERM !== 'dumb';
  return canRedraw ? taskList() : plainLines();
}
