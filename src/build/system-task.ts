import type { Config } from '../api/config.js';
import type { OutputFile } from '../api/output.js';
import type { Planet } from '../api/planet.js';
import type { System } from '../api/system.js';
import { type BuildScope, SheetRecorder } from '../layout/sheet-recorder.js';
import { viewSystem } from '../layout/system/system-view.js';
import { contentsOf, drawSystemSheet } from '../layout/system-sheet.js';
import type { JobScheduler } from '../render/job-scheduler.js';
import { systemMap } from '../render/system-map.js';
import { hashJson } from '../storage/cache/hash.js';
import { systemSlice } from '../world/system.js';
import { checkFiles } from './emit.js';
import { pluginFacts } from './sheet-record.js';
import type { SheetTask } from './sheet-writer.js';

const USUAL_SIZE = [1920, 1080];

/** The system sheet is as large as the crop's `size`, where that is a width and a height. */
function sizeOf({ crop: { options } }: Config): readonly number[] {
  const { size } = options;
  return Array.isArray(size) && size.length === 2 && size.every((side) => Number.isInteger(side) && side > 0)
    ? size
    : USUAL_SIZE;
}

/** The task of drawing the system sheet. `grounds` are the mapped planets. */
export function systemTask(scope: BuildScope, system: System, grounds: Planet[], scheduler: JobScheduler): SheetTask {
  const slice = systemSlice(system, scope.config);
  const recorder = new SheetRecorder(scope, slice);
  const { name, title, stats } = slice.sheet;
  const layers = [...scope.plugins.sources, ...recorder.plugins.layers].filter((layer) => layer.has('drawSystem'));
  const outputs = recorder.plugins.outputs.filter((output) => output.has('emitSystem'));

  async function files(): Promise<OutputFile[]> {
    const size = sizeOf(recorder.context.config);
    const planetsAlone = viewSystem(system, grounds, size, { points: [], lines: [] });
    const view = viewSystem(system, grounds, size, await contentsOf(recorder, planetsAlone));
    const map = systemMap(view, await drawSystemSheet(recorder, layers, view), recorder, scheduler);
    const emitted: OutputFile[][] = [];
    for (const output of outputs) {
      emitted.push(
        await output.call(
          'emitSystem',
          name,
          (plugin) => plugin.emitSystem?.(map, recorder.contextFor(output.identity)),
          (result) => checkFiles(result, name),
        ),
      );
    }
    return emitted.flat();
  }

  const given = {
    'the planets': hashJson([system.planets, grounds.map(({ key }) => key)]),
    'what is in space': hashJson({ ...system, planets: undefined }),
    ...pluginFacts({ ...recorder.plugins, layers, outputs }, []),
  };
  return { name, title, stats, given, recorder, scheduler, files };
}
