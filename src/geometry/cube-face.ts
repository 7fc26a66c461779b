import type { Face, Vec3 } from '../api/geometry.js';

/** Code that runs for each pixel knows a face by its place in this list. */
export const FACES: readonly Face[] = ['left', 'right', 'up', 'down', 'back', 'front'];

/** A point of the cube. `a` runs along a row of the face's image and `b` down the rows, both from -1 to 1. */
export interface CubePoint {
  face: Face;
  a: number;
  b: number;
}

/** A bias just larger than rounding errors, so that a line along an edge keeps to one of its two faces. */
const FAVOUR = 1 + 1e-9;

/** A point of the cube with its face as a number. Code that runs for each pixel reuses one, to allocate nothing. */
export class FacePoint {
  face = 0;
  a = 0.5;
  b = 0.5;

  /** Moves to where a direction of any length meets the cube. */
  aim(x: number, y: number, z: number): this {
    const ax = Math.abs(x);
    const ay = Math.abs(y);
    const az = Math.abs(z);
    if (ax * FAVOUR >= ay && ax * FAVOUR >= az) {
      this.face = x > 0 ? 0 : 1;
      this.a = -z / x;
      this.b = -y / ax;
    } else if (ay * FAVOUR >= az) {
      this.face = y > 0 ? 2 : 3;
      this.a = -x / y;
      this.b = -z / ay;
    } else {
      this.face = z > 0 ? 4 : 5;
      this.a = x / z;
      this.b = -y / az;
    }
    return this;
  }
}

const scratch = new FacePoint();

/** Where a direction from the planet's centre meets the cube that its maps are drawn on. */
export function toCube(direction: Vec3): CubePoint {
  const { face, a, b } = scratch.aim(direction[0], direction[1], direction[2]);
  return { face: FACES[face], a, b };
}

/** The reverse of `toCube`. The result is not of length 1. Beyond ±1, `a` and `b` continue the face's plane. */
export function fromCube({ face, a, b }: CubePoint): Vec3 {
  switch (face) {
    case 'left':
      return [1, -b, -a];
    case 'right':
      return [-1, -b, a];
    case 'up':
      return [-a, 1, -b];
    case 'down':
      return [a, -1, -b];
    case 'back':
      return [a, -b, 1];
    case 'front':
      return [-a, -b, -1];
  }
}
