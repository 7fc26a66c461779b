import type { BuildOptions, BuildResult, SheetResult } from '../api/build.js';
import type { BuildScope } from '../layout/sheet-recorder.js';
import type { BuiltIns } from '../project/config/built-ins.js';
import type { ProjectLocation } from '../project/config/locate.js';
import { startStaging } from '../project/config/start-staging.js';
import { JobScheduler } from '../render/job-scheduler.js';
import type { Inputs } from '../storage/cache/inputs.js';
import { pruneCache } from '../storage/cache/prune.js';
import type { Staging } from '../storage/output/staging.js';
import type { PlaneMemory } from '../world/planet/plane-memory.js';
import type { TerrainSpec } from '../world/planet/terrain.js';
import { SYSTEM_SHEET, sheetId, sheetNames } from '../world/sheet-names.js';
import { chooseSheets } from './choose-sheets.js';
import { ClipQueue, isKeptClip } from './clip-queue.js';
import { type EmittedFile, stageFiles } from './emit.js';
import { type OpenProject, openProject } from './open-project.js';
import { PlanetSheets } from './planet-sheets.js';
import type { WorkerPool } from './pool/worker-pool.js';
import type { SheetRecord } from './sheet-record.js';
import { type SheetTask, SheetWriter } from './sheet-writer.js';
import { keepSummary, recordName } from './summary.js';
import { unlessAborted } from './unless-aborted.js';

/** Sheets in progress at a time. The workers paint some while the next is drawn, but each takes memory. */
const SHEETS_AT_ONCE = 6;

export interface RunSetup {
  options: BuildOptions;
  builtIns: BuiltIns;
  location: ProjectLocation;
  inputs: Inputs;
  pool: WorkerPool;
  memory: PlaneMemory;
  signal?: AbortSignal;
}

/** One build, from the opened project to the committed files. */
class Run {
  private readonly scope: BuildScope;
  private readonly writer: SheetWriter;
  private readonly clips: ClipQueue;
  private readonly schedulers: JobScheduler[] = [];
  /** The main planet comes first. */
  private readonly planets: PlanetSheets[];
  /** The names of all sheets, and of those that this build was asked for. */
  private readonly known: string[];
  private readonly chosen: Set<string>;
  private readonly results = new Map<string, SheetResult>();
  private ended = false;

  constructor(
    private readonly setup: RunSetup,
    private readonly project: OpenProject,
    private readonly staging: Staging,
  ) {
    const { inputs, location, options, pool, signal } = setup;
    const { config, plugins } = project;
    const force = options.force ?? false;
    this.scope = { config, inputs, plugins };
    this.planets = project.planets.map((one) => new PlanetSheets(this.scope, one, this.schedulerFor(one.terrain.spec)));
    this.known = sheetNames(project.planets, project.system);
    this.chosen = chooseSheets(this.known, options.sheets);
    const records = new Map(inputs.store.json<[string, SheetRecord][]>('records', recordName('sheets', location)));
    this.clips = new ClipQueue({ options, config, staging, signal, pool }, this.planets);
    this.writer = new SheetWriter(records, this.staging, this.clips, force);
  }

  async build(): Promise<BuildResult> {
    const { options, pool, memory, signal } = this.setup;
    try {
      options.onProgress?.({ stage: 'draw', done: 0, total: this.chosen.size });
      await unlessAborted(this.buildSheets(), signal);
      options.onProgress?.({ stage: 'write', done: 0, total: 1 });
      const whole = await unlessAborted(this.emitProject(), signal);
      const kept = this.commit();
      options.onProgress?.({ stage: 'write', done: 1, total: 1 });
      if (!this.clips.isEmpty) await this.clips.makeAll().finally(() => this.saveRecords());
      return this.finish(whole, kept);
    } finally {
      this.ended = true;
      for (const scheduler of this.schedulers) scheduler.close();
      // A thread that was stopped may have been decoding a face.
      if (!(await pool.drain())) memory.clear();
      await this.staging.discard();
    }
  }

  private schedulerFor(terrain?: TerrainSpec): JobScheduler {
    const scheduler = new JobScheduler(
      this.setup.pool,
      { config: this.scope.config, terrain },
      this.setup.inputs.store,
    );
    this.schedulers.push(scheduler);
    return scheduler;
  }

  /** Planets share the memory for their images, so they take turns. The main one is last, and stays decoded. */
  private async buildSheets(): Promise<void> {
    const system = this.chosen.has(SYSTEM_SHEET) ? this.project.system : undefined;
    for (const sheets of this.planets.toReversed()) {
      const waiting = sheets.planet.slices.filter(({ sheet }) => this.chosen.has(sheetId(sheet)));
      // The last part is quick to draw, and sets the workers decoding while the overall sheet is drawn.
      waiting.unshift(...waiting.splice(-1));
      const takeTurns = async (): Promise<void> => {
        for (let slice = waiting.shift(); slice && !this.ended; slice = waiting.shift())
          await this.write(sheets.task(slice));
      };
      await Promise.all(Array.from({ length: SHEETS_AT_ONCE }, takeTurns));
      if (this.ended) return;
      // The system sheet draws a globe from this, which is cheap to sample while the planet is still decoded.
      if (system) sheets.planet.terrain.planet.overview();
    }
    if (!system) return;
    const { systemTask } = await import('./system-task.js');
    const grounds = this.project.planets.map(({ terrain }) => terrain.planet);
    await this.write(systemTask(this.scope, system, grounds, this.schedulerFor()));
  }

  private async write(task: SheetTask): Promise<void> {
    const { results, chosen } = this;
    results.set(task.name, await this.writer.write(task));
    if (!this.ended)
      this.setup.options.onProgress?.({ stage: 'draw', sheet: task.name, done: results.size, total: chosen.size });
  }

  private async emitProject(): Promise<{ files: EmittedFile[]; warnings: string[] }> {
    const { planets, system } = this.project;
    const [main] = this.planets;
    if (!main) {
      const idle = this.scope.plugins.all.filter((one) => one.has('emitProject') && !one.has('emitSystem'));
      return {
        files: [],
        warnings: idle.map(({ ref }) => `The output ${ref.name} needs a planet, and this world has none.`),
      };
    }
    const filesOf = (name: string) => this.writer.records.get(name)?.files.map(({ path, meta }) => ({ path, meta }));
    const sheets = planets
      .flatMap(({ slices }) => slices)
      .flatMap(({ sheet }) => {
        const files = filesOf(sheetId(sheet));
        return files ? [{ sheet, files }] : [];
      });
    const { files, warnings } = await main.projectFiles({
      sheets,
      system,
      systemFiles: system && filesOf(SYSTEM_SHEET),
    });
    const stills = await stageFiles(files, '', this.staging, main.scheduler);
    return { files: [...stills, ...this.clips.add(files, '', main.scheduler)], warnings };
  }

  /** Moves the stills into the output folder. Gives the stale files that stay because they were edited. */
  private commit(): string[] {
    const { sheets } = this.setup.options;
    const kept = this.staging.commit(
      (sheet, path) => !isKeptClip(sheet, path) && (!sheets?.length || sheet === '' || this.chosen.has(sheet)),
    );
    this.saveRecords();
    return kept;
  }

  private saveRecords(): void {
    const { location, inputs } = this.setup;
    const { records } = this.writer;
    const current = this.known.flatMap((name) => (records.has(name) ? [[name, records.get(name)]] : []));
    if (inputs.unstable) inputs.store.remove('records', recordName('sheets', location));
    else inputs.store.put('records', recordName('sheets', location), current);
  }

  private finish(whole: { files: EmittedFile[]; warnings: string[] }, kept: string[]): BuildResult {
    const { options, location, inputs } = this.setup;
    const { config } = this.project;
    const { records } = this.writer;
    const sheets = this.known.flatMap((name) => this.results.get(name) ?? []);
    const skippedClips = this.clips.skipped([
      ...sheets.flatMap(({ name }) => records.get(name)?.files ?? []),
      ...whole.files,
    ]);
    const warnings = [
      ...this.project.warnings,
      ...sheets.flatMap(({ name }) => records.get(name)?.warnings ?? []),
      ...whole.warnings,
    ];
    const result = {
      out: config.out,
      sheets,
      files: this.clips.paths(whole.files),
      warnings: [...new Set(warnings)],
      tilesPainted: this.schedulers.reduce((sum, { tilesPainted }) => sum + tilesPainted, 0),
      ...(skippedClips.length > 0 && { skippedClips }),
    };
    keepSummary(options, location, inputs, this.staging.written, result);
    if (sheets.some(({ status }) => status === 'built')) pruneCache(config.cache);
    const notes = kept.map((path) => `${path} is no longer built, but it has been edited, so it was not removed.`);
    return { ...result, warnings: [...result.warnings, ...notes] };
  }
}

/** Runs one build. The caller holds the cache lock. */
export async function runBuild(setup: RunSetup): Promise<BuildResult> {
  const { options, builtIns, inputs, memory, signal } = setup;
  if (options.force)
    for (const section of ['bands', 'tiles', 'memos', 'records'] as const) inputs.store.remove(section);
  const project = await unlessAborted(openProject(options, builtIns, inputs, memory), signal);
  options.onProgress?.({ stage: 'load', done: 1, total: 1 });
  return new Run(setup, project, await startStaging(project.config, options.force)).build();
}
