import { FacePoint } from '../geometry/cube-face.js';
import type { Terrain } from '../planet/terrain.js';
import type { Mesh } from './mesh.js';
import { resampleAligned } from './resample-aligned.js';
import { scratch } from './scratch.js';

const point = new FacePoint();

function resamplePoints({ heights, base, step }: Terrain, d: Float64Array, count: number, into: Float32Array): void {
  for (let i = 0, at = 0; i < count; i++, at += 3) {
    into[i] = Number.isNaN(d[at]) ? NaN : base + step * heights.cubic(point.aim(d[at], d[at + 1], d[at + 2]));
  }
}

/** Each pixel is the mean of `n` × `n` points within it. */
function resampleAreas(
  { heights, base, step }: Terrain,
  { directions: d, width, height }: Mesh,
  n: number,
  into: Float32Array,
): void {
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const at = i * 3;
      const beside = x < width - 1 ? at + 3 : at - 3;
      const below = y < height - 1 ? at + width * 3 : at - width * 3;
      if (Number.isNaN(d[at] + d[beside] + d[below])) {
        into[i] = Number.isNaN(d[at]) ? NaN : base + step * heights.linear(point.aim(d[at], d[at + 1], d[at + 2]));
        continue;
      }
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
      into[i] = base + (step * sum) / (n * n);
    }
  }
}

/** Fills `scratch.bordered` with the elevation of each pixel. */
export function resample(terrain: Terrain, mesh: Mesh): void {
  const into = scratch.bordered;
  const texelsPerPixel = Math.ceil(1 / mesh.lens.zoom - 0.2);
  // Each point is already a blend of four texels. An odd count does not fall in step with them.
  const points = Math.min(texelsPerPixel, texelsPerPixel > 6 ? 5 : 3);
  if (mesh.alignment) resampleAligned(terrain, mesh.alignment);
  else if (points > 1) resampleAreas(terrain, mesh, points, into);
  else resamplePoints(terrain, mesh.directions, mesh.width * mesh.height, into);
}
