import { type Face, toCube, type Vec3 } from 'semap/plugin';

/** Cells along a chunk's side. */
export const CHUNK = 128;
/** Samples along a chunk's side: a bicubic lookup needs one before its cell and two after. */
export const SIDE = CHUNK + 3;

/** A square of samples on a face that is `size` samples wide. At the planet's own size they are the game's texels. */
export interface Chunk {
  size: number;
  face: Face;
  column: number;
  row: number;
}

export const chunkName = ({ size, face, column, row }: Chunk): string => `${size}/${face}-${column}-${row}`;

export const chunksAcross = (size: number): number => Math.ceil((size - 1) / CHUNK);

/** The chunk under a direction, and the direction's place in it, in cells. */
export function chunkAt(direction: Vec3, size: number): Chunk & { u: number; v: number } {
  const { face, a, b } = toCube(direction);
  const [u, v] = [a, b].map((value) => ((value + 1) / 2) * (size - 1));
  const [column, row] = [u, v].map((value) => Math.min(chunksAcross(size) - 1, Math.floor(value / CHUNK)));
  return { size, face, column, row, u: u - column * CHUNK, v: v - row * CHUNK };
}

/** What a sample would be if the ground were a plane. Differences from this compress well. */
function predicted(samples: Uint16Array, i: number): number {
  if (i < SIDE) return i ? samples[i - 1] : 0;
  return i % SIDE ? samples[i - 1] + samples[i - SIDE] - samples[i - SIDE - 1] : samples[i - SIDE];
}

/** All the low bytes of the differences, then all the high ones. The offset keeps a small one's high byte at 0. */
export function packSamples(samples: Uint16Array): Uint8Array {
  const bytes = new Uint8Array(2 * samples.length);
  for (let i = 0; i < samples.length; i++) {
    const difference = samples[i] - predicted(samples, i) + 128;
    bytes[i] = difference;
    bytes[samples.length + i] = difference >> 8;
  }
  return bytes;
}

export function unpackSamples(bytes: Uint8Array): Uint16Array {
  const samples = new Uint16Array(bytes.length / 2);
  for (let i = 0; i < samples.length; i++)
    samples[i] = predicted(samples, i) + bytes[i] + (bytes[samples.length + i] << 8) - 128;
  return samples;
}

const catmullRomWeights = (t: number): number[] =>
  [t * (t * (2 - t) - 1), t * t * (3 * t - 5) + 2, t * (t * (4 - 3 * t) + 1), t * t * (t - 1)].map((w) => w / 2);

/** Between samples, as the game does it. */
export function sampleAt(samples: Uint16Array, u: number, v: number): number {
  const [column, row] = [u, v].map((value) => Math.min(CHUNK - 1, Math.floor(value)));
  const [across, down] = [catmullRomWeights(u - column), catmullRomWeights(v - row)];
  let sum = 0;
  for (let y = 0; y < 4; y++)
    for (let x = 0; x < 4; x++) sum += across[x] * down[y] * samples[(row + y) * SIDE + column + x];
  return sum;
}
