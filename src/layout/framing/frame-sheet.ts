import type { Vec3 } from '../../api/geometry.js';

import type { Shape } from '../../api/shapes.js';
import { advance } from '../../geometry/sphere.js';
import { angleBetween } from '../../geometry/vector.js';
import type { PluginInstance } from '../../project/hooks/plugin-instance.js';
import { framesSheet } from '../bounds.js';
import type { FramedSheet, ProjectedSheet } from '../projected-sheet.js';
import { type Cap, capAround, mainGroup, SPOT_SIZE } from './main-group.js';
import { positionsOf, type Subject, subjectsOf } from './subjects.js';
import { reachesFarSide, wholePlanet } from './whole-planet.js';

/** A lone spot is shown with the ground this many radians around it: 2.5 km on a stock planet, and at least 600 m. */
const SURROUNDINGS = 1 / 24;
const LEAST_SURROUNDINGS = 600;
/** A way within this many radians, such as a landing, counts as a lone spot. On a stock planet that is 50 m. */
const SHORTEST_WAY = SPOT_SIZE / 4;
/** Pixels kept free around the main group, for its names and for arrows at the edge. */
const MARGIN = 36;

/** The framing shapes that lie within a cap. Those of the user's own plugins always count, unless they are landmarks. */
async function shapesWithin(projected: ProjectedSheet, cap: Cap): Promise<Shape[]> {
  const { terrain, plugins } = projected.recorder;
  const isInside = (position: Vec3): boolean =>
    angleBetween(cap.centre, terrain.direction(position)) <= cap.radius + SPOT_SIZE;
  return (await projected.shapes()).flatMap((shapes, layer) =>
    shapes.filter(
      (shape) =>
        framesSheet(shape) &&
        (!(plugins.layers[layer].isBuiltIn || shape.landmark) || positionsOf(shape).every(isInside)),
    ),
  );
}

/** Shapes that are never drawn, and make the crop leave room around a group. */
function roomAround({ recorder: { terrain } }: ProjectedSheet, group: Subject[], cap: Cap, margin: number): Shape[] {
  const directions = group.map(({ position }) => position);
  if (cap.radius < (group.some(({ isTravelled }) => isTravelled) ? SHORTEST_WAY : SPOT_SIZE)) {
    const angle = Math.min(0.5, Math.max(SURROUNDINGS, LEAST_SURROUNDINGS / terrain.planet.datum));
    directions.push(...[0, 90, 180, 270].map((bearing) => advance(cap.centre, bearing, angle)));
  }
  return directions.map((direction) => ({ type: 'circle', at: terrain.position(direction), radius: margin }));
}

/**
 * Chooses what a sheet shows. It centres the projection on the sheet's subjects and calls the crop. If the crop allows
 * it, a few far subjects are then left out, or the whole planet is shown instead.
 */
export async function frameSheet(first: ProjectedSheet, cropper: PluginInstance): Promise<FramedSheet> {
  const { recorder } = first;
  const shapes = (await first.shapes()).flat();
  const subjects = subjectsOf(recorder, shapes);
  let projected = subjects.length ? first.centredOn(capAround(subjects).centre) : first;
  let crop = await projected.crop(cropper);

  if (crop.mainGroup && subjects.length) {
    const group = mainGroup(subjects, recorder.terrain.planet.datum);
    const cap = capAround(group);
    projected = projected.centredOn(cap.centre);
    const room = roomAround(projected, group, cap, crop.noHoles || group.length < subjects.length ? MARGIN : 0);
    crop = await projected.crop(cropper, [...(await shapesWithin(projected, cap)), ...room]);
  }

  if (!crop.noHoles || !reachesFarSide(projected, crop)) return { projected, crop };
  const shown = shapes.filter((shape) => shape.landmark || framesSheet(shape)).flatMap(positionsOf);
  return wholePlanet(
    projected,
    crop,
    shown.map((position) => recorder.terrain.direction(position)),
  );
}
