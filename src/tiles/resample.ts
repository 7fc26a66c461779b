import { FacePoint } from '../geometry/cube-face.js';
import type { Terrain } from '../planet/terrain.js';
import type { Alignment, Axis, Mesh } from './mesh.js';

/** Each pixel along an axis is a weighted sum of `taps` texels, from `firsts[pixel]` texels after `lowest`. */
interface Filter {
  taps: number;
  lowest: number;
  span: number;
  firsts: Int32Array;
  weights: Float64Array;
}

function catmullRom(distance: number): number {
  const d = Math.abs(distance);
  if (d < 1) return 1 + d * d * (1.5 * d - 2.5);
  return d < 2 ? 2 + d * (d * (2.5 - 0.5 * d) - 4) : 0;
}

/** The game's own interpolation; where a pixel spans several texels it is widened, and so averages them. */
function filterFor({ start, step, count }: Axis, size: number): Filter {
  const texel = (pixel: number): number => ((start + pixel * step + 1) / 2) * (size - 1);
  const width = Math.max(1, (Math.abs(step) * (size - 1)) / 2);
  const taps = Math.ceil(4 * width);
  const first = (centre: number): number => Math.floor(centre - 2 * width) + 1;
  const ends = [first(texel(0)), first(texel(count - 1))];
  const lowest = Math.min(...ends);
  const firsts = new Int32Array(count);
  const weights = new Float64Array(count * taps);
  for (let pixel = 0; pixel < count; pixel++) {
    const centre = texel(pixel);
    firsts[pixel] = first(centre) - lowest;
    let sum = 0;
    for (let tap = 0; tap < taps; tap++)
      sum += weights[pixel * taps + tap] = catmullRom((first(centre) + tap - centre) / width);
    for (let tap = 0; tap < taps; tap++) weights[pixel * taps + tap] /= sum;
  }
  return { taps, lowest, span: Math.max(...ends) + taps - lowest, firsts, weights };
}

function filterAlong({ taps, firsts, weights }: Filter, line: Float32Array, into: Float32Array, at: number): void {
  if (taps === 4) {
    for (let i = 0, w = 0; i < firsts.length; i++, w += 4) {
      const f = firsts[i];
      into[at + i] =
        line[f] * weights[w] +
        line[f + 1] * weights[w + 1] +
        line[f + 2] * weights[w + 2] +
        line[f + 3] * weights[w + 3];
    }
    return;
  }
  for (let i = 0; i < firsts.length; i++) {
    let sum = 0;
    for (let tap = 0; tap < taps; tap++) sum += line[firsts[i] + tap] * weights[i * taps + tap];
    into[at + i] = sum;
  }
}

function filterAcross(
  filter: Filter,
  pixel: number,
  rows: Float32Array,
  count: number,
  terrain: Terrain,
  into: Float32Array,
  at: number,
  stride: number,
): void {
  const { taps, weights } = filter;
  const { base, step } = terrain;
  const first = filter.firsts[pixel] * count;
  const w = pixel * taps;
  if (taps === 4) {
    const w0 = weights[w] * step;
    const w1 = weights[w + 1] * step;
    const w2 = weights[w + 2] * step;
    const w3 = weights[w + 3] * step;
    for (let i = 0, f = first; i < count; i++, f++) {
      into[at + i * stride] =
        base + (rows[f] * w0 + rows[f + count] * w1 + rows[f + 2 * count] * w2 + rows[f + 3 * count] * w3);
    }
    return;
  }
  for (let i = 0; i < count; i++) {
    let sum = 0;
    for (let tap = 0; tap < taps; tap++) sum += rows[first + tap * count + i] * weights[w + tap];
    into[at + i * stride] = base + step * sum;
  }
}

let filteredRows = new Float32Array(0);

/** Two passes of four taps, where the general case needs sixteen. */
function resampleAligned(terrain: Terrain, { face, a, b, swapped }: Alignment, into: Float32Array): void {
  const { size, samples } = terrain.heights.planes[face];
  const [along, across] = [filterFor(a, size), filterFor(b, size)];
  if (filteredRows.length < across.span * a.count) filteredRows = new Float32Array(across.span * a.count);
  const line = new Float32Array(along.span);
  const [from, to] = [Math.max(0, along.lowest), Math.min(size, along.lowest + along.span)];
  for (let r = 0; r < across.span; r++) {
    const row = across.lowest + r;
    const inside = row >= 0 && row < size;
    if (inside) line.set(samples.subarray(row * size + from, row * size + to), from - along.lowest);
    for (let c = 0; c < along.span; c++) {
      if (inside && along.lowest + c === from) c += to - from - 1;
      else line[c] = terrain.heights.texel(face, along.lowest + c, row);
    }
    filterAlong(along, line, filteredRows, r * a.count);
  }
  for (let pixel = 0; pixel < b.count; pixel++) {
    filterAcross(
      across,
      pixel,
      filteredRows,
      a.count,
      terrain,
      into,
      swapped ? pixel : pixel * a.count,
      swapped ? b.count : 1,
    );
  }
}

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

/** The elevation of each pixel of the bordered tile. */
export function resample(terrain: Terrain, mesh: Mesh, into: Float32Array): void {
  const texelsPerPixel = Math.min(16, Math.ceil(1 / mesh.lens.zoom - 0.2));
  if (mesh.alignment) resampleAligned(terrain, mesh.alignment, into);
  else if (texelsPerPixel > 1) resampleAreas(terrain, mesh, texelsPerPixel, into);
  else resamplePoints(terrain, mesh.directions, mesh.width * mesh.height, into);
}
