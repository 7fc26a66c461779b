import { type Face, fromCube, unit, type Vec3 } from 'semap/plugin';
import { BufferAttribute, BufferGeometry, Sphere } from 'three';

/** A square of a cube's face. Level n cuts the face into 2ⁿ × 2ⁿ of them. */
export interface PatchAddress {
  face: Face;
  level: number;
  column: number;
  row: number;
}

/** Cells along a patch's side. */
export const CELLS = 48;
/** Vertices along a side. The outermost ring is a skirt that hangs below the edge, and hides any gap to a coarser neighbour. */
const SIDE = CELLS + 3;

/** The direction from the planet's centre to a point of a patch, given in shares of its side. */
export function directionIn({ face, level, column, row }: PatchAddress, across: number, down: number): Vec3 {
  return unit(fromCube({ face, a: (2 * (column + across)) / 2 ** level - 1, b: (2 * (row + down)) / 2 ** level - 1 }));
}

const shareOf = (index: number): number => Math.max(0, Math.min(CELLS, index - 1)) / CELLS;

/** The direction of each vertex, row by row. */
export const vertexDirections = (address: PatchAddress): Vec3[] =>
  Array.from({ length: SIDE * SIDE }, (_, i) => directionIn(address, shareOf(i % SIDE), shareOf(Math.floor(i / SIDE))));

const TRIANGLES = Uint16Array.from({ length: 6 * (SIDE - 1) ** 2 }, (_, i) => {
  const cell = Math.floor(i / 6);
  return cell + Math.floor(cell / (SIDE - 1)) + [0, SIDE, 1, 1, SIDE, SIDE + 1][i % 6];
});

/** `uv` has each vertex's place in the patch's picture. `skirt` is in metres. */
export function patchGeometry(
  directions: Vec3[],
  elevations: number[],
  uv: Float32Array,
  skirt: number,
): BufferGeometry {
  const positions = new Float32Array(3 * directions.length);
  const heights = new Float32Array(2 * directions.length);
  for (let i = 0; i < directions.length; i++) {
    const isSkirt = i % SIDE === 0 || i % SIDE === SIDE - 1 || i < SIDE || i >= SIDE * (SIDE - 1);
    positions.set(directions[i], 3 * i);
    heights[2 * i] = elevations[i];
    heights[2 * i + 1] = isSkirt ? skirt : 0;
  }
  const geometry = new BufferGeometry()
    .setIndex(new BufferAttribute(TRIANGLES, 1))
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('heights', new BufferAttribute(heights, 2))
    .setAttribute('uv', new BufferAttribute(uv, 2));
  geometry.boundingSphere = new Sphere();
  return geometry;
}
