import type { Location } from '../api/figures.js';
import type { Point, Vec3 } from '../api/geometry.js';
import type { Scene } from '../api/scene.js';
import type { Shape } from '../api/shapes.js';
import type { SystemFrame, SystemView } from '../api/system.js';
import { combine } from '../geometry/vector.js';
import { ZoomedProjection } from '../geometry/zoomed-projection.js';
import { checkShapes } from '../project/hooks/check-shapes.js';
import type { PluginInstance } from '../project/hooks/plugin-instance.js';
import { framesSheet } from './bounds.js';
import { isWorld, Plotter } from './plotter.js';
import { SceneBuilder } from './scene-builder.js';
import type { SheetRecorder } from './sheet-recorder.js';
import type { Contents } from './system/system-view.js';

/** A straight line in space is curved on the sheet, so it is drawn in steps of about this many pixels. */
const STEP = 8;

export interface SystemSheet {
  layers: { layer: string; shapes: readonly Shape[] }[];
  scene: Scene;
}

function stepsBetween(from: Vec3, to: Vec3, view: SystemView, depth = 0): Point[] {
  const [start, end] = [view.toImage(from), view.toImage(to)];
  if (depth > 12 || Math.hypot(end.x - start.x, end.y - start.y) <= STEP) return [end];
  const middle = combine(from, 0.5, to, 0.5);
  return [...stepsBetween(from, middle, view, depth + 1), ...stepsBetween(middle, to, view, depth + 1)];
}

/** The same shape, with its world positions turned into pixels. */
function inPixels(shape: Shape, view: SystemView): Shape {
  const convert = (location: Location): Location => (isWorld(location) ? view.toImage(location) : location);
  if (shape.type === 'panel') return shape;
  if ('points' in shape) {
    const points = shape.points.flatMap((point, i, all): Location[] => {
      const previous = all[i - 1];
      return previous && isWorld(previous) && isWorld(point) ? stepsBetween(previous, point, view) : [convert(point)];
    });
    return { ...shape, points };
  }
  const towards = shape.type === 'symbol' && shape.towards ? { towards: convert(shape.towards) } : {};
  return shape.at ? { ...shape, ...towards, at: convert(shape.at) } : shape;
}

function drawLayer(layer: PluginInstance, frame: SystemFrame, recorder: SheetRecorder): Promise<readonly Shape[]> {
  return layer.call(
    'drawSystem',
    recorder.id,
    (plugin) => plugin.drawSystem?.(frame, recorder.contextFor(layer.identity)),
    (result) => checkShapes(result, layer.isBuiltIn),
  );
}

/** Finds what the layers show by letting them draw among the planets alone, so that what they hide takes no room. */
export async function contentsOf(recorder: SheetRecorder, planetsAlone: SystemView): Promise<Contents> {
  const drawn: (readonly Shape[])[] = [];
  for (const layer of recorder.plugins.layers)
    drawn.push(await drawLayer(layer, { ...planetsAlone, legend: [] }, recorder));
  const framing = drawn.flat().filter(framesSheet);
  return {
    points: framing.flatMap((shape) => ('at' in shape && shape.at && isWorld(shape.at) ? [shape.at] : [])),
    lines: framing.flatMap((shape) => ('points' in shape ? [shape.points.filter(isWorld)] : [])),
  };
}

/** Runs the layers' `drawSystem` hooks, and places their shapes and text on the image. */
export async function drawSystemSheet(
  recorder: SheetRecorder,
  layers: PluginInstance[],
  view: SystemView,
): Promise<SystemSheet> {
  const { width, height } = view;
  const window = { x: 0, y: 0, width, height };
  const { context } = recorder;
  // Shapes reach the plotter in pixels, so it has nothing to project.
  const plotter = new Plotter({
    terrain: { direction: (position) => position },
    zoomed: new ZoomedProjection({ width, height, forward: () => undefined, inverse: () => undefined }, 1),
    window,
    scale: context.config.scale,
    lines: new WeakMap(),
    context,
  });
  const builder = new SceneBuilder(recorder, plotter, window, true, layers);
  const drawn: SystemSheet['layers'] = [];
  for (const [index, layer] of layers.entries()) {
    const shapes = await drawLayer(layer, { ...view, legend: builder.legend }, recorder);
    for (const shape of shapes) builder.add(index, inPixels(shape, view));
    drawn.push({ layer: layer.plugin.name, shapes });
  }
  return { layers: drawn, scene: await builder.finish() };
}
