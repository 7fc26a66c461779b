import type { Picture, PictureOptions, SheetMap } from '../api/output.js';
import type { Crop, Texture } from '../api/projection.js';
import type { Scene } from '../api/scene.js';
import { type CroppedSheet, reframe } from '../layout/cropped-sheet.js';
import { splitIntoCells } from './cells.js';
import { LazyClip } from './clip/lazy-clip.js';
import type { JobScheduler } from './job-scheduler.js';
import type { Cell } from './jobs.js';
import { checkSize, LazyPicture, pictureSpec } from './picture.js';

let mapsMade = 0;
const sheetsOfMaps = new WeakMap<SheetMap, CroppedSheet>();

/** The sheet behind a map that a plugin hands back. Nothing if the value is not such a map. */
export const croppedOf = (map: SheetMap): CroppedSheet | undefined => sheetsOfMaps.get(map);

function texturesOf({ window, textureSize: size }: Crop): Texture[] {
  if (!size) return [];
  const columns = Math.ceil(window.width / size);
  return Array.from({ length: columns * Math.ceil(window.height / size) }, (_, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    return { column: column + 1, row: row + 1, x: column * size, y: row * size, width: size, height: size };
  });
}

/** What `emit` hooks are given: a cropped sheet's shapes and marks, and pictures of them. */
export function sheetMap(cropped: CroppedSheet, scheduler: JobScheduler): SheetMap {
  const { projected, crop, view } = cropped;
  const { recorder } = projected;
  const { sheet } = recorder;
  const { window } = view;
  const id = mapsMade++;
  let cells: Promise<Cell[]> | undefined;

  // Laying out a scene paints all the terrain under it, so its size is checked as a picture's is.
  async function scene(): Promise<Scene> {
    checkSize(sheet.name, window, 'png');
    return cropped.scene((inset) => sheetMap(inset, scheduler).picture({ format: 'png' }).encode());
  }

  function picture({ area: wanted, content = 'all', format: given, untraced = false }: PictureOptions = {}): Picture {
    const area = cropped.onMap(wanted ?? { ...window, x: 0, y: 0 });
    const chosen = given ?? recorder.context.config.format;
    // JPEG has no transparency.
    const format = chosen === 'jpeg' && content === 'overlay' ? 'png' : chosen;
    checkSize(sheet.name, area, format);
    return new LazyPicture(scheduler, format, async () => {
      const terrain = cropped.terrain(
        (layer) => content !== 'overlay' && layer.has('paint') && !(untraced && layer.has('trace')),
      );
      if (content !== 'terrain') {
        cells ??= scene().then(({ layers }) =>
          splitIntoCells(
            layers.flatMap(({ marks }) => marks),
            window,
          ),
        );
      }
      const [opaque, overlay = []] = await Promise.all([terrain.isOpaque(area), content === 'terrain' ? [] : cells]);
      const style = terrain.layers.length ? terrain.style : undefined;
      const composite = { sheet: sheet.name, terrain: style, origin: window, cells: overlay };
      return pictureSpec(`${id} ${content} ${untraced}`, composite, area, !opaque, format);
    });
  }

  const map: SheetMap = {
    ...view,
    sheet,
    name: crop.name ?? 'tilemap',
    textures: texturesOf(crop),
    shapes: (options) => cropped.shapes(options),
    painted: (area) => cropped.painted(area),
    scene,
    traces: () => cropped.traces(),
    marks: (shape) => cropped.marks(shape),
    text: async (label) => (await recorder.textLayout([label]))?.text(label) ?? '',
    picture,
    clip: (options) => new LazyClip(options),
    reframe: async (reframing) => sheetMap(await reframe(projected, reframing, crop.name), scheduler),
  };
  sheetsOfMaps.set(map, cropped);
  return map;
}
