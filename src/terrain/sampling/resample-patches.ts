import { FACES, fromCube } from '../../geometry/cube-face.js';
import { dot, subtract } from '../../geometry/vector.js';
import type { Spline } from '../../world/planet/spline.js';
import type { Terrain } from '../../world/planet/terrain.js';
import type { Mesh, MeshCell, Patch } from './mesh.js';
import { copyRow } from './resample-aligned.js';
import { scratch, tileCode } from './scratch.js';

/** The texels along one axis that the cells need: a share of each one's width beyond it, and two more. */
function reach(cells: MeshCell[], least: keyof Patch, most: keyof Patch, size: number, share: number) {
  let [from, to] = [Infinity, -Infinity];
  for (const cell of cells) {
    const patch = cell.patch as Patch;
    const margin = (patch[most] - patch[least]) * share;
    from = Math.min(from, patch[least] - margin);
    to = Math.max(to, patch[most] + margin);
  }
  const lowest = (Math.floor(((from + 1) / 2) * (size - 1)) - 2) & ~3;
  return { lowest, span: (Math.floor(((to + 1) / 2) * (size - 1)) - lowest + 7) & ~3 };
}

/**
 * Resamples cells that lie on one face, many times faster than pixel by pixel. `points` is as for `resampleCell`.
 * False if they cover more texels than there is room for.
 */
export function resamplePatches(
  terrain: Terrain,
  mesh: Mesh,
  face: number,
  cells: MeshCell[],
  points: number,
  spline: Spline,
  into: Float32Array,
): boolean {
  const { size } = terrain.heights.planes[face];
  const { block, weights: corners } = scratch;
  const along = reach(cells, 'leastA', 'mostA', size, 1 / mesh.cell);
  const down = reach(cells, 'leastB', 'mostB', size, 1 / mesh.cell);
  if (along.span * down.span > block.length) return false;
  for (let row = 0; row < down.span; row++) copyRow(terrain, face, down.lowest + row, along, block, row * along.span);

  const normal = fromCube({ face: FACES[face], a: 0, b: 0 });
  const towardsA = subtract(fromCube({ face: FACES[face], a: 1, b: 0 }), normal);
  const towardsB = subtract(fromCube({ face: FACES[face], a: 0, b: 1 }), normal);
  const half = (size - 1) / 2;
  const { resampleCell } = tileCode.run;
  scratch.spline.set(spline);
  for (const cell of cells) {
    cell.corners?.forEach((corner, i) => {
      // Measured from the block's corner, so that single precision is enough at any zoom.
      const depth = dot(corner, normal);
      corners[i * 4] = dot(corner, towardsA) * half + (half - along.lowest) * depth;
      corners[i * 4 + 1] = dot(corner, towardsB) * half + (half - down.lowest) * depth;
      corners[i * 4 + 2] = corners[i * 4 + 3] = depth;
    });
    const to = into.byteOffset + (cell.top * mesh.width + cell.left) * 4;
    const { base, step } = terrain;
    resampleCell(
      scratch.spline.byteOffset,
      block.byteOffset,
      along.span,
      corners.byteOffset,
      mesh.cell,
      cell.across,
      cell.down,
      points,
      base,
      step,
      to,
      mesh.width,
    );
  }
  return true;
}
