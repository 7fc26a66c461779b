import type { Rect } from '../api/geometry.js';
import type { Frame, Reframing, ShapeOptions, SheetMap, View } from '../api/output.js';
import type { Crop } from '../api/projection.js';
import type { Mark, PathMark, Scene } from '../api/scene.js';
import type { PanelShape, Shape } from '../api/shapes.js';
import { tileRect, tilesUnder } from '../geometry/tile-grid.js';
import { ZoomedProjection } from '../geometry/zoomed-projection.js';
import { checkShapes } from '../project/hooks/check-shapes.js';
import type { PluginInstance } from '../project/hooks/plugin-instance.js';
import { TerrainView } from '../terrain/terrain-view.js';
import { frameSheet } from './framing/frame-sheet.js';
import type { InsetRenderer } from './insets/plan-inset.js';
import type { Plotter } from './plotter.js';
import { checkCrop, ProjectedSheet } from './projected-sheet.js';
import { isFrameSpace, type MarkListener, SceneBuilder } from './scene-builder.js';

/** Renders a cropped sheet as the bytes of a PNG file. */
export type PngEncoder = (sheet: CroppedSheet) => Promise<Uint8Array>;

/** Joins the plain lines that have the same pen into one mark. */
function joinedByPen(marks: readonly Mark[]): Mark[] {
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

/** A projected sheet, cut to its window. It gives shapes and marks, and does the work when they are first asked for. */
export class CroppedSheet {
  readonly view: View;
  private readonly zoomed: ZoomedProjection;
  private readonly plotter: Plotter;
  private builtScene?: Promise<Scene>;

  constructor(
    readonly projected: ProjectedSheet,
    readonly crop: Crop,
    private readonly furnished = true,
    private readonly unpainted: readonly string[] = [],
    private readonly caption?: PanelShape,
  ) {
    const { window, zoom = 1 } = crop;
    const zoomed = new ZoomedProjection(projected.started.projection, zoom);
    this.zoomed = zoomed;
    this.plotter = projected.plotter(zoomed, window);
    this.view = {
      width: window.width,
      height: window.height,
      zoom,
      window,
      panes: zoomed.panes.map(({ pane, rect }) => ({
        ...rect,
        name: pane.name,
        x: rect.x - window.x,
        y: rect.y - window.y,
      })),
      toImage: (position) => this.plotter.onImage(position),
      toWorld: ({ x, y }) => {
        const direction = zoomed.inverse(window.x + x, window.y + y);
        return direction && projected.recorder.terrain.position(direction);
      },
    };
  }

  async shapes({ without = [], decorated = false }: ShapeOptions = {}): ReturnType<SheetMap['shapes']> {
    const { projected } = this;
    const { recorder } = projected;
    const sheet = new Proxy(recorder.sheet, {
      get: (whole, key) => (without.some((left) => left === key) ? [] : Reflect.get(whole, key)),
    });
    const drawn = await (without.length ? projected.draw(sheet) : projected.shapes());
    const frame = { ...this.view, sheet, furnished: false, legend: [] };
    const layers = [];
    for (const [i, layer] of recorder.plugins.layers.entries()) {
      const shapes = decorated ? [...drawn[i], ...(await this.decorate(layer, frame))] : drawn[i];
      layers.push({ layer: layer.plugin.name, shapes });
    }
    return layers;
  }

  async painted(area: Rect): ReturnType<SheetMap['painted']> {
    const shapesOf = await this.terrain((layer) => layer.has('paint')).paintedShapes(this.onMap(area));
    return this.projected.recorder.plugins.layers.map((layer) => ({
      layer: layer.plugin.name,
      shapes: shapesOf(layer),
    }));
  }

  /** Everything that lies over the terrain. Insets are pictures, so there are none without `encode`. */
  scene(encode?: PngEncoder): Promise<Scene> {
    this.builtScene ??= this.buildScene(encode);
    return this.builtScene;
  }

  async traces(): Promise<Scene['layers']> {
    const terrain = this.terrain((layer) => layer.has('trace'));
    const { window } = this.view;
    const marks = terrain.layers.map((): Mark[] => []);
    // A row of tiles at a time, because shapes take many times the memory of their marks.
    for (const row of tilesUnder(window).rows) {
      const traced = await terrain.trace({ ...tileRect(0, row), x: window.x, width: window.width });
      for (const [i, shapes] of traced.entries())
        for (const shape of shapes) marks[i].push(...this.plotter.marks(shape));
    }
    return terrain.layers.map(({ plugin }, i) => ({ name: plugin.name, marks: joinedByPen(marks[i]) }));
  }

  async marks(shape: Shape): Promise<Mark[]> {
    if (shape.type !== 'label') return this.plotter.marks(shape);
    const at = this.plotter.onImage(shape.at);
    return (at && (await this.projected.recorder.textLayout([shape]))?.alone(shape, at)) ?? [];
  }

  /** Turns an area of the image into whole pixels of the enlarged map. */
  onMap(area: Rect): Rect {
    const { window } = this.view;
    const whole = checkCrop({ window: area }).window;
    return { ...whole, x: window.x + whole.x, y: window.y + whole.y };
  }

  /** The terrain that is painted by the layers that pass the test. */
  terrain(uses: (layer: PluginInstance) => boolean): TerrainView {
    const { recorder, started } = this.projected;
    const { tiles, terrain, id, plugins, context } = recorder;
    return new TerrainView(
      {
        tiles,
        planetKey: terrain.spec.key,
        projection: started,
        zoomed: this.zoomed,
        sheet: id,
        warn: context.warn,
      },
      plugins.layers.filter((layer) => uses(layer) && !this.unpainted.includes(layer.plugin.name)),
    );
  }

  private decorate(layer: PluginInstance, frame: Frame): Promise<readonly Shape[]> {
    return layer.call(
      'decorate',
      this.projected.recorder.id,
      (plugin) => plugin.decorate?.(frame, this.projected.context(layer)),
      (result) => checkShapes(result, layer.isBuiltIn),
    );
  }

  private async buildScene(encode?: PngEncoder): Promise<Scene> {
    const terrain = this.terrain((layer) => layer.has('paint'));
    const [paintedBy] = await Promise.all([terrain.paintedShapes(this.view.window), this.projected.shapes()]);
    const builder = await this.collect(this.projected.recorder.plugins.layers.map(paintedBy));
    if (this.caption) builder.addCaption(this.caption);
    if (!this.crop.mainGroup && !this.crop.insets) return builder.finish();
    const { showFarAndCrowded } = await import('./framing/far-and-crowded.js');
    const moved = await showFarAndCrowded(this, builder, encode && insetRenderer(encode));
    return { ...(await builder.finish()), ...(moved.length > 0 && { moved }) };
  }

  /** The scene, given the shapes that each layer's `paint` hook returned. It has no arrows or insets, and paints no terrain. */
  async sceneWith(painted: readonly (readonly Shape[])[], onMarks?: MarkListener): Promise<Scene> {
    return (await this.collect(painted, onMarks)).finish();
  }

  /** Gathers the shapes of every layer's `paint`, `draw` and `decorate` hooks. */
  private async collect(painted: readonly (readonly Shape[])[], onMarks?: MarkListener): Promise<SceneBuilder> {
    const { projected, furnished, view } = this;
    const { recorder } = projected;
    const { sheet, plugins } = recorder;
    const drawn = await projected.shapes();
    const builder = new SceneBuilder(recorder, this.plotter, view.window, furnished, plugins.layers, onMarks);
    plugins.layers.forEach((_, index) => {
      for (const shape of [...painted[index], ...drawn[index]])
        if (furnished || !isFrameSpace(shape)) builder.add(index, shape);
    });
    for (const [index, layer] of plugins.layers.entries()) {
      const frame = { ...view, sheet, furnished, legend: builder.legend };
      for (const shape of await this.decorate(layer, frame)) builder.add(index, shape);
    }
    return builder;
  }
}

function insetRenderer(encode: PngEncoder): InsetRenderer {
  return async ({ projected, crop, caption }) => {
    const inset = new CroppedSheet(projected, crop, false, [], caption);
    return { png: await encode(inset), labels: (await inset.scene()).labels, view: inset.view };
  };
}

/** The same sheet under another projection or crop, without panels. */
export async function reframe(
  projected: ProjectedSheet,
  { projection, zoom = 1, window, unpainted, crop: chosen }: Reframing = {},
  name?: string,
): Promise<CroppedSheet> {
  const { recorder, started } = projected;
  const instance = projection && (await recorder.pluginByName('projection', projection.name, projection.options));
  const other = !instance || instance === started.instance ? projected : new ProjectedSheet(recorder, instance);
  if (chosen) {
    const framed = await frameSheet(other, await recorder.pluginByName('crop', chosen.name, chosen.options));
    return new CroppedSheet(framed.projected, framed.crop, true, unpainted);
  }
  const crop = checkCrop({ name, zoom, window: window ?? new ZoomedProjection(other.started.projection, zoom).whole });
  return new CroppedSheet(other, crop, false, unpainted);
}
