/** A number from 0 to 1 that depends only on two integers. */
export function scatter(index: number, seed: number): number {
  let bits = Math.imul(index ^ Math.imul(seed, 0x27d4eb2f), 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

export function seededRandom(seed: number): () => number {
  let index = 0;
  return () => scatter(++index, seed);
}
