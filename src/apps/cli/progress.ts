import type { Progress } from '../../api/build.js';
import { formatBytes } from '../../build/clip-estimate.js';
import { counted, printable } from './print.js';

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

const BAR_WIDTH = 20;

/** Such as `40 s`, `12 min` or `1.5 h`. */
function roughTime(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, seconds < 20 ? Math.round(seconds) : Math.round(seconds / 5) * 5)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** What is said before the first frame: how large the job is, and how long it will take. */
const clipForecast = ({ total, clip }: Progress): string =>
  `Making clips: ${counted(total, 'frame')}, about ${formatBytes(clip?.bytes ?? 0)} and ${roughTime(clip?.seconds ?? 0)}`;

/** Such as `[#####---------------]  25%  P03/minimap.mov, 3 min left`. */
function clipBar({ done, total, clip }: Progress): string {
  const bar = '#'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '-');
  const percent = String(Math.floor((100 * done) / total)).padStart(3);
  const left = done < total ? `, ${roughTime(clip?.seconds ?? 0)} left` : '';
  return `[${bar}] ${percent}%  ${printable(clip?.path ?? '')}${left}`;
}

/** Prints the forecast, then the bar at each further tenth, for output that cannot be redrawn. */
export function clipLines(): (event: Progress) => void {
  let tenths = 0;
  return (event) => {
    if (event.stage !== 'clips') return;
    const reached = Math.floor((10 * event.done) / event.total);
    if (event.done === 0) console.log(clipForecast(event));
    else if (reached > tenths) console.log(`  ${clipBar(event)}`);
    tenths = reached;
  };
}

function plainLines(): ProgressDisplay {
  let stage: string | undefined;
  const showClips = clipLines();
  return {
    show(event) {
      if (event.stage === 'clips') showClips(event);
      else if (event.stage !== stage) console.log(`${TITLES[event.stage]}...`);
      stage = event.stage;
    },
    end: async () => {},
  };
}

/** Shows a line with a spinner for each stage. The tasks do no work: each waits until the build has left its stage. */
function taskList(): ProgressDisplay {
  const stages = Object.keys(TITLES) as Progress['stage'][];
  const latest: Partial<Record<Progress['stage'], Progress>> = {};
  let outcome: boolean | undefined;
  let forecast = '';
  let wake = (): void => {};
  let running: Promise<unknown> | undefined;

  async function follow(stage: Progress['stage'], task: { title?: string }): Promise<void> {
    for (;;) {
      const event = latest[stage];
      if (event?.clip) task.title = `${forecast}\n${clipBar(event)}`;
      else if (event && event.total > 1) task.title = `${TITLES[stage]} ${event.done}/${event.total}`;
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
      enabled: () => stage in latest || (outcome === undefined && stage !== 'clips'),
      task: (_: unknown, task: { title?: string }) => follow(stage, task),
    }));
    // The build's own error is the one to report.
    await new Listr(tasks, { registerSignalListeners: false }).run().catch(() => {});
  }

  return {
    show(event) {
      latest[event.stage] = event;
      if (event.clip) forecast ||= clipForecast(event);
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
