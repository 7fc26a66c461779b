import { Wasm } from '../../storage/wasm.js';

export type FrameCode = Wasm<'layOver' | 'premultiply' | 'unpremultiply' | 'dropAlpha' | 'blur' | 'resample'>;

/** A box of premultiplied pixels in WebAssembly memory. `stride` is the bytes from one row to the next. */
export interface Surface {
  address: number;
  stride: number;
  width: number;
  height: number;
}

export const newFrameCode = (): FrameCode => new Wasm('frame');

export const addressOf = ({ address, stride }: Surface, x: number, y: number): number => address + y * stride + x * 4;
