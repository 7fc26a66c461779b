import type { CallPlugin } from '../render/clip/clip-plan.js';
import { LazyClip } from '../render/clip/lazy-clip.js';
import type { JobScheduler } from '../render/job-scheduler.js';
import type { ClipSetup, QueuedClip } from './clip-maker.js';
import { type ClipFile, OtherPlanets, type PlanetSource } from './clip-planets.js';
import type { CheckedFile, EmittedFile } from './emit.js';

/** The key under which a clip's files are claimed. Their real key is known only once the clip has been planned. */
const CLIP = 'clip';
/** Stands for the sheet of a clip that was made through `extraOutputs`. No real sheet has this name. */
const ON_REQUEST = '*';

/** Whether a file is a clip that a build must leave alone although it did not ask for it. */
export const isKeptClip = (sheet: string, path: string): boolean =>
  // The sheet is unknown once the cache is deleted, and a video takes too long to make to be removed on a guess.
  sheet === ON_REQUEST || (sheet === '?' && /\.(mov|mp4|webm)$/.test(path));

export function whyClipIsDue({ path, key, madeFrom, otherPlanets }: ClipFile): string | undefined {
  if (key === CLIP && !madeFrom) return `${path} was not made yet`;
  return otherPlanets && `${path} was deleted or altered, or a planet in it changed`;
}

/** Collects the clips that outputs return, to be made after the stills are in the output folder. */
export class ClipQueue {
  private readonly waiting: QueuedClip[] = [];

  constructor(
    private readonly setup: ClipSetup,
    private readonly planets: readonly PlanetSource[],
  ) {}

  /** Queues the clips among a sheet's files, and gives their entries for its record. */
  add(files: readonly CheckedFile[], sheet: string, scheduler: JobScheduler, onMade = (): void => {}): EmittedFile[] {
    const { options, staging } = this.setup;
    return files.flatMap(({ path, content, meta, output }) => {
      if (!(content instanceof LazyClip)) return [];
      const spec = LazyClip.specOf(content);
      const digits = Math.max(5, String(spec.frames - 1).length);
      const frameName = (_: unknown, index: number): string => `${path}/${String(index).padStart(digits, '0')}.png`;
      const paths = spec.format === 'png' ? Array.from({ length: spec.frames }, frameName) : [path];
      const entries = paths.map((each): EmittedFile => ({ path: each, key: CLIP, meta }));
      // The second claim has another key than the first, so that two clips with one name are refused.
      for (const each of paths) if (!staging.claim(each, CLIP, sheet)) staging.claim(each, '', sheet);
      if (options.clips === false) return entries;
      const hook = sheet ? 'emit' : 'emitProject';
      const call: CallPlugin = async (work, check) =>
        output ? output.call(hook, sheet || undefined, work, check) : check(await work());
      const listedUnder = output && options.extraOutputs?.includes(output.ref.name) ? ON_REQUEST : sheet;
      const otherPlanets = new OtherPlanets(this.planets, sheet);
      this.waiting.push({ spec, path, files: entries, sheet, listedUnder, scheduler, otherPlanets, call, onMade });
      return entries;
    });
  }

  /** Whether a file of a record is a clip, or a frame of one, that the output folder lacks or has out of date. */
  isDue({ path, key, madeFrom, otherPlanets }: ClipFile): boolean {
    if (otherPlanets && new OtherPlanets(this.planets, otherPlanets.sheet).haveChanged(otherPlanets)) return true;
    return key === CLIP && !(madeFrom && this.setup.staging.has(path, madeFrom));
  }

  /** Whether this build has nothing to do for a file of an unchanged sheet. */
  isSettled(file: EmittedFile): boolean {
    if (file.key !== CLIP) return this.setup.staging.has(file.path, file.key);
    return this.setup.options.clips === false || !this.isDue(file);
  }

  /** The clips among some files that `clips: false` leaves unmade. A folder of frames counts once. */
  skipped(files: readonly EmittedFile[]): string[] {
    const due = this.setup.options.clips === false ? files.filter((file) => this.isDue(file)) : [];
    return [...new Set(due.map(({ path }) => path.replace(/\/\d+\.png$/, '')))];
  }

  /** The paths to report as a build's result: all but the clips that it skips. */
  paths(files: readonly EmittedFile[]): string[] {
    return files.filter((file) => this.setup.options.clips !== false || !this.isDue(file)).map(({ path }) => path);
  }

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  /** Call it once the other files are committed. */
  async makeAll(): Promise<void> {
    const { ClipMaker } = await import('./clip-maker.js');
    // Sheets finish in any order. Each planet's clips stay together, so that its terrain is decoded once.
    this.waiting.sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));
    await new ClipMaker(this.waiting, this.setup).makeAll();
  }
}
