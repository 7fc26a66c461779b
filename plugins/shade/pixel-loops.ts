import type { Tile } from 'semap/plugin';
import { growTo, loadWasm, type WasmFunctions } from './wasm.js';

type Loops = WasmFunctions<'paintGround' | 'fillCover' | 'outlineCover' | 'paintSea' | 'paintContours'>;
type Values = Uint8Array | Uint8ClampedArray | Int32Array | Float32Array;

/** The loops may run this many bytes past the end of an array. */
const SLACK = 64;

const memory = new WebAssembly.Memory({ initial: 1 });
let loops: Loops | undefined;

/** Runs a loop of terrain.as.ts on a tile's pixels. Arrays among the values are copied in, and passed by address. */
export function runLoop(name: keyof Loops, { pixels }: Tile, ...values: (number | Values)[]): number {
  loops ??= loadWasm('terrain', memory);
  let used = SLACK;
  const passed = [pixels, ...values].map((value) => {
    if (typeof value === 'number') return value;
    const address = used;
    used += Math.ceil(value.byteLength / SLACK + 1) * SLACK;
    growTo(memory, used);
    new Uint8Array(memory.buffer, address).set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return address;
  });
  const result = loops[name](...passed);
  pixels.set(new Uint8ClampedArray(memory.buffer, passed[0], pixels.length));
  return result;
}
