import { mkdirSync } from 'node:fs';
import type { BuildOptions } from '../api/build.js';
import type { Config } from '../api/config.js';
import { type CallPlugin, ClipPlan } from '../render/clip/clip-plan.js';
import { needsFfmpeg } from '../render/clip/ffmpeg.js';
import type { ClipSpec } from '../render/clip/lazy-clip.js';
import { JobScheduler } from '../render/job-scheduler.js';
import { pruneCache } from '../storage/cache/prune.js';
import { Staging } from '../storage/output/staging.js';
import type { WrittenFiles } from '../storage/output/written-files.js';
import { checkDiskSpace, estimate } from './clip-estimate.js';
import { fileWriter } from './clip-files.js';
import type { ClipFile, OtherPlanets } from './clip-planets.js';
import type { WorkerPool } from './pool/worker-pool.js';
import { unlessAborted } from './unless-aborted.js';

/** A job has about this many pixels. That outweighs its messages, and is soon done when the build is cancelled. */
const PIXELS_A_JOB = 2e6;
/** Bytes for each pixel of a job's frames. That is enough for nearly any map. */
const ROOM = { png: 2, jpeg: 0.7, rgb: 3, rgba: 4 };
/** Frames that are encoded first, to tell how large a clip will be. */
const SAMPLES = 5;
/** Milliseconds between progress events, and after which the measured pace replaces the typical one. */
const [REPORT_EVERY, TRUSTED_AFTER] = [100, 2000];

export interface ClipSetup {
  options: BuildOptions;
  config: Config;
  /** The staging of the build's other files. */
  staging: Staging;
  signal?: AbortSignal;
  pool: WorkerPool;
}

export interface QueuedClip {
  spec: ClipSpec;
  /** The video, or the folder of frames. */
  path: string;
  /** Its entries in the sheet's record: one, or one for each frame. */
  files: ClipFile[];
  sheet: string;
  /** The sheet that the output folder's records give for it. */
  listedUnder: string;
  scheduler: JobScheduler;
  otherPlanets: OtherPlanets;
  call: CallPlugin;
  onMade(): void;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Makes a build's clips one after another. Each is moved into the output folder as soon as it is whole. */
export class ClipMaker {
  private readonly written: WrittenFiles;
  private readonly config: Config;
  private readonly threads: number;
  /** Frames, over all clips. A clip that turns out unchanged is taken off the total. */
  private done = 0;
  private total: number;
  /** The size of what has been made so far. */
  private bytesMade = 0;
  /** Frames that were rendered, in typical seconds of one core, and the milliseconds that they really took. */
  private readonly pace = { coreSeconds: 0, milliseconds: 0 };

  /** `waiting` is emptied as clips are made, which frees their maps. */
  constructor(
    private readonly waiting: QueuedClip[],
    private readonly setup: ClipSetup,
  ) {
    this.written = setup.staging.written;
    this.config = setup.config;
    this.threads = Math.max(1, setup.pool.size);
    this.total = sum(waiting.map(({ spec }) => spec.frames));
  }

  async makeAll(): Promise<void> {
    this.setup.pool.warmUp(this.threads);
    for (let clip = this.waiting.shift(); clip; clip = this.waiting.shift()) {
      const staging = new Staging(this.written, this.setup.options.force ?? false);
      try {
        await this.make(clip, staging);
      } finally {
        await staging.discard();
      }
    }
  }

  private async make(clip: QueuedClip, staging: Staging): Promise<void> {
    const { spec, files, path } = clip;
    const { signal } = this.setup;
    const plan = new ClipPlan(spec, clip.sheet, clip.call, { otherPlanets: () => clip.otherPlanets.maps() });
    await unlessAborted(
      plan.prepare(() => signal?.throwIfAborted()),
      signal,
    );
    const keyOf = (index: number): string => `${plan.key}/${index}`;
    const missing = [...files.keys()].filter((index) => !staging.has(files[index].path, keyOf(index)));
    const all = Array.from({ length: missing.length && spec.frames }, (_, index) => index);
    const indexes = spec.format === 'png' ? missing : all;
    this.total -= spec.frames - indexes.length;
    if (missing.length) {
      const write = fileWriter(spec, path, this.config.ffmpeg, signal);
      const bytes = await this.checkRoom(clip, plan, indexes);
      const frames = this.reported(clip, indexes.length, bytes, this.render(clip, plan, indexes));
      for (const index of missing) {
        staging.claim(files[index].path, keyOf(index), clip.listedUnder);
        await staging.stage(files[index].path, keyOf(index), (to) => write(to, frames));
      }
      await frames.next();
      signal?.throwIfAborted();
      staging.commit(() => false);
      this.bytesMade += bytes.own;
      pruneCache(this.config.cache);
    }
    for (const [index, file] of files.entries()) file.madeFrom = keyOf(index);
    files[0].otherPlanets = clip.otherPlanets.record;
    clip.onMade();
  }

  /** Gives the likely size of this clip, and of those after it. Throws if the disk cannot hold them. */
  private async checkRoom(
    clip: QueuedClip,
    plan: ClipPlan,
    indexes: number[],
  ): Promise<{ own: number; later: number }> {
    const { spec, path } = clip;
    const samples = Array.from(
      { length: SAMPLES },
      (_, i) => indexes[Math.floor(((i + 0.5) * indexes.length) / SAMPLES)],
    );
    let frameBytes: number | undefined;
    if (!needsFfmpeg(spec.format)) {
      frameBytes = 0;
      for await (const { length } of this.render(clip, plan, samples)) frameBytes += length / SAMPLES;
    }
    const own = estimate({ ...spec, frames: indexes.length }, frameBytes).bytes;
    const sizeOf = ({ spec: other }: QueuedClip): number => {
      const isAlike = other.format === spec.format && other.encoding === spec.encoding && other.width === spec.width;
      return estimate(other, isAlike ? frameBytes : undefined).bytes;
    };
    // A clip that replaces an older file gives that file's room back.
    const fresh = this.waiting.filter(({ files }) => !this.written.checksums.has(files[0].path));
    const what = fresh.length ? `${path} and ${fresh.length} more ${fresh.length > 1 ? 'clips' : 'clip'}` : path;
    mkdirSync(this.written.out, { recursive: true });
    checkDiskSpace(this.written.out, own + sum(fresh.map(sizeOf)), what);
    return { own, later: sum(this.waiting.map(sizeOf)) };
  }

  /**
   * The encoded frames in order, each valid until the next is asked for. Only a few jobs run ahead, so a slow disk or
   * FFmpeg does not make them pile up.
   */
  private async *render(
    { spec, scheduler }: QueuedClip,
    plan: ClipPlan,
    indexes: number[],
  ): AsyncGenerator<Uint8Array> {
    const { signal } = this.setup;
    const isRaw = needsFfmpeg(spec.format);
    const size = Math.max(isRaw ? 1 : 4, Math.min(16, Math.round(PIXELS_A_JOB / (spec.width * spec.height))));
    const running: Promise<Uint8Array[]>[] = [];
    async function* finishAllBut(count: number): AsyncGenerator<Uint8Array> {
      while (running.length > count) yield* await unlessAborted(running.shift() as Promise<Uint8Array[]>, signal);
    }
    const ahead = 2 * this.threads;
    const rooms: Uint8Array[] = [];
    const roomBytes = Math.ceil(size * spec.width * spec.height * ROOM[spec.encoding]);
    let planet = scheduler;
    for (let next = 0; next < indexes.length; ) {
      const room = (rooms.length > ahead && rooms.shift()) || new Uint8Array(new SharedArrayBuffer(roomBytes));
      rooms.push(room);
      const { job, tiles } = await plan.job(indexes.slice(next, next + size), room);
      next += job.frames.length;
      if (tiles instanceof JobScheduler && tiles !== planet) {
        // Planets share the memory for their images, so two must not be worked on at once.
        yield* finishAllBut(0);
        planet = tiles;
      }
      const frames = planet.run('frames', job);
      // A failure is thrown when its turn comes.
      frames.catch(() => {});
      running.push(frames);
      yield* finishAllBut(ahead);
    }
    yield* finishAllBut(0);
  }

  private async *reported(
    { spec, path }: QueuedClip,
    count: number,
    bytes: { own: number; later: number },
    frames: AsyncGenerator<Uint8Array>,
  ): AsyncGenerator<Uint8Array> {
    const { pace, setup } = this;
    const eachFrame = estimate({ ...spec, frames: 1 }).coreSeconds;
    const later = sum(this.waiting.map((clip) => estimate(clip.spec).coreSeconds));
    let [left, reportedAt] = [count, performance.now()];
    const report = (): void => {
      pace.milliseconds += performance.now() - reportedAt;
      reportedAt = performance.now();
      const rate = pace.milliseconds > TRUSTED_AFTER ? pace.milliseconds / 1000 / pace.coreSeconds : 1 / this.threads;
      const clip = {
        path,
        bytes: Math.round(this.bytesMade + bytes.own + bytes.later),
        seconds: (left * eachFrame + later) * rate,
      };
      setup.options.onProgress?.({ stage: 'clips', done: this.done, total: this.total, clip });
    };
    report();
    for await (const frame of frames) {
      this.done++;
      pace.coreSeconds += eachFrame;
      if (--left === 0 || performance.now() - reportedAt > REPORT_EVERY) report();
      yield frame;
    }
  }
}
