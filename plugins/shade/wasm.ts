import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const PAGE = 65536;

export type WasmFunctions<Name extends string> = Record<Name, (...values: number[]) => number>;

/** The functions of a built-in plugin's `<name>.as.ts`, working on `memory`. */
export function loadWasm<Name extends string>(name: string, memory: WebAssembly.Memory): WasmFunctions<Name> {
  const root = dirname(createRequire(import.meta.url).resolve('semap/package.json'));
  const module = new WebAssembly.Module(readFileSync(join(root, `dist/${name}.wasm`)));
  return new WebAssembly.Instance(module, { env: { memory } }).exports as WasmFunctions<Name>;
}

export function growTo(memory: WebAssembly.Memory, bytes: number): void {
  if (bytes > memory.buffer.byteLength) memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE));
}
