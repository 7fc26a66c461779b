import { FacePoint } from '../../geometry/cube-face.js';
import type { Spline } from '../../world/planet/spline.js';
import type { Terrain } from '../../world/planet/terrain.js';
import type { Mesh, MeshCell } from './mesh.js';
import { resampleAligned } from './resample-aligned.js';
import { resamplePatches } from './resample-patches.js';

const point = new FacePoint();

/** The mean of `n` × `n` points within a pixel, given where its direction and those of two neighbours are in `d`. */
function meanAround(
  { heights }: Terrain,
  d: Float64Array,
  at: number,
  beside: number,
  below: number,
  n: number,
): number {
  if (Number.isNaN(d[beside] + d[below])) return heights.linear(point.aim(d[at], d[at + 1], d[at + 2]));
  let sum = 0;
  for (let t = 0.5 / n - 0.5; t < 0.5; t += 1 / n) {
    for (let s = 0.5 / n - 0.5; s < 0.5; s += 1 / n) {
      const own = 1 - s - t;
      sum += heights.linear(
        point.aim(
          d[at] * own + d[beside] * s + d[below] * t,
          d[at + 1] * own + d[beside + 1] * s + d[below + 1] * t,
          d[at + 2] * own + d[beside + 2] * s + d[below + 2] * t,
        ),
      );
    }
  }
  return sum / (n * n);
}

/** Resamples a cell pixel by pixel. This is slow, but also works across the edges of faces and of the map. */
function resamplePixels(
  terrain: Terrain,
  mesh: Mesh,
  cell: MeshCell,
  points: number,
  spline: Spline,
  into: Float32Array,
): void {
  const { heights, base, step } = terrain;
  const { left, top, across, down } = cell;
  const { width } = mesh;
  const d = mesh.directionsIn(cell);
  for (let y = top; y < top + down; y++) {
    for (let x = left, i = y * width + left; x < left + across; x++, i++) {
      const at = i * 3;
      let sample = NaN;
      if (!Number.isNaN(d[at])) {
        // Neighbours are taken from within the cell, unless it is one pixel wide or high.
        const beside = x < left + across - 1 ? at + 3 : at - 3;
        const below = y < top + down - 1 ? at + width * 3 : at - width * 3;
        sample =
          points > 1
            ? meanAround(terrain, d, at, beside, below, points)
            : heights.cubic(point.aim(d[at], d[at + 1], d[at + 2]), spline);
      }
      into[i] = base + step * sample;
    }
  }
}

/** Gives each pixel of the bordered tile its elevation. `into` is one of the arrays in `scratch`. */
export function resample(terrain: Terrain, mesh: Mesh, spline: Spline, into: Float32Array): void {
  if (mesh.alignment) {
    resampleAligned(terrain, mesh.alignment, spline, into);
    return;
  }
  const texelsPerPixel = Math.max(1, Math.ceil(1 / mesh.zoomed.zoom - 0.2));
  // A shrunken pixel averages a few points, each a blend of four texels. An odd count avoids a moiré with the texels.
  const points = Math.min(texelsPerPixel, texelsPerPixel > 6 ? 5 : 3);
  const { cells, columns } = mesh;
  const done = terrain.heights.planes.map((_, face) => {
    const own = cells.filter(({ patch }) => patch?.face === face);
    return own.length > 0 && resamplePatches(terrain, mesh, face, own, points, spline, into);
  });
  cells.forEach((cell, i) => {
    if (cell.patch && done[cell.patch.face]) return;
    if (cell.across === 1) mesh.directionsIn(cells[i - 1]);
    if (cell.down === 1) mesh.directionsIn(cells[i - (columns - 1)]);
    resamplePixels(terrain, mesh, cell, points, spline, into);
  });
}
