import { readSync } from 'node:fs';
import type { ImageFile } from '../../api/planet.js';
import { writeScratchFile } from '../../storage/files/scratch-file.js';
import { freeNow } from '../../storage/free-now.js';
import { decodeImage } from './image-file.js';

/** Bytes before the samples. V8 copies shared memory a byte at a time unless both ends lie on a multiple of 8. */
export const HEADER = 8;
/** Values of a buffer's first word. Any other value is the `id` of the image that the buffer holds. */
const [EMPTY, DECODING] = [0, 1];
/** The lowest `id` of an image, so that none is taken for one of those two values. */
export const FIRST_ID = 2;
/** Milliseconds after which the thread that was decoding is taken for dead. */
const PATIENCE = 60_000;

/** Pixels. The side of the copy of a huge image that stays in memory. */
export const THINNED = 2048;
/** Texels. A huge image is read back in windows of at least this side, with at least this margin around what is wanted. */
const [LEAST_WINDOW, MARGIN] = [320, 8];

type AnySamples = Uint8Array | Uint16Array;

/** One channel of one face's image, in memory that all threads share. Pages are committed only once it is decoded. */
export interface PlaneSpec {
  file: ImageFile;
  content: 'height' | 'material' | 'ore';
  size: number;
  /** Tells this image from those of other planets, which use the same buffer. */
  id: number;
  /** A word that says what the buffer holds, then the samples: all of them, or a thinned copy of a huge image. */
  memory: SharedArrayBuffer;
  /** The scratch file that holds all samples of a huge image. */
  descriptor?: number;
}

/** Some of a plane's texels. Each is at `samples[origin + row * stride + column]`. */
export interface Texels<Samples extends AnySamples> {
  samples: Samples;
  origin: number;
  stride: number;
}

/** Keeps evenly spaced rows and columns of a square image, the first and the last among them. */
export function thinImage(whole: AnySamples, into: AnySamples): void {
  const [width, size] = [Math.sqrt(whole.length), Math.sqrt(into.length)];
  const kept = Int32Array.from({ length: size }, (_, i) => Math.round((i * (width - 1)) / (size - 1)));
  for (let y = 0; y < size; y++) for (let x = 0; x < size; x++) into[y * size + x] = whole[kept[y] * width + kept[x]];
}

/** The samples of one image that are in memory. The first thread that needs them decodes them. */
export class Plane<Samples extends AnySamples> {
  readonly size: number;
  private readonly state: Int32Array;
  private readonly inMemory: Texels<Samples>;
  private ready = false;

  constructor(protected readonly spec: PlaneSpec) {
    const { memory, content } = spec;
    const samples = (
      content === 'height' ? new Uint16Array(memory, HEADER) : new Uint8Array(memory, HEADER)
    ) as Samples;
    this.size = Math.sqrt(samples.length);
    this.state = new Int32Array(memory, 0, 1);
    this.inMemory = { samples, origin: 0, stride: this.size };
  }

  /** At least the texels from `left` and `top` to before `right` and `bottom`. They are valid until the next call. */
  texels(_left: number, _top: number, _right: number, _bottom: number): Texels<Samples> {
    if (!this.ready || this.state[0] !== this.spec.id) this.waitForDecoding();
    return this.inMemory;
  }

  at(column: number, row: number): number {
    const { samples, origin, stride } = this.texels(column, row, column + 1, row + 1);
    return samples[origin + row * stride + column];
  }

  /** Decodes the image, unless that is done or another thread is at it. */
  decodeIfFree(): void {
    const state = Atomics.load(this.state, 0);
    this.ready = state === this.spec.id;
    if (this.ready || state === DECODING) return;
    if (Atomics.compareExchange(this.state, 0, state, DECODING) === state) this.decode();
  }

  waitForDecoding(): void {
    do {
      this.decodeIfFree();
      if (!this.ready && Atomics.wait(this.state, 0, DECODING, PATIENCE) === 'timed-out') this.decode();
    } while (!this.ready);
  }

  protected newSamples(count: number): Samples {
    return (this.spec.content === 'height' ? new Uint16Array(count) : new Uint8Array(count)) as Samples;
  }

  private decode(): void {
    const { file, content, size, descriptor } = this.spec;
    const { samples } = this.inMemory;
    try {
      const whole = descriptor === undefined ? samples : this.newSamples(size * size);
      decodeImage(file, content === 'ore' ? 2 : 0, whole);
      if (descriptor !== undefined) {
        writeScratchFile(descriptor, new Uint8Array(whole.buffer));
        thinImage(whole, samples);
        freeNow(whole);
      }
      this.ready = true;
    } finally {
      Atomics.store(this.state, 0, this.ready ? this.spec.id : EMPTY);
      Atomics.notify(this.state, 0);
    }
  }
}

/** A huge image at its full size. Only the window that was last asked for is in memory. */
export class WindowedPlane<Samples extends AnySamples> extends Plane<Samples> {
  override readonly size = this.spec.size;
  private window = { samples: this.newSamples(0), origin: 0, stride: 0, left: 0, top: 0, right: 0, bottom: 0 };

  override texels(left: number, top: number, right: number, bottom: number): Texels<Samples> {
    const { window, size } = this;
    const holds =
      left >= window.left &&
      top >= window.top &&
      Math.min(size, right) <= window.right &&
      Math.min(size, bottom) <= window.bottom;
    if (!holds) this.readWindow(this.widened(left, right), this.widened(top, bottom));
    return this.window;
  }

  private widened(from: number, to: number): number[] {
    const margin = Math.max(MARGIN, (LEAST_WINDOW - (to - from)) >> 1);
    return [Math.max(0, from - margin), Math.min(this.size, to + margin)];
  }

  private readWindow([left, right]: number[], [top, bottom]: number[]): void {
    this.waitForDecoding();
    const stride = right - left;
    const count = stride * (bottom - top);
    const samples = this.window.samples.length >= count ? this.window.samples : this.newSamples(count);
    const bytes = samples.BYTES_PER_ELEMENT;
    for (let row = top; row < bottom; row++) {
      const position = (row * this.size + left) * bytes;
      readSync(this.spec.descriptor as number, samples, (row - top) * stride * bytes, stride * bytes, position);
    }
    this.window = { samples, origin: -top * stride - left, stride, left, top, right, bottom };
  }
}
