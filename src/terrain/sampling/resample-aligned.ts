import { type Spline, weightOf } from '../../world/planet/spline.js';
import type { Terrain } from '../../world/planet/terrain.js';
import type { Alignment, Axis } from './mesh.js';
import { BLOCK, scratch, tileCode } from './scratch.js';

/** Each pixel along an axis is a weighted sum of `taps` texels, from `firsts[pixel]` texels after `lowest`. */
interface Filter {
  taps: number;
  lowest: number;
  span: number;
  firsts: Int32Array;
  weights: Float64Array;
}

function weightAt(spline: Spline, distance: number): number {
  const d = Math.abs(distance);
  return d < 1 ? weightOf(spline, 1, d) : d < 2 ? weightOf(spline, 0, d - 1) : 0;
}

/** Where a pixel spans several texels, the spline is widened, and so averages them. */
function filterFor({ start, step, count }: Axis, size: number, spline: Spline): Filter {
  const texel = (pixel: number): number => ((start + pixel * step + 1) / 2) * (size - 1);
  const width = Math.max(1, (Math.abs(step) * (size - 1)) / 2);
  const taps = Math.ceil(4 * width);
  const first = (centre: number): number => Math.floor(centre - 2 * width) + 1;
  const ends = [first(texel(0)), first(texel(count - 1))];
  // Rounded down to a multiple of 8 bytes, because shared memory is copied fastest from such an address.
  const lowest = Math.min(...ends) & ~3;
  const firsts = new Int32Array(count);
  const weights = new Float64Array(count * taps);
  for (let pixel = 0; pixel < count; pixel++) {
    const centre = texel(pixel);
    const from = first(centre);
    firsts[pixel] = from - lowest;
    let sum = 0;
    for (let tap = 0; tap < taps; tap++)
      sum += weights[pixel * taps + tap] = weightAt(spline, (from + tap - centre) / width);
    for (let tap = 0; tap < taps; tap++) weights[pixel * taps + tap] /= sum;
  }
  return { taps, lowest, span: Math.max(...ends) + taps - lowest, firsts, weights };
}

/** The texels of one row that a filter spans, with the neighbouring faces' beyond the edge. */
export function copyRow(
  { heights }: Terrain,
  face: number,
  row: number,
  { lowest, span }: Pick<Filter, 'lowest' | 'span'>,
  into: Uint16Array,
  at: number,
): void {
  const plane = heights.planes[face];
  const { size } = plane;
  const inside = row >= 0 && row < size;
  const from = inside ? Math.max(0, -lowest) : span;
  const to = inside ? Math.min(span, size - lowest) : span;
  if (from < to) {
    const { samples, origin, stride } = plane.texels(lowest + from, row, lowest + to, row + 1);
    const first = origin + row * stride + lowest;
    into.set(samples.subarray(first + from, first + to), at + from);
  }
  for (let i = 0; i < from; i++) into[at + i] = heights.texel(face, lowest + i, row) + 0.5;
  for (let i = to; i < span; i++) into[at + i] = heights.texel(face, lowest + i, row) + 0.5;
}

function weigh(
  { taps, firsts, weights }: Filter,
  pixel: number,
  values: Uint16Array | Float64Array,
  at: number,
  stride: number,
): number {
  let sum = 0;
  for (let tap = 0; tap < taps; tap++) sum += values[at + (firsts[pixel] + tap) * stride] * weights[pixel * taps + tap];
  return sum;
}

/** Values from one pixel to the next along a face's two axes. */
const stepsOf = ({ a, b, swapped }: Alignment): number[] => (swapped ? [b.count, 1] : [1, a.count]);

function resampleShrunk(terrain: Terrain, alignment: Alignment, along: Filter, down: Filter, into: Float32Array): void {
  const { face, a, b } = alignment;
  const { base, step } = terrain;
  const [stepA, stepB] = stepsOf(alignment);
  const texels = new Uint16Array(along.span);
  const rows = new Float64Array(down.span * a.count);
  for (let row = 0; row < down.span; row++) {
    copyRow(terrain, face, down.lowest + row, along, texels, 0);
    for (let i = 0; i < a.count; i++) rows[row * a.count + i] = weigh(along, i, texels, 0, 1);
  }
  for (let j = 0; j < b.count; j++) {
    for (let i = 0; i < a.count; i++) into[i * stepA + j * stepB] = base + step * weigh(down, j, rows, i, a.count);
  }
}

/** Resamples a tile whose rows and columns are a face's, in two passes of four texels instead of one of sixteen. */
export function resampleAligned(terrain: Terrain, alignment: Alignment, spline: Spline, into: Float32Array): void {
  const { face, a, b } = alignment;
  const { size } = terrain.heights.planes[face];
  const { base, step } = terrain;
  const { block, line, firsts, weights } = scratch;
  const [along, down] = [filterFor(a, size, spline), filterFor(b, size, spline)];
  const [stepA, stepB] = stepsOf(alignment);

  if (along.taps > 4 || down.taps > 4) {
    resampleShrunk(terrain, alignment, along, down, into);
    return;
  }

  const { filterDown, filterAlong } = tileCode.run;
  for (let row = 0; row < down.span; row++) copyRow(terrain, face, down.lowest + row, along, block, row * BLOCK);
  firsts.set(along.firsts);
  weights.set(along.weights);
  for (let j = 0, w = down.weights; j < b.count; j++) {
    filterDown(
      block.byteOffset + down.firsts[j] * BLOCK * 2,
      BLOCK,
      along.span,
      w[j * 4],
      w[j * 4 + 2],
      w[j * 4 + 3],
      line.byteOffset,
    );
    filterAlong(
      line.byteOffset,
      firsts.byteOffset,
      weights.byteOffset,
      a.count,
      base,
      step,
      into.byteOffset + j * stepB * 4,
      stepA,
    );
  }
}
