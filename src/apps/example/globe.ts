// This repeats a little of src/geometry on purpose: tests write worlds with it, and so check that code against other code.
import type { Coordinates, Face, Vec3 } from '../../api/geometry.js';

const DEGREE = Math.PI / 180;

/** A planet's place and size. Radii are metres from the centre. */
export interface Globe {
  generator: string;
  centre: Vec3;
  radius: number;
  minRadius: number;
  maxRadius: number;
}

/** For each face: its outward axis, the axis along a row of its image, and the axis down the rows. */
// biome-ignore format: a table
export const FACE_AXES: Record<Face, readonly [out: Vec3, along: Vec3, down: Vec3]> = {
  left: [[1, 0, 0], [0, 0, -1], [0, -1, 0]],
  right: [[-1, 0, 0], [0, 0, 1], [0, -1, 0]],
  up: [[0, 1, 0], [-1, 0, 0], [0, 0, -1]],
  down: [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
  back: [[0, 0, 1], [1, 0, 0], [0, -1, 0]],
  front: [[0, 0, -1], [-1, 0, 0], [0, -1, 0]],
};

export function normalise(x: number, y: number, z: number): Vec3 {
  const length = Math.sqrt(x * x + y * y + z * z);
  return [x / length, y / length, z / length];
}

/** `a` and `b` run from -1 to 1 across the face. */
export function faceDirection(axes: (typeof FACE_AXES)[Face], a: number, b: number): Vec3 {
  // This runs millions of times, and destructuring would cost more than the arithmetic.
  const out = axes[0];
  const along = axes[1];
  const down = axes[2];
  return normalise(
    out[0] + a * along[0] + b * down[0],
    out[1] + a * along[1] + b * down[1],
    out[2] + a * along[2] + b * down[2],
  );
}

export function directionAt(latitude: number, longitude: number): Vec3 {
  const ring = Math.cos(latitude * DEGREE);
  return [-ring * Math.sin(longitude * DEGREE), -Math.sin(latitude * DEGREE), ring * Math.cos(longitude * DEGREE)];
}

export const coordinatesOf = ([x, y, z]: Vec3): Coordinates => ({
  latitude: Math.atan2(-y, Math.hypot(x, z)) / DEGREE,
  longitude: Math.atan2(-x, z) / DEGREE,
});

/** The world position that lies `height` metres above the nominal radius. */
export function positionOn({ centre, radius }: Globe, [x, y, z]: Vec3, height: number): Vec3 {
  const distance = radius + height;
  return [centre[0] + x * distance, centre[1] + y * distance, centre[2] + z * distance];
}
