import type { SheetResult } from '../api/build.js';
import type { OutputFile } from '../api/output.js';
import type { SheetRecorder } from '../layout/sheet-recorder.js';
import type { JobScheduler } from '../render/job-scheduler.js';
import type { Facts } from '../storage/cache/inputs.js';
import type { Staging } from '../storage/output/staging.js';
import type { ClipQueue } from './clip-queue.js';
import { stageFiles } from './emit.js';
import { reasonToBuild, type SheetRecord } from './sheet-record.js';
import { UNCHANGED } from './summary.js';

/** One sheet that a build may have to draw. */
export interface SheetTask extends Pick<SheetResult, 'name' | 'title' | 'stats'> {
  /** Hashes of what the sheet depends on that are known before any hook runs. */
  given: Facts;
  recorder: SheetRecorder;
  scheduler: JobScheduler;
  /** Draws the sheet and runs its outputs. */
  files(): Promise<OutputFile[]>;
}

/** Draws and stages the sheets that are stale, and keeps the record of what each was built from. */
export class SheetWriter {
  constructor(
    readonly records: Map<string, SheetRecord>,
    private readonly staging: Staging,
    private readonly clips: ClipQueue,
    private readonly force: boolean,
  ) {}

  async write(task: SheetTask): Promise<SheetResult> {
    const { records, staging, clips } = this;
    const { name, title, stats, given, recorder } = task;
    const reason = this.force
      ? 'forced'
      : reasonToBuild(records.get(name), given, recorder, (file) => clips.isSettled(file));
    if (reason) {
      const returned = await task.files();
      const stills = await stageFiles(returned, name, staging, task.scheduler);
      // Hooks run again while a clip is made, and may read and warn then.
      const record = (): void =>
        void records.set(name, { given, read: recorder.facts, files, warnings: [...recorder.warnings].sort() });
      const files = [...stills, ...clips.add(returned, name, task.scheduler, record)];
      record();
    }
    const { files } = records.get(name) as SheetRecord;
    for (const { path, key } of files) staging.claim(path, key, name);
    return {
      name,
      title,
      status: reason ? 'built' : 'cached',
      reason: reason ?? UNCHANGED,
      files: clips.paths(files),
      stats,
    };
  }
}
