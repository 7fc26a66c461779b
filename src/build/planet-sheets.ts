import { setImmediate as pause } from 'node:timers/promises';
import type { OutputFile, Project } from '../api/output.js';
import type { PlanetMap } from '../api/video.js';
import { CroppedSheet, reframe } from '../layout/cropped-sheet.js';
import { frameSheet } from '../layout/framing/frame-sheet.js';
import { ProjectedSheet } from '../layout/projected-sheet.js';
import { type BuildScope, PlanetSheetRecorder } from '../layout/sheet-recorder.js';
import type { JobScheduler } from '../render/job-scheduler.js';
import { sheetMap } from '../render/sheet-map.js';
import type { MappedPlanet } from '../world/load-world.js';
import { sheetFolder, sheetId } from '../world/sheet-names.js';
import type { Slice } from '../world/sheets.js';
import { checkFiles } from './emit.js';
import { pluginFacts } from './sheet-record.js';
import type { SheetTask } from './sheet-writer.js';

/** Takes the sheets of one planet from their slices of the world to the files that the outputs give. */
export class PlanetSheets {
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly scope: BuildScope,
    readonly planet: MappedPlanet,
    readonly scheduler: JobScheduler,
  ) {}

  task(slice: Slice): SheetTask & { recorder: PlanetSheetRecorder } {
    const { sheet } = slice;
    const recorder = this.recorderFor(slice);
    const byName = this.scope.plugins.all.filter((instance) => !instance.isBuiltIn && instance.has('project', 'parse'));
    return {
      name: sheetId(sheet),
      title: sheet.title,
      stats: sheet.stats,
      given: { 'the kind of sheet': sheet.kind, ...this.planet.facts, ...pluginFacts(recorder.plugins, byName) },
      recorder,
      scheduler: this.scheduler,
      files: () => this.sheetFiles(recorder),
    };
  }

  /** Runs the `emitProject` hooks, with this planet as the one whose terrain they can read. */
  async projectFiles(
    rest: Pick<Project, 'sheets' | 'system' | 'systemFiles'>,
  ): Promise<{ files: OutputFile[]; warnings: string[] }> {
    const { config, plugins } = this.scope;
    const recorder = this.recorderFor(this.planet.slices[0]);
    const project: Project = {
      ...rest,
      world: this.planet.world,
      reframe: async (reframing) =>
        sheetMap(await reframe(new ProjectedSheet(recorder, recorder.plugins.projection), reframing), this.scheduler),
    };
    const outputs = new Set([config, ...config.chapters].flatMap((settings) => plugins.forSheet(settings).outputs));
    const files: OutputFile[][] = [];
    for (const output of outputs) {
      files.push(
        await output.call(
          'emitProject',
          undefined,
          (plugin) => plugin.emitProject?.(project, recorder.planetContext(output)),
          (result) => checkFiles(result, '', output),
        ),
      );
    }
    return { files: files.flat(), warnings: [...recorder.warnings].sort() };
  }

  /** A sheet's map with no crop, for a clip that belongs to another planet's sheet. */
  async wholeMap(recorder: PlanetSheetRecorder): Promise<PlanetMap> {
    const cropped = await reframe(new ProjectedSheet(recorder, recorder.plugins.projection));
    return { map: sheetMap(cropped, this.scheduler), planet: this.planet.terrain.planet };
  }

  private recorderFor(slice: Slice): PlanetSheetRecorder {
    return new PlanetSheetRecorder(this.scope, slice, this.planet.terrain, this.scheduler);
  }

  private async sheetFiles(recorder: PlanetSheetRecorder): Promise<OutputFile[]> {
    const first = new ProjectedSheet(recorder, recorder.plugins.projection);
    const { projected, crop } = await this.inTurn(() => frameSheet(first, recorder.plugins.crop));
    const map = sheetMap(new CroppedSheet(projected, crop), this.scheduler);
    const files: OutputFile[][] = [];
    for (const output of recorder.plugins.outputs) {
      files.push(
        await output.call(
          'emit',
          recorder.id,
          (plugin) => plugin.emit?.(map, projected.context(output)),
          (result) => checkFiles(result, sheetFolder(recorder.sheet), output),
        ),
      );
    }
    return files.flat();
  }

  /** Lets one sheet draw at a time, with a pause after each in which its tiles are sent to the workers. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.then(() => pause());
    this.turn.catch(() => {});
    return result;
  }
}
