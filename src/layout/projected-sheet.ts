import type { SheetContext } from '../api/context.js';
import { SemapError } from '../api/errors.js';
import type { Rect, Vec3 } from '../api/geometry.js';
import type { Crop } from '../api/projection.js';
import type { Shape } from '../api/shapes.js';
import { unit } from '../geometry/vector.js';
import { ZoomedProjection } from '../geometry/zoomed-projection.js';
import { checkShapes } from '../project/hooks/check-shapes.js';
import type { PluginInstance } from '../project/hooks/plugin-instance.js';
import { type StartedProjection, startProjection } from '../project/hooks/start-projection.js';
import { boundsOf, framesSheet } from './bounds.js';
import { type LineCache, Plotter } from './plotter.js';
import type { PlanetSheetRecorder } from './sheet-recorder.js';

/** The focus moves in steps of a thousandth of the radius, so that a small edit keeps the terrain that was painted. */
const FOCUS_STEPS = 1000;

const inSteps = (direction: Vec3): Vec3 =>
  unit(direction.map((value) => Math.round(value * FOCUS_STEPS)) as unknown as Vec3);

/** Validates a crop, and rounds its window to whole pixels. */
export function checkCrop(crop: Partial<Crop> | undefined): Crop {
  const { window, zoom = 1, textureSize } = crop ?? {};
  if (
    !window ||
    !Number.isFinite(window.x + window.y + window.width + window.height) ||
    !(window.width >= 1 && window.height >= 1)
  ) {
    throw new SemapError('a window needs x, y, and a width and height of at least 1.');
  }
  if (!(zoom > 0 && zoom <= 4096)) throw new SemapError(`the zoom must be above 0 and at most 4096, not ${zoom}.`);
  if (textureSize !== undefined && !(Number.isInteger(textureSize) && textureSize > 0))
    throw new SemapError('textureSize must be a whole number of pixels.');
  const [x, y, width, height] = [window.x, window.y, window.width, window.height].map((value) => Math.round(value) + 0);
  return { ...crop, zoom, window: { x, y, width, height } };
}

/** A sheet's projection, and the window on it that becomes the picture. */
export interface FramedSheet {
  projected: ProjectedSheet;
  crop: Crop;
}

/** A sheet under one projection, before it is cropped. */
export class ProjectedSheet {
  readonly started: StartedProjection;
  private readonly zoomed: ZoomedProjection;
  private readonly lines = new Map<number, LineCache>();
  private drawn?: Promise<(readonly Shape[])[]>;
  /** Whether a hook has used the projection, so that its shapes may not hold under another. */
  private isProjectionUsed = false;

  /** `focus` is the direction that the projection may centre on. Left out, it is the middle of the route. */
  constructor(
    readonly recorder: PlanetSheetRecorder,
    projection: PluginInstance,
    focus?: Vec3,
  ) {
    const { id, terrain } = recorder;
    this.started = startProjection(projection, id, terrain.planet.faceSize, () => inSteps(focus ?? recorder.focus()));
    this.zoomed = new ZoomedProjection(this.started.projection, 1);
  }

  /** The same sheet with its projection centred on a direction, if it is a projection that centres itself. */
  centredOn(focus: Vec3): ProjectedSheet {
    const { started } = this;
    if (!started.focus || String(started.focus) === String(inSteps(focus))) return this;
    const centred = new ProjectedSheet(this.recorder, started.instance, focus);
    if (!this.isProjectionUsed) centred.drawn = this.drawn;
    return centred;
  }

  context(instance: PluginInstance): SheetContext {
    const { terrain } = this.recorder;
    return {
      ...this.recorder.planetContext(instance),
      toMap: (position) => {
        this.isProjectionUsed = true;
        return this.zoomed.forward(terrain.direction(position));
      },
      toWorld: ({ x, y }) => {
        this.isProjectionUsed = true;
        const direction = this.zoomed.inverse(x, y);
        return direction && terrain.position(direction);
      },
    };
  }

  plotter(zoomed: ZoomedProjection, window: Rect): Plotter {
    const { recorder } = this;
    const lines = this.lines.get(zoomed.zoom) ?? new WeakMap();
    this.lines.set(zoomed.zoom, lines);
    return new Plotter({
      terrain: recorder.terrain,
      zoomed,
      window,
      scale: recorder.context.config.scale,
      lines,
      context: recorder.context,
    });
  }

  /** What each layer's `draw` hook gives. */
  shapes(): Promise<(readonly Shape[])[]> {
    this.drawn ??= this.draw();
    return this.drawn;
  }

  /** Calls a crop plugin. It makes room for `chosen`, or else for all the shapes that frame the sheet. */
  async crop(instance = this.recorder.plugins.crop, chosen?: readonly Shape[]): Promise<Crop> {
    const { recorder, zoomed } = this;
    const { sheet } = recorder;
    const framing = chosen ?? (await this.shapes()).flat().filter(framesSheet);
    const textLayout = await recorder.textLayout(framing);
    // A lone route point draws nothing, but still says where the map is.
    const shapes = (): readonly Shape[] =>
      framing.length ? framing : sheet.markers.map(({ position }) => ({ type: 'circle', at: position, radius: 1 }));
    const bounds = boundsOf(
      shapes,
      this.plotter(zoomed, zoomed.whole),
      recorder.context.config.scale,
      (label, at) => textLayout?.extent(label, at) as Rect,
    );
    return instance.call(
      'crop',
      recorder.id,
      (plugin) => plugin.crop?.({ sheet, map: zoomed.whole, bounds }, this.context(instance)),
      checkCrop,
    );
  }

  /** Runs the layers' `draw` hooks. `sheet` may be a copy of the sheet with some things left out. */
  async draw(sheet = this.recorder.sheet): Promise<(readonly Shape[])[]> {
    const { plugins } = this.recorder;
    const drawn: (readonly Shape[])[] = [];
    for (const layer of plugins.layers) {
      drawn.push(
        await layer.call(
          'draw',
          this.recorder.id,
          (plugin) => plugin.draw?.(sheet, this.context(layer)),
          (result) => checkShapes(result, layer.isBuiltIn),
        ),
      );
    }
    return drawn;
  }
}
