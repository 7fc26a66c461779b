import { SemapError } from '../../api/errors.js';
import type { ImageFile } from '../../api/planet.js';
import { decodeChannel } from '../../storage/png/png-channel.js';
import { readPngHeader } from '../../storage/png/png-chunks.js';
import { imageName, readImage, readImageStart } from './image-file.js';

const LARGEST = 8192;
/** Bytes. V8 copies shared memory a byte at a time unless both ends lie on a multiple of 8. */
const HEADER = 8;
const [EMPTY, DECODING, READY] = [0, 1, 2];
/** Milliseconds after which the thread that was decoding is taken for dead. */
const PATIENCE = 60_000;

/** One channel of one face's image, in memory that all threads share. Pages are committed only once it is decoded. */
export interface PlaneSpec {
  file: ImageFile;
  content: 'height' | 'material' | 'ore';
  size: number;
  /** Whether `size` is less than the image's. */
  thinned: boolean;
  /** A state word, then the samples. */
  memory: SharedArrayBuffer;
}

const memoryFor = (content: PlaneSpec['content'], size: number): SharedArrayBuffer =>
  new SharedArrayBuffer(HEADER + size * size * (content === 'height' ? 2 : 1));

export function planPlane(file: ImageFile, content: PlaneSpec['content']): PlaneSpec {
  const name = imageName(file);
  const { width, height } = readPngHeader(readImageStart(file), name);
  if (width !== height) throw new SemapError(`${name} is ${width} × ${height} px, but a planet's maps must be square.`);
  if (width > LARGEST) throw new SemapError(`${name} is ${width} px wide; the limit is ${LARGEST} px.`);
  return { file, content, size: width, thinned: false, memory: memoryFor(content, width) };
}

/** The same image with only some of its rows and columns, if it has more than `size`. */
export function thinPlane(spec: PlaneSpec, size: number): PlaneSpec {
  return spec.size <= size ? spec : { ...spec, size, thinned: true, memory: memoryFor(spec.content, size) };
}

/** Decoded by whichever thread needs it first. */
export class Plane<Samples extends Uint8Array | Uint16Array> {
  readonly size: number;
  private readonly state: Int32Array;
  private readonly view: Samples;
  private ready = false;

  constructor(private readonly spec: PlaneSpec) {
    const { size, memory, content } = spec;
    this.size = size;
    this.state = new Int32Array(memory, 0, 1);
    this.view = (content === 'height' ? new Uint16Array(memory, HEADER) : new Uint8Array(memory, HEADER)) as Samples;
  }

  get samples(): Samples {
    while (!this.ready) {
      this.decodeIfFree();
      if (!this.ready && Atomics.wait(this.state, 0, DECODING, PATIENCE) === 'timed-out') this.decode();
    }
    return this.view;
  }

  /** Does not wait for another thread. */
  decodeIfFree(): void {
    const state = Atomics.compareExchange(this.state, 0, EMPTY, DECODING);
    if (state === EMPTY) this.decode();
    else this.ready = state === READY;
  }

  private decode(): void {
    const { file, content, thinned } = this.spec;
    try {
      decodeChannel(readImage(file), imageName(file), content === 'ore' ? 2 : 0, this.view, thinned);
      this.ready = true;
    } finally {
      Atomics.store(this.state, 0, this.ready ? READY : EMPTY);
      Atomics.notify(this.state, 0);
    }
  }
}
