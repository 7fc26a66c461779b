import { FACES, FacePoint, fromCube } from '../../geometry/cube-face.js';
import type { Plane } from './plane.js';
import { CATMULL_ROM, type Spline, weightOf } from './spline.js';

function catmullRom(p: number, q: number, r: number, s: number, t: number): number {
  return q + 0.5 * t * (r - p + t * (2 * p - 5 * q + 4 * r - s + t * (3 * (q - r) + s - p)));
}

/** The six height maps as one surface, in samples from 0 to 65535. The outer texels lie on the cube's edges. */
export class HeightField {
  private readonly beyond = new FacePoint();

  constructor(readonly planes: readonly Plane<Uint16Array>[]) {}

  /** A texel of a face; past its edge, what the neighbouring face has where that texel would be. */
  texel(face: number, column: number, row: number): number {
    const plane = this.planes[face];
    const { size } = plane;
    if (column >= 0 && row >= 0 && column < size && row < size) return plane.at(column, row);
    if (size === 1) return plane.at(0, 0);
    const [x, y, z] = fromCube({ face: FACES[face], a: (2 * column) / (size - 1) - 1, b: (2 * row) / (size - 1) - 1 });
    return this.linear(this.beyond.aim(x, y, z));
  }

  linear({ face, a, b }: FacePoint): number {
    const plane = this.planes[face];
    const { size } = plane;
    const u = ((a + 1) / 2) * (size - 1);
    const v = ((b + 1) / 2) * (size - 1);
    const column = u | 0;
    const row = v | 0;
    const { samples, origin, stride } = plane.texels(column, row, column + 2, row + 2);
    const at = origin + row * stride + column;
    const right = column < size - 1 ? 1 : 0;
    const below = at + (row < size - 1 ? stride : 0);
    const upper = samples[at] + (samples[at + right] - samples[at]) * (u - column);
    const lower = samples[below] + (samples[below + right] - samples[below]) * (u - column);
    return upper + (lower - upper) * (v - row);
  }

  /** Interpolates over 4 × 4 texels, by default as the game does. */
  cubic({ face, a, b }: FacePoint, spline = CATMULL_ROM): number {
    const plane = this.planes[face];
    const size = plane.size;
    const u = ((a + 1) / 2) * (size - 1);
    const v = ((b + 1) / 2) * (size - 1);
    const column = u | 0;
    const row = v | 0;
    const t = u - column;
    if (spline !== CATMULL_ROM || column < 1 || row < 1 || column > size - 3 || row > size - 3)
      return this.weighTexels(spline, face, column, row, t, v - row);
    const { samples: s, origin, stride } = plane.texels(column - 1, row - 1, column + 3, row + 3);
    const w0 = t * (t * (1 - 0.5 * t) - 0.5);
    const w2 = t * (t * (2 - 1.5 * t) + 0.5);
    const w3 = t * t * (0.5 * t - 0.5);
    const w1 = 1 - w0 - w2 - w3;
    const i = origin + (row - 1) * stride + column - 1;
    const j = i + stride;
    const k = j + stride;
    const l = k + stride;
    return catmullRom(
      s[i] * w0 + s[i + 1] * w1 + s[i + 2] * w2 + s[i + 3] * w3,
      s[j] * w0 + s[j + 1] * w1 + s[j + 2] * w2 + s[j + 3] * w3,
      s[k] * w0 + s[k + 1] * w1 + s[k + 2] * w2 + s[k + 3] * w3,
      s[l] * w0 + s[l + 1] * w1 + s[l + 2] * w2 + s[l + 3] * w3,
      v - row,
    );
  }

  /** The slow way, for any spline and for texels beyond the face's edge. */
  private weighTexels(spline: Spline, face: number, column: number, row: number, across: number, down: number): number {
    // Summing differences from one texel keeps level ground exactly level.
    const level = this.texel(face, column, row);
    let sum = 0;
    for (let y = 0; y < 4; y++) {
      let line = 0;
      for (let x = 0; x < 4; x++)
        line += (this.texel(face, column + x - 1, row + y - 1) - level) * weightOf(spline, x, across);
      sum += line * weightOf(spline, y, down);
    }
    return level + sum;
  }
}
