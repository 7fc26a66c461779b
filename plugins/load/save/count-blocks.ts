import { growTo, loadWasm, type WasmFunctions } from '../../shade/wasm.js';
import type { Shortcut } from '../xml/outline.js';

/** Pairs of an owner and a builder that one call can count. With more, it is called again. */
const ROWS = 32;
/** Addresses: the table, with three 64-bit numbers to a row, and then the text. */
const [TABLE, TEXT] = [0, ROWS * 24];
/** The search may read this many bytes past the end of the text. */
const SLACK = 64;

const memory = new WebAssembly.Memory({ initial: 1 });
let code: WasmFunctions<'countBlocks'> | undefined;
/** The piece that is in the memory. */
let copied: Buffer | undefined;

/** Passes over a grid's ordinary blocks with blocks.as.ts, and gives `add` how many each owner and builder have. */
export const countingBlocks =
  (add: (owner: string, builder: string, blocks: number) => void): Shortcut =>
  (piece, from) => {
    code ??= loadWasm('blocks', memory);
    const end = TEXT + piece.length;
    if (piece !== copied) {
      growTo(memory, end + SLACK);
      new Uint8Array(memory.buffer).fill(0, end, end + SLACK).set(piece, TEXT);
      copied = piece;
    }
    const table = new BigInt64Array(memory.buffer, TABLE, ROWS * 3).fill(0n);
    const stop = code.countBlocks(TEXT + from, end, TABLE, ROWS);
    for (let at = 0; table[at + 2]; at += 3) add(String(table[at]), String(table[at + 1]), Number(table[at + 2]));
    return stop - TEXT;
  };
