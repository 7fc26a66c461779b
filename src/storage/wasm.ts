import { readFileSync } from 'node:fs';
import { packageFile } from './package.js';

const PAGE = 65536;
/** Vector loops may run this many bytes past either end of an array. */
const SLACK = 64;

/** A compiled `*.as.ts` file and its memory, in which arrays are laid one after another. */
export class Wasm<Name extends string> {
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private functions?: Record<Name, (...values: number[]) => number>;
  private used = SLACK;

  constructor(private readonly file: string) {}

  get run(): Record<Name, (...values: number[]) => number> {
    if (!this.functions) {
      const module = new WebAssembly.Module(readFileSync(packageFile(`dist/${this.file}.wasm`)));
      this.functions = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as typeof this.run;
    }
    return this.functions;
  }

  get buffer(): ArrayBuffer {
    return this.memory.buffer;
  }

  /** Reserves an array of each size in bytes, in place of all earlier ones, and gives their addresses. Old views become invalid. */
  layOut(...sizes: number[]): number[] {
    this.used = SLACK;
    const addresses = sizes.map((size) => {
      const address = this.used;
      this.used += Math.ceil(size / SLACK + 1) * SLACK;
      return address;
    });
    if (this.used > this.buffer.byteLength) this.memory.grow(Math.ceil((this.used - this.buffer.byteLength) / PAGE));
    return addresses;
  }
}
