import type { SystemMarker, Vec3 } from 'semap/plugin';

export const distance = (a: Vec3, b: Vec3): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

export const alongLine = (from: Vec3, to: Vec3, share: number): Vec3 => [
  from[0] + (to[0] - from[0]) * share,
  from[1] + (to[1] - from[1]) * share,
  from[2] + (to[2] - from[2]) * share,
];

/** The straight way between two markers, lengthened by the small bends that a track leaves out. */
export const travelledMetres = (from: SystemMarker, to: SystemMarker): number =>
  distance(from.position, to.position) * (to.track?.winding ?? 1);
