import { setImmediate as pause } from 'node:timers/promises';
import type { BuildOptions, BuildResult, SheetResult } from '../api/build.js';
import { ConfigError } from '../api/errors.js';
import type { OutputFile, Project } from '../api/output.js';
import { CroppedSheet, reframe } from '../layout/cropped-sheet.js';
import { ProjectedSheet } from '../layout/projected-sheet.js';
import { type BuildScope, SheetRecorder } from '../layout/sheet-recorder.js';
import type { BuiltIns } from '../project/config/built-ins.js';
import type { ProjectLocation } from '../project/config/locate.js';
import { didYouMean } from '../project/config/suggest.js';
import { JobScheduler } from '../render/job-scheduler.js';
import { sheetMap } from '../render/sheet-map.js';
import type { Inputs } from '../storage/cache/inputs.js';
import { pruneCache } from '../storage/cache/prune.js';
import { Ledger } from '../storage/output/ledger.js';
import { Staging } from '../storage/output/staging.js';
import type { DecodedImages } from '../world/load-world.js';
import type { Slice } from '../world/sheets.js';
import { checkFiles, type EmittedFile, stageFiles } from './emit.js';
import { type OpenProject, openProject } from './open-project.js';
import type { WorkerPool } from './pool/worker-pool.js';
import { pluginFacts, reasonToBuild, type SheetRecord } from './sheet-record.js';
import { keepSummary, recordName, UNCHANGED } from './summary.js';

/** Enough that the workers have one sheet's pixels to do while the next is drawn, and few enough to hold in memory. */
const SHEETS_AT_ONCE = 6;

export interface RunSetup {
  options: BuildOptions;
  builtIns: BuiltIns;
  location: ProjectLocation;
  inputs: Inputs;
  pool: WorkerPool;
  decoded: DecodedImages;
  signal?: AbortSignal;
}

function chooseSlices(slices: Slice[], names: readonly string[] = []): Slice[] {
  const known = slices.map(({ sheet }) => sheet.name);
  const standard = (name: string): string => name.toLowerCase().replace(/(?<!\d)0+(?=\d)/g, '');
  const unknown = names.find((name) => !known.map(standard).includes(standard(name)));
  if (unknown !== undefined)
    throw new ConfigError(
      `There is no sheet "${unknown}".${didYouMean(unknown, known) || ` The sheets are ${known.join(', ')}.`}`,
    );
  return names.length ? slices.filter(({ sheet }) => names.map(standard).includes(standard(sheet.name))) : slices;
}

function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}

/** One build, from the opened project to the committed files. */
class Run {
  private readonly shared: BuildScope;
  private readonly scheduler: JobScheduler;
  private readonly ledger: Ledger;
  private readonly staging: Staging;
  private readonly records: Map<string, SheetRecord>;
  private ended = false;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly setup: RunSetup,
    private readonly project: OpenProject,
  ) {
    const { inputs, pool, location, options } = setup;
    const { config, plugins, terrain } = project;
    this.scheduler = new JobScheduler(pool, { config, terrain: terrain.spec }, inputs.store);
    this.shared = { config, inputs, plugins, terrain, tiles: this.scheduler };
    this.ledger = new Ledger(config.cache, config.out);
    this.staging = new Staging(this.ledger, options.force ?? false);
    this.records = new Map(inputs.store.json<[string, SheetRecord][]>('records', recordName('sheets', location)));
  }

  async build(): Promise<BuildResult> {
    const { options, pool, decoded, signal } = this.setup;
    const chosen = chooseSlices(this.project.slices, options.sheets);
    try {
      const sheets = await unlessAborted(this.buildSheets(chosen), signal);
      options.onProgress?.({ stage: 'write', done: 0, total: 1 });
      const whole = await unlessAborted(this.emitProject(), signal);
      const result = this.commit(sheets, whole);
      options.onProgress?.({ stage: 'write', done: 1, total: 1 });
      return result;
    } finally {
      this.ended = true;
      this.scheduler.close();
      // A thread that was stopped may have been decoding a face.
      if (!(await pool.drain())) decoded.key = undefined;
      this.staging.discard();
    }
  }

  private async buildSheets(slices: Slice[]): Promise<SheetResult[]> {
    const { onProgress } = this.setup.options;
    const results: SheetResult[] = [];
    let [next, done] = [0, 0];
    onProgress?.({ stage: 'draw', done, total: slices.length });
    const takeTurns = async (): Promise<void> => {
      while (next < slices.length && !this.ended) {
        // The last part is quick to draw, and sets the workers decoding while the overall sheet is drawn.
        const index = (next++ + slices.length - 1) % slices.length;
        results[index] = await this.buildSheet(slices[index]);
        if (!this.ended)
          onProgress?.({ stage: 'draw', sheet: results[index].name, done: ++done, total: slices.length });
      }
    };
    await Promise.all(Array.from({ length: SHEETS_AT_ONCE }, takeTurns));
    return results;
  }

  private async buildSheet(slice: Slice): Promise<SheetResult> {
    const { shared, staging, records } = this;
    const { name, title, stats } = slice.sheet;
    const recorder = new SheetRecorder(shared, slice);
    const { stack } = recorder;
    const byName = shared.plugins.all.filter((instance) => !instance.isBuiltIn && instance.has('project', 'parse'));
    const given = { 'the kind of sheet': slice.sheet.kind, ...this.project.facts, ...pluginFacts(stack, byName) };
    const reason = this.setup.options.force ? 'forced' : reasonToBuild(records.get(name), given, recorder, staging);
    if (reason) {
      const projected = new ProjectedSheet(recorder, stack.projection);
      const map = sheetMap(new CroppedSheet(projected, await this.inTurn(() => projected.crop())), this.scheduler);
      const files: OutputFile[] = [];
      for (const output of stack.outputs) {
        const folder = slice.sheet.kind === 'overall' ? '' : name;
        files.push(
          ...(await output.call(
            'emit',
            name,
            (plugin) => plugin.emit?.(map, projected.context(output)),
            (result) => checkFiles(result, folder),
          )),
        );
      }
      const emitted = await stageFiles(files, name, staging, this.scheduler);
      records.set(name, { given, read: recorder.facts, files: emitted, warnings: [...recorder.warnings].sort() });
    }
    const { files } = records.get(name) as SheetRecord;
    for (const { path, key } of files) staging.claim(path, key, name);
    return {
      name,
      title,
      status: reason ? 'built' : 'cached',
      reason: reason ?? UNCHANGED,
      files: files.map(({ path }) => path),
      stats,
    };
  }

  /** Sheets draw one at a time, with a pause in which the workers are given the last one's terrain. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.then(() => pause());
    this.turn.catch(() => {});
    return result;
  }

  private async emitProject(): Promise<{ files: EmittedFile[]; warnings: string[] }> {
    const { world, slices, plugins, config } = this.project;
    const recorder = new SheetRecorder(this.shared, slices[0]);
    const project: Project = {
      world,
      sheets: slices.flatMap(({ sheet }) => {
        const files = this.records.get(sheet.name)?.files.map(({ path, meta }) => ({ path, meta }));
        return files ? [{ sheet, files }] : [];
      }),
      reframe: async (reframing) =>
        sheetMap(await reframe(new ProjectedSheet(recorder, recorder.stack.projection), reframing), this.scheduler),
    };
    const outputs = new Set([config, ...config.chapters].flatMap((settings) => plugins.forSheet(settings).outputs));
    const files: OutputFile[][] = [];
    for (const output of outputs) {
      files.push(
        await output.call(
          'emitProject',
          undefined,
          (plugin) => plugin.emitProject?.(project, recorder.planetContext(output)),
          (result) => checkFiles(result, ''),
        ),
      );
    }
    return {
      files: await stageFiles(files.flat(), '', this.staging, this.scheduler),
      warnings: [...recorder.warnings].sort(),
    };
  }

  private commit(sheets: SheetResult[], whole: { files: EmittedFile[]; warnings: string[] }): BuildResult {
    const { options, location, inputs } = this.setup;
    const { config, slices } = this.project;
    const built = new Set(sheets.map(({ name }) => name));
    const kept = this.staging.commit((sheet) => !options.sheets?.length || sheet === '' || built.has(sheet));
    const records = slices.flatMap(({ sheet: { name } }) =>
      this.records.has(name) ? [[name, this.records.get(name)]] : [],
    );
    if (inputs.unstable) inputs.store.remove('records', recordName('sheets', location));
    else inputs.store.put('records', recordName('sheets', location), records);
    const warnings = [
      ...this.project.warnings,
      ...sheets.flatMap(({ name }) => this.records.get(name)?.warnings ?? []),
      ...whole.warnings,
    ];
    const result = {
      out: config.out,
      sheets,
      files: whole.files.map(({ path }) => path),
      warnings: [...new Set(warnings)],
      tilesPainted: this.scheduler.tilesPainted,
    };
    keepSummary(options, location, inputs, this.ledger, result);
    if (sheets.some(({ status }) => status === 'built')) pruneCache(config.cache);
    const notes = kept.map((path) => `${path} is no longer built, but it has been edited, so it was not removed.`);
    return { ...result, warnings: [...result.warnings, ...notes] };
  }
}

/** The cache must be locked. */
export async function runBuild(setup: RunSetup): Promise<BuildResult> {
  const { options, builtIns, inputs, decoded, signal } = setup;
  if (options.force)
    for (const section of ['bands', 'tiles', 'memos', 'records'] as const) inputs.store.remove(section);
  const project = await unlessAborted(openProject(options, builtIns, inputs, decoded), signal);
  options.onProgress?.({ stage: 'load', done: 1, total: 1 });
  return new Run(setup, project).build();
}
