import { TILE } from '../geometry/tile-grid.js';
import { Wasm } from '../storage/wasm.js';

export const stripCode = new Wasm<'layOver' | 'filterRows' | 'adler32' | 'countTokens' | 'writeTokens'>('strip');

/** The most pixels that are filtered and compressed in one go. So many fit in the processor's cache. */
export const PIXELS_AT_ONCE = 1 << 17;

/**
 * The pixels of part of one row of tiles, with scratch memory for compressing them. A new strip overwrites the
 * thread's last one.
 */
export class Strip {
  readonly pixels: Uint8Array;
  /** Addresses in `stripCode`'s memory. */
  readonly room: { zeros: number; filtered: number; coded: number; table: number };
  private readonly overlay: number;

  /** The strip's corner and width are in pixels of the enlarged map. */
  constructor(
    readonly x: number,
    readonly y: number,
    readonly width: number,
  ) {
    const work = Math.max(PIXELS_AT_ONCE, width) * 4 + 1024;
    const [pixels, overlay, zeros, filtered, coded, table] = stripCode.layOut(
      width * TILE * 4,
      TILE * TILE * 4,
      width * 4,
      work,
      2 * work,
      4096,
    );
    this.pixels = new Uint8Array(stripCode.buffer, pixels, width * TILE * 4);
    this.overlay = overlay;
    this.room = { zeros, filtered, coded, table };
    new Uint8Array(stripCode.buffer, zeros, width * 4).fill(0);
  }

  /** Converts a pixel of the enlarged map to an index into the strip. */
  private indexOf(x: number, y: number): number {
    return (y - this.y) * this.width + x - this.x;
  }

  addressOf(x: number, y: number): number {
    return this.pixels.byteOffset + this.indexOf(x, y) * 4;
  }

  row(x: number, y: number, width: number): Uint8Array {
    const start = this.indexOf(x, y) * 4;
    return this.pixels.subarray(start, start + width * 4);
  }

  /** Copies some rows of a tile to `x`, or with no tile, clears them. */
  layGround(tile: Uint8Array | undefined, x: number, top: number, bottom: number): void {
    const { pixels, width } = this;
    for (let y = top, at = this.indexOf(x, this.y + top) * 4; y < bottom; y++, at += width * 4) {
      if (tile) pixels.set(new Uint8Array(tile.buffer, tile.byteOffset + y * TILE * 4, TILE * 4), at);
      else pixels.fill(0, at, at + TILE * 4);
    }
  }

  /** Lays a tile of premultiplied pixels over the strip, with its left edge at `x`. */
  layOver(tile: Uint8Array, x: number): void {
    new Uint8Array(stripCode.buffer, this.overlay, tile.length).set(tile);
    stripCode.run.layOver(this.overlay, this.addressOf(x, this.y), this.width * 4, TILE, TILE);
  }
}
