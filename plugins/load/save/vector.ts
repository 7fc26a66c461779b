import type { Vec3 } from 'semap/plugin';
import type { XmlElement } from '../xml/element.js';
import { keep, type Outline } from '../xml/outline.js';
import { toNumber } from '../xml/values.js';

const AXES = ['X', 'Y', 'Z'];

export const keepVector = (name: string): Outline => keep(name, AXES);

/** The game writes a vector as elements `X`, `Y` and `Z`, or as attributes `x`, `y` and `z`. A missing one is NaN. */
export function vectorOf(element: XmlElement | undefined): Vec3 {
  const [x, y, z] = AXES.map((axis) => toNumber(element?.field(axis) ?? element?.field(axis.toLowerCase())));
  return [x, y, z];
}

export const PLACEMENT = keep('PositionAndOrientation', ['Position', 'Forward', 'Up', 'Orientation'].map(keepVector));

/** One of the vectors of an entity that was read with `PLACEMENT`. */
export const placementOf = (entity: XmlElement, name = 'Position'): Vec3 =>
  vectorOf(entity.child(PLACEMENT.name)?.child(name));
