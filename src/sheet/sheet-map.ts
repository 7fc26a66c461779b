import type { Rect } from '../api/geometry.js';
import type { Frame, Picture, PictureOptions, Reframing, ShapeOptions, SheetMap, View } from '../api/output.js';
import type { Crop, Texture } from '../api/projection.js';
import type { Mark, PathMark, Scene } from '../api/scene.js';
import type { Shape } from '../api/shapes.js';
import type { Hosted } from '../engine/hosted.js';
import { splitIntoCells } from '../render/cells.js';
import { checkSize, LazyPicture, pictureSpec } from '../render/picture.js';
import { Lens } from '../tiles/lens.js';
import type { Cell } from '../workers/jobs.js';
import { checkShapes } from './check-shapes.js';
import { checkCrop, Drawing } from './drawing.js';
import type { Plotter } from './plotter.js';
import { isFrameSpace, SceneBuilder } from './scene-builder.js';
import { TerrainView } from './terrain-view.js';

let mapsMade = 0;

function texturesOf({ window, textureSize: size }: Crop): Texture[] {
  if (!size) return [];
  const columns = Math.ceil(window.width / size);
  return Array.from({ length: columns * Math.ceil(window.height / size) }, (_, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    return { column: column + 1, row: row + 1, x: column * size, y: row * size, width: size, height: size };
  });
}

/** Plain lines in one pen become one mark. */
function gathered(marks: readonly Mark[]): Mark[] {
  const byPen = new Map<string, PathMark>();
  return marks.flatMap((mark): Mark[] => {
    if (mark.type !== 'path' || mark.fill || mark.closed) return [mark];
    const pen = JSON.stringify({ ...mark, lines: undefined });
    const first = byPen.get(pen);
    if (first) first.lines.push(...mark.lines);
    else byPen.set(pen, mark);
    return first ? [] : [mark];
  });
}

/** A drawing, cropped. All that costs time is done when an output first asks for it. */
class CroppedMap {
  readonly view: View;
  private readonly id = mapsMade++;
  private readonly lens: Lens;
  private readonly plotter: Plotter;
  private scenery?: Promise<Scene>;
  private cells?: Promise<Cell[]>;

  constructor(
    private readonly drawing: Drawing,
    crop: Crop,
    private readonly furnished: boolean,
  ) {
    const { window, zoom = 1 } = crop;
    const lens = new Lens(drawing.started.projection, zoom);
    this.lens = lens;
    this.plotter = drawing.plotter(lens, window);
    this.view = {
      width: window.width,
      height: window.height,
      zoom,
      window,
      panes: lens.panes.map(({ pane, rect }) => ({
        ...rect,
        name: pane.name,
        x: rect.x - window.x,
        y: rect.y - window.y,
      })),
      toImage: (position) => this.plotter.onImage(position),
      toWorld: ({ x, y }) => {
        const direction = lens.inverse(window.x + x, window.y + y);
        return direction && drawing.workshop.shared.terrain.position(direction);
      },
    };
  }

  async shapes({ without = [], decorated = false }: ShapeOptions = {}): ReturnType<SheetMap['shapes']> {
    const { drawing } = this;
    const { workshop } = drawing;
    const sheet = new Proxy(workshop.sheet, {
      get: (whole, key) => (without.some((left) => left === key) ? [] : Reflect.get(whole, key)),
    });
    const drawn = await (without.length ? drawing.draw(sheet) : drawing.shapes());
    const frame = { ...this.view, sheet, furnished: false, legend: [] };
    const layers = [];
    for (const [i, layer] of workshop.stack.layers.entries()) {
      const shapes = decorated ? [...drawn[i], ...(await this.decorate(layer, frame))] : drawn[i];
      layers.push({ layer: layer.plugin.name, shapes });
    }
    return layers;
  }

  async painted(area: Rect): ReturnType<SheetMap['painted']> {
    const { window } = this.view;
    const part = checkCrop({ window: area }).window;
    const terrain = this.terrain((layer) => layer.has('paint'));
    const notes = await terrain.notes({ ...part, x: window.x + part.x, y: window.y + part.y });
    return this.drawing.workshop.stack.layers.map((layer) => ({
      layer: layer.plugin.name,
      shapes: notes.flatMap(({ shapes }) => shapes[terrain.layers.indexOf(layer)] ?? []),
    }));
  }

  scene(): Promise<Scene> {
    this.scenery ??= this.buildScene();
    return this.scenery;
  }

  async traces(): Promise<Scene['layers']> {
    const terrain = this.terrain((layer) => layer.has('trace'));
    const traced = await terrain.trace(this.view.window);
    return terrain.layers.map(({ plugin }, i) => ({
      name: plugin.name,
      marks: gathered(traced[i].flatMap((shape) => this.plotter.marks(shape))),
    }));
  }

  async marks(shape: Shape): Promise<Mark[]> {
    if (shape.type !== 'label') return this.plotter.marks(shape);
    const at = this.plotter.onImage(shape.at);
    return (at && (await this.drawing.workshop.lettering([shape]))?.alone(shape, at)) ?? [];
  }

  picture({ area: wanted, content = 'all', format: given, untraced = false }: PictureOptions = {}): Picture {
    const { workshop } = this.drawing;
    const { window } = this.view;
    const part = checkCrop({ window: wanted ?? { ...window, x: 0, y: 0 } }).window;
    const area: Rect = { ...part, x: window.x + part.x, y: window.y + part.y };
    const chosen = given ?? workshop.context.config.format;
    // JPEG has no transparency.
    const format = chosen === 'jpeg' && content === 'overlay' ? 'png' : chosen;
    const sheet = workshop.sheet.name;
    checkSize(sheet, area, format);
    return new LazyPicture(workshop.shared.darkroom, format, async () => {
      const terrain = this.terrain(
        (layer) => content !== 'overlay' && layer.has('paint') && !(untraced && layer.has('trace')),
      );
      if (content !== 'terrain')
        this.cells ??= this.scene().then(({ layers }) =>
          splitIntoCells(
            layers.flatMap(({ marks }) => marks),
            window,
          ),
        );
      const [opaque, cells = []] = await Promise.all([terrain.isOpaque(area), content === 'terrain' ? [] : this.cells]);
      const composite = { sheet, terrain: terrain.layers.length ? terrain.style : undefined, origin: window, cells };
      return pictureSpec(`${this.id} ${content} ${untraced}`, composite, area, !opaque, format);
    });
  }

  private terrain(uses: (layer: Hosted) => boolean): TerrainView {
    return new TerrainView(this.drawing, this.lens, this.drawing.workshop.stack.layers.filter(uses));
  }

  private decorate(layer: Hosted, frame: Frame): Promise<readonly Shape[]> {
    return layer.call(
      'decorate',
      frame.sheet.name,
      (plugin) => plugin.decorate?.(frame, this.drawing.context(layer)),
      (result) => checkShapes(result, layer.isBuiltIn),
    );
  }

  private async buildScene(): Promise<Scene> {
    const { drawing, furnished, view } = this;
    const { workshop } = drawing;
    const { sheet, stack } = workshop;
    checkSize(sheet.name, view.window, 'png');
    const terrain = this.terrain((layer) => layer.has('paint'));
    const [notes, drawn] = await Promise.all([terrain.notes(view.window), drawing.shapes()]);
    const builder = new SceneBuilder(workshop, this.plotter, view.window, furnished);
    stack.layers.forEach((layer, index) => {
      const painted = notes.flatMap(({ shapes }) => shapes[terrain.layers.indexOf(layer)] ?? []);
      for (const shape of [...painted, ...drawn[index]])
        if (furnished || !isFrameSpace(shape)) builder.add(index, shape);
    });
    for (const [index, layer] of stack.layers.entries()) {
      const frame = { ...view, sheet, furnished, legend: builder.legend };
      for (const shape of await this.decorate(layer, frame)) builder.add(index, shape);
    }
    return builder.finish();
  }
}

/** The same sheet under another projection or crop, without panels. */
export async function reframe(
  drawing: Drawing,
  { projection, zoom = 1, window }: Reframing = {},
  name = 'tilemap',
): Promise<SheetMap> {
  const hosted = projection && (await drawing.workshop.pluginByName('projection', projection.name, projection.options));
  const other = !hosted || hosted === drawing.started.hosted ? drawing : new Drawing(drawing.workshop, hosted);
  return sheetMap(
    other,
    checkCrop({ name, zoom, window: window ?? new Lens(other.started.projection, zoom).whole }),
    false,
  );
}

/** What `emit` hooks are given. */
export function sheetMap(drawing: Drawing, crop: Crop, furnished = true): SheetMap {
  const map = new CroppedMap(drawing, crop, furnished);
  const { sheet } = drawing.workshop;
  const name = crop.name ?? 'tilemap';
  return {
    ...map.view,
    sheet,
    name,
    textures: texturesOf(crop),
    shapes: (options) => map.shapes(options),
    painted: (area) => map.painted(area),
    scene: () => map.scene(),
    traces: () => map.traces(),
    marks: (shape) => map.marks(shape),
    text: async (label) => (await drawing.workshop.lettering([label]))?.text(label) ?? '',
    picture: (options) => map.picture(options),
    reframe: (reframing) => reframe(drawing, reframing, name),
  };
}
