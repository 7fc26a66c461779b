import type { SheetContext } from '../api/context.js';
import type { Rect } from '../api/geometry.js';
import type { Crop } from '../api/projection.js';
import type { Shape } from '../api/shapes.js';
import type { Hosted } from '../engine/hosted.js';
import { SemapError } from '../errors.js';
import { imageSource } from '../text/image-source.js';
import { Lens } from '../tiles/lens.js';
import { boundsOf, framesSheet } from './bounds.js';
import { checkShapes } from './check-shapes.js';
import { type LineCache, Plotter } from './plotter.js';
import { type StartedProjection, startProjection } from './start-projection.js';
import type { Workshop } from './workshop.js';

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

/** A sheet under one projection, before it is cropped. */
export class Drawing {
  readonly started: StartedProjection;
  private readonly lens: Lens;
  private readonly lines = new Map<number, LineCache>();
  private drawn?: Promise<(readonly Shape[])[]>;

  constructor(
    readonly workshop: Workshop,
    projection: Hosted,
  ) {
    const { sheet, shared } = workshop;
    this.started = startProjection(projection, sheet.name, shared.terrain.planet.faceSize, () => workshop.focus());
    this.lens = new Lens(this.started.projection, 1);
  }

  context(hosted: Hosted): SheetContext {
    const { terrain } = this.workshop.shared;
    return {
      ...this.workshop.planetContext(hosted),
      toMap: (position) => this.lens.forward(terrain.direction(position)),
      toWorld: ({ x, y }) => {
        const direction = this.lens.inverse(x, y);
        return direction && terrain.position(direction);
      },
    };
  }

  plotter(lens: Lens, window: Rect): Plotter {
    const { workshop } = this;
    const lines = this.lines.get(lens.zoom) ?? new WeakMap();
    this.lines.set(lens.zoom, lines);
    const images = new Map<string, string>();
    const source = (src: string): string => {
      if (!images.has(src)) images.set(src, imageSource(workshop.planetContext(), src));
      return images.get(src) as string;
    };
    return new Plotter({
      terrain: workshop.shared.terrain,
      lens,
      window,
      scale: workshop.context.config.scale,
      lines,
      imageSource: source,
    });
  }

  /** What each layer's `draw` hook gives. */
  shapes(): Promise<(readonly Shape[])[]> {
    this.drawn ??= this.draw();
    return this.drawn;
  }

  async crop(): Promise<Crop> {
    const { workshop, lens } = this;
    const { sheet, stack } = workshop;
    const framing = (await this.shapes()).flat().filter(framesSheet);
    const lettering = await workshop.lettering(framing);
    // A lone route point draws nothing, but still says where the map is.
    const shapes = (): Shape[] =>
      framing.length ? framing : sheet.markers.map(({ position }) => ({ type: 'circle', at: position, radius: 1 }));
    const bounds = boundsOf(
      shapes,
      this.plotter(lens, lens.whole),
      workshop.context.config.scale,
      (label, at) => lettering?.extent(label, at) as Rect,
    );
    return stack.crop.call(
      'crop',
      sheet.name,
      (plugin) => plugin.crop?.({ sheet, map: lens.whole, bounds }, this.context(stack.crop)),
      checkCrop,
    );
  }

  /** `shapes` for another view of the sheet. */
  async draw(sheet = this.workshop.sheet): Promise<(readonly Shape[])[]> {
    const { stack } = this.workshop;
    const drawn: (readonly Shape[])[] = [];
    for (const layer of stack.layers) {
      drawn.push(
        await layer.call(
          'draw',
          sheet.name,
          (plugin) => plugin.draw?.(sheet, this.context(layer)),
          (result) => checkShapes(result, layer.isBuiltIn),
        ),
      );
    }
    return drawn;
  }
}
