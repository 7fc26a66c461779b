import type { Vec3 } from 'semap/plugin';

export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** s·a + t·b */
export const mix = (a: Vec3, s: number, b: Vec3, t: number): Vec3 => [
  a[0] * s + b[0] * t,
  a[1] * s + b[1] * t,
  a[2] * s + b[2] * t,
];

export const cross = ([a, b, c]: Vec3, [x, y, z]: Vec3): Vec3 => [b * z - c * y, c * x - a * z, a * y - b * x];

export const unit = (a: Vec3): Vec3 => mix(a, 1 / (Math.sqrt(dot(a, a)) || 1), a, 0);

/** The part of `a` that lies along the ground at the unit direction `here`, with length 1. Nothing if there is none. */
export function alongGround(a: Vec3, here: Vec3): Vec3 | undefined {
  const level = mix(a, 1, here, -dot(a, here));
  return dot(level, level) > 1e-24 ? unit(level) : undefined;
}
