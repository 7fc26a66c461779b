import { SemapError } from '../../api/errors.js';
import type { Face } from '../../api/geometry.js';
import type { ImageFile } from '../../api/planet.js';
import { decodeImage, imageName, readImageHeader } from './image-file.js';

const LARGEST = 8192;
/** Bytes. V8 copies shared memory a byte at a time unless both ends lie on a multiple of 8. */
const HEADER = 8;
/** Values of a buffer's first word. Any other value is the `id` of the image that the buffer holds. */
const [EMPTY, DECODING] = [0, 1];
/** Milliseconds after which the thread that was decoding is taken for dead. */
const PATIENCE = 60_000;

/** One channel of one face's image, in memory that all threads share. Pages are committed only once it is decoded. */
export interface PlaneSpec {
  file: ImageFile;
  content: 'height' | 'material' | 'ore';
  size: number;
  /** Whether `size` is less than the image's. */
  thinned: boolean;
  /** Tells this image from those of other planets, which use the same buffer. */
  id: number;
  /** A word that says what the buffer holds, then the samples. */
  memory: SharedArrayBuffer;
}

/** Gives the buffer for one face's image of one planet. */
export type Allocate = (face: Face, content: PlaneSpec['content'], size: number) => Pick<PlaneSpec, 'id' | 'memory'>;

/**
 * The buffers that images are decoded into. All planets use the same ones, so that ten need no more memory than one.
 * Two planets must therefore not be read at the same time. A buffer keeps its image until another planet needs it.
 */
export class PlaneMemory {
  private readonly buffers = new Map<string, SharedArrayBuffer>();

  /** `key` is a hash, in hexadecimal digits, of the content of a planet's images. */
  holding(key: string): Allocate {
    const id = DECODING + 1 + Number.parseInt(key.slice(0, 7), 16);
    return (face, content, size) => {
      const name = `${face} ${content} ${size}`;
      const memory =
        this.buffers.get(name) ?? new SharedArrayBuffer(HEADER + size * size * (content === 'height' ? 2 : 1));
      this.buffers.set(name, memory);
      return { id, memory };
    };
  }

  clear(): void {
    this.buffers.clear();
  }
}

export function planPlane(file: ImageFile, face: Face, content: PlaneSpec['content'], allocate: Allocate): PlaneSpec {
  const name = imageName(file);
  const { width, height } = readImageHeader(file);
  if (width !== height) throw new SemapError(`${name} is ${width} × ${height} px, but a planet's maps must be square.`);
  if (width > LARGEST) throw new SemapError(`${name} is ${width} px wide; the limit is ${LARGEST} px.`);
  return { file, content, size: width, thinned: false, ...allocate(face, content, width) };
}

/** The same image with only some of its rows and columns, if it has more than `size`. */
export function thinPlane(spec: PlaneSpec, face: Face, size: number, allocate: Allocate): PlaneSpec {
  return spec.size <= size ? spec : { ...spec, size, thinned: true, ...allocate(face, spec.content, size) };
}

/** The samples of one image, which the first thread that needs them decodes. */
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
    if (this.state[0] !== this.spec.id) this.ready = false;
    while (!this.ready) {
      this.decodeIfFree();
      if (!this.ready && Atomics.wait(this.state, 0, DECODING, PATIENCE) === 'timed-out') this.decode();
    }
    return this.view;
  }

  /** Decodes the image, unless that is done or another thread is at it. */
  decodeIfFree(): void {
    const state = Atomics.load(this.state, 0);
    this.ready = state === this.spec.id;
    if (this.ready || state === DECODING) return;
    if (Atomics.compareExchange(this.state, 0, state, DECODING) === state) this.decode();
  }

  private decode(): void {
    const { file, content, thinned } = this.spec;
    try {
      decodeImage(file, content === 'ore' ? 2 : 0, this.view, thinned);
      this.ready = true;
    } finally {
      Atomics.store(this.state, 0, this.ready ? this.spec.id : EMPTY);
      Atomics.notify(this.state, 0);
    }
  }
}
