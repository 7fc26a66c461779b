import type { SystemMap } from '../api/output.js';
import type { SystemView } from '../api/system.js';
import type { SheetRecorder } from '../layout/sheet-recorder.js';
import type { SystemSheet } from '../layout/system-sheet.js';
import { splitIntoCells } from './cells.js';
import type { JobScheduler } from './job-scheduler.js';
import { checkSize, LazyPicture, pictureSpec } from './picture.js';

/** What `emitSystem` hooks are given: the system sheet's shapes and marks, and a picture of them. */
export function systemMap(
  view: SystemView,
  { layers, scene }: SystemSheet,
  recorder: SheetRecorder,
  scheduler: JobScheduler,
): SystemMap {
  const { id, sheet, context } = recorder;
  const area = { x: 0, y: 0, width: view.width, height: view.height };
  return {
    ...view,
    sheet,
    name: 'tilemap',
    shapes: async () => layers,
    scene: async () => scene,
    text: async (label) => (await recorder.textLayout([label]))?.text(label) ?? '',
    picture({ format = context.config.format } = {}) {
      checkSize(id, area, format);
      return new LazyPicture(scheduler, format, async () => {
        const cells = splitIntoCells(
          scene.layers.flatMap(({ marks }) => marks),
          area,
        );
        return pictureSpec(id, { sheet: id, terrain: undefined, origin: area, cells }, area, false, format);
      });
    },
  };
}
