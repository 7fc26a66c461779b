import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Tile } from 'semap/plugin';

type Loops = Record<
  'paintGround' | 'fillCover' | 'outlineCover' | 'paintSea' | 'paintContours',
  (...values: number[]) => number
>;
type Values = Uint8Array | Uint8ClampedArray | Int32Array | Float32Array;

const PAGE = 65536;
/** The loops may run this many bytes past the end of an array. */
const SLACK = 64;

const memory = new WebAssembly.Memory({ initial: 1 });
let loops: Loops | undefined;

function load(): Loops {
  const file = join(dirname(createRequire(import.meta.url).resolve('semap/package.json')), 'dist/terrain.wasm');
  return new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)), { env: { memory } }).exports as Loops;
}

/** Runs a loop of terrain.as.ts on a tile's pixels. Arrays among the values are copied in, and passed by address. */
export function runLoop(name: keyof Loops, { pixels }: Tile, ...values: (number | Values)[]): number {
  loops ??= load();
  let used = SLACK;
  const passed = [pixels, ...values].map((value) => {
    if (typeof value === 'number') return value;
    const address = used;
    used += Math.ceil(value.byteLength / SLACK + 1) * SLACK;
    if (used > memory.buffer.byteLength) memory.grow(Math.ceil((used - memory.buffer.byteLength) / PAGE));
    new Uint8Array(memory.buffer, address).set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return address;
  });
  const result = loops[name](...passed);
  pixels.set(new Uint8ClampedArray(memory.buffer, passed[0], pixels.length));
  return result;
}
