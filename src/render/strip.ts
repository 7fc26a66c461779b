import { TILE } from '../tiles/lens.js';

let memory = new Uint8Array(0);

/** Part of one row of tiles, as red, green, blue and alpha. A thread has one at a time. */
export class Strip {
  readonly pixels: Uint8Array;
  readonly words: Int32Array;

  /** In pixels of the enlarged map. */
  constructor(
    readonly x: number,
    readonly y: number,
    readonly width: number,
  ) {
    const size = width * TILE * 4;
    if (memory.length < size) memory = new Uint8Array(size);
    this.pixels = memory.subarray(0, size);
    this.words = new Int32Array(this.pixels.buffer, this.pixels.byteOffset, size / 4);
  }

  /** The index in `words` of a pixel of the map. */
  indexOf(x: number, y: number): number {
    return (y - this.y) * this.width + x - this.x;
  }

  row(x: number, y: number, width: number): Uint8Array {
    const start = this.indexOf(x, y) * 4;
    return this.pixels.subarray(start, start + width * 4);
  }
}
