import type { Vec3 } from '../api/geometry.js';
import type { SystemMarker, SystemPlace } from '../api/world.js';
import { type PartOrder, partOrder } from './marker-name.js';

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

/** The order of a series' parts, from all its markers. Whether P101 follows P10 or P100 depends on the other parts. */
export function partOrderOf(...lists: (readonly SystemMarker[])[]): PartOrder {
  const parts = new Set<string>();
  for (const markers of lists) for (const { part, until } of markers) parts.add(part).add(until?.part ?? part);
  return partOrder(parts);
}

/** Sorts markers in place. Of those at one time, the typed ones come first, and a track's keep the order that they had. */
export function sortByOwnerAndTime(markers: SystemMarker[]): SystemMarker[] {
  const { compare } = partOrderOf(markers);
  return markers.sort(
    (a, b) =>
      (a.owner === b.owner ? 0 : byText(a.owner.id, b.owner.id)) ||
      compare(a.part, b.part) ||
      a.seconds - b.seconds ||
      (a.track || b.track ? Number(!b.track) - Number(!a.track) : byContent(a, b)),
  );
}
