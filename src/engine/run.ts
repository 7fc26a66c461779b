import { setImmediate as pause } from 'node:timers/promises';
import type { BuildOptions, BuildResult, SheetResult } from '../api/build.js';
import type { OutputFile, Project } from '../api/output.js';
import type { Inputs } from '../cache/inputs.js';
import { pruneCache } from '../cache/prune.js';
import type { ProjectLocation } from '../config/locate.js';
import { didYouMean } from '../config/suggest.js';
import { ConfigError } from '../errors.js';
import { Ledger } from '../output/ledger.js';
import { Staging } from '../output/staging.js';
import { Darkroom } from '../render/darkroom.js';
import { Drawing } from '../sheet/drawing.js';
import { reframe, sheetMap } from '../sheet/sheet-map.js';
import { type Shared, Workshop } from '../sheet/workshop.js';
import type { Pool } from '../workers/pool.js';
import type { Slice } from '../world/sheets.js';
import { checkFiles, type EmittedFile, stageFiles } from './emit.js';
import type { WarmImages } from './load-world.js';
import { type OpenProject, openProject } from './open-project.js';
import { pluginFacts, reasonToBuild, type SheetRecord } from './sheet-record.js';
import { keepSummary, recordName, UNCHANGED } from './summary.js';

/** Enough that the workers have one sheet's pixels to do while the next is drawn, and few enough to hold in memory. */
const SHEETS_AT_ONCE = 6;

export interface RunSetup {
  options: BuildOptions;
  location: ProjectLocation;
  inputs: Inputs;
  pool: Pool;
  warm: WarmImages;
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
  private readonly shared: Shared;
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
    const darkroom = new Darkroom(pool, { config, terrain: terrain.spec }, inputs.store);
    this.shared = { config, inputs, plugins, terrain, darkroom };
    this.ledger = new Ledger(config.cache, config.out);
    this.staging = new Staging(this.ledger, options.force ?? false);
    this.records = new Map(inputs.store.json<[string, SheetRecord][]>('records', recordName('sheets', location)));
  }

  async build(): Promise<BuildResult> {
    const { options, pool, warm, signal } = this.setup;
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
      this.shared.darkroom.close();
      // A thread that was stopped may have been decoding a face.
      if (!(await pool.drain())) warm.key = undefined;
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
    const workshop = new Workshop(shared, slice);
    const { stack } = workshop;
    const byName = shared.plugins.all.filter((hosted) => !hosted.isBuiltIn && hosted.has('project', 'parse'));
    const given = { 'the kind of sheet': slice.sheet.kind, ...this.project.facts, ...pluginFacts(stack, byName) };
    const reason = this.setup.options.force ? 'forced' : reasonToBuild(records.get(name), given, workshop, staging);
    if (reason) {
      const drawing = new Drawing(workshop, stack.projection);
      const map = sheetMap(drawing, await this.inTurn(() => drawing.crop()));
      const files: OutputFile[] = [];
      for (const output of stack.outputs) {
        const folder = slice.sheet.kind === 'overall' ? '' : name;
        files.push(
          ...(await output.call(
            'emit',
            name,
            (plugin) => plugin.emit?.(map, drawing.context(output)),
            (result) => checkFiles(result, folder),
          )),
        );
      }
      const emitted = await stageFiles(files, name, staging, shared.darkroom);
      records.set(name, { given, read: workshop.facts, files: emitted, warnings: [...workshop.warnings].sort() });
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
    const workshop = new Workshop(this.shared, slices[0]);
    const project: Project = {
      world,
      sheets: slices.flatMap(({ sheet }) => {
        const files = this.records.get(sheet.name)?.files.map(({ path, meta }) => ({ path, meta }));
        return files ? [{ sheet, files }] : [];
      }),
      reframe: (reframing) => reframe(new Drawing(workshop, workshop.stack.projection), reframing),
    };
    const outputs = new Set([config, ...config.chapters].flatMap((settings) => plugins.stackOf(settings).outputs));
    const files: OutputFile[][] = [];
    for (const output of outputs) {
      files.push(
        await output.call(
          'emitProject',
          undefined,
          (plugin) => plugin.emitProject?.(project, workshop.planetContext(output)),
          (result) => checkFiles(result, ''),
        ),
      );
    }
    return {
      files: await stageFiles(files.flat(), '', this.staging, this.shared.darkroom),
      warnings: [...workshop.warnings].sort(),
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
      tilesPainted: this.shared.darkroom.tilesPainted,
    };
    keepSummary(options, location, inputs, this.ledger, result);
    if (sheets.some(({ status }) => status === 'built')) pruneCache(config.cache);
    const notes = kept.map((path) => `${path} is no longer built, but it has been edited, so it was not removed.`);
    return { ...result, warnings: [...result.warnings, ...notes] };
  }
}

/** The cache must be locked. */
export async function runBuild(setup: RunSetup): Promise<BuildResult> {
  const { options, inputs, warm, signal } = setup;
  if (options.force) for (const shelf of ['bands', 'tiles', 'memos', 'records'] as const) inputs.store.remove(shelf);
  const project = await unlessAborted(openProject(options, inputs, warm), signal);
  options.onProgress?.({ stage: 'load', done: 1, total: 1 });
  return new Run(setup, project).build();
}
