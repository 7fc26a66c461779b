import { type Face, toCube, type Vec3 } from 'semap/plugin';

export const FACES: readonly Face[] = ['left', 'right', 'up', 'down', 'back', 'front'];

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

/** The chunk under a direction from the planet's centre. */
export function chunkAt(direction: Vec3, size: number): Chunk {
  const { face, a, b } = toCube(direction);
  const indexOf = (along: number): number =>
    Math.min(chunksAcross(size) - 1, Math.floor((((along + 1) / 2) * (size - 1)) / CHUNK));
  return { size, face, column: indexOf(a), row: indexOf(b) };
}

/** What a sample would be if the ground were a plane. Differences from this compress well. */
function predicted(samples: Uint16Array, i: number): number {
  if (i < SIDE) return i ? samples[i - 1] : 0;
  return i % SIDE ? samples[i - 1] + samples[i - SIDE] - samples[i - SIDE - 1] : samples[i - SIDE];
}

/** All the low bytes of the differences, then all the high ones. The offset keeps a small one's high byte at 0. */
export function packSamples(samples: Uint16Array, bytes = new Uint8Array(2 * samples.length)): Uint8Array {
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

function catmullRom(p: number, q: number, r: number, s: number, t: number): number {
  return q + 0.5 * t * (r - p + t * (2 * p - 5 * q + 4 * r - s + t * (3 * (q - r) + s - p)));
}

/** The value at a point of a chunk, given in cells. It is bicubic between samples, as in the game. */
export function sampleAt(samples: Uint16Array, u: number, v: number): number {
  const column = Math.min(CHUNK - 1, u | 0);
  const row = Math.min(CHUNK - 1, v | 0);
  const across = u - column;
  const i = row * SIDE + column;
  const j = i + SIDE;
  const k = j + SIDE;
  const l = k + SIDE;
  return catmullRom(
    catmullRom(samples[i], samples[i + 1], samples[i + 2], samples[i + 3], across),
    catmullRom(samples[j], samples[j + 1], samples[j + 2], samples[j + 3], across),
    catmullRom(samples[k], samples[k + 1], samples[k + 2], samples[k + 3], across),
    catmullRom(samples[l], samples[l + 1], samples[l + 2], samples[l + 3], across),
    v - row,
  );
}
