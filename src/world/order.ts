import type { Vec3 } from '../api/geometry.js';
import type { SystemMarker, SystemPlace } from '../api/world.js';
import { comparePartNames } from './marker-name.js';

export const byText = (a = '', b = ''): number => (a < b ? -1 : a > b ? 1 : 0);
export const byPosition = (a: Vec3, b: Vec3): number => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

/** Compares every field, so that the order is the same although the game writes its entries in any order. */
export const byContent = (a: SystemPlace, b: SystemPlace): number =>
  byText(a.name, b.name) ||
  byPosition(a.position, b.position) ||
  byText(a.owner.id, b.owner.id) ||
  byText(a.description, b.description) ||
  byText(a.color, b.color) ||
  byText(a.markup, b.markup);

export const byOwnerAndTime = (a: SystemMarker, b: SystemMarker): number =>
  byText(a.owner.id, b.owner.id) || comparePartNames(a.part, b.part) || a.seconds - b.seconds || byContent(a, b);
