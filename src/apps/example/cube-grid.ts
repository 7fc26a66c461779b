import type { Vec3 } from '../../api/geometry.js';
import { FACE_AXES, faceDirection } from './globe.js';

const AXES = Object.values(FACE_AXES);

/**
 * Square cells over the six faces. A field is one array with a value for each cell. Each face has a border of one cell
 * that mirrors its neighbours, so that any real cell finds the eight around it at fixed offsets.
 */
export class CubeGrid {
  readonly stride: number;
  readonly length: number;
  /** The four sides, then the four corners. */
  readonly offsets: Int32Array;
  /** For a border cell, the real cell that it mirrors; for a real cell, itself. */
  readonly real: Int32Array;
  private readonly border: number[] = [];

  constructor(readonly size: number) {
    const stride = size + 2;
    this.stride = stride;
    this.length = 6 * stride * stride;
    this.offsets = Int32Array.of(-1, 1, -stride, stride, -stride - 1, 1 - stride, stride - 1, stride + 1);
    this.real = new Int32Array(this.length);
    for (let cell = 0; cell < this.length; cell++) this.real[cell] = cell;
    for (let row = 0; row < 6 * stride; row++) {
      const isBorder = row % stride === 0 || row % stride === size + 1;
      for (let column = 0; column < stride; column += isBorder ? 1 : size + 1) this.border.push(row * stride + column);
    }
    for (const cell of this.border) this.real[cell] = this.cellAt(this.direction(cell));
  }

  direction(cell: number): Vec3 {
    const { size, stride } = this;
    const row = Math.floor(cell / stride);
    const across = (index: number) => (2 * index - 1) / size - 1;
    return faceDirection(AXES[Math.floor(row / stride)], across(cell % stride), across(row % stride));
  }

  /** A face's number, and a column and row in which cells' centres are whole numbers, from 1. */
  private locate(direction: Vec3): [face: number, column: number, row: number] {
    const x = direction[0];
    const y = direction[1];
    const z = direction[2];
    const largest = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
    const face = x === largest ? 0 : x === -largest ? 1 : y === largest ? 2 : y === -largest ? 3 : z > 0 ? 4 : 5;
    const along = AXES[face][1];
    const down = AXES[face][2];
    const half = this.size / 2;
    const column = ((x * along[0] + z * along[2]) / largest + 1) * half + 0.5;
    return [face, column, ((y * down[1] + z * down[2]) / largest + 1) * half + 0.5];
  }

  cellAt(direction: Vec3): number {
    const at = this.locate(direction);
    const column = Math.min(this.size, Math.round(at[1]));
    return (at[0] * this.stride + Math.min(this.size, Math.round(at[2]))) * this.stride + column;
  }

  sample(field: Float32Array, direction: Vec3): number {
    const at = this.locate(direction);
    return this.between(field, at[0], at[1], at[2]);
  }

  private between(field: Float32Array, face: number, column: number, row: number): number {
    const u = column - Math.floor(column);
    const v = row - Math.floor(row);
    const top = (face * this.stride + Math.floor(row)) * this.stride + Math.floor(column);
    const bottom = top + this.stride;
    return (
      (field[top] * (1 - u) + field[top + 1] * u) * (1 - v) + (field[bottom] * (1 - u) + field[bottom + 1] * u) * v
    );
  }

  mirror(field: Float32Array): Float32Array {
    for (const cell of this.border) field[cell] = field[this.real[cell]];
    return field;
  }

  field(value: (direction: Vec3, cell: number) => number): Float32Array {
    return new Float32Array(this.length).map((_, cell) => value(this.direction(cell), cell));
  }

  /** Another grid's field on this grid. */
  resample(from: CubeGrid, field: Float32Array): Float32Array {
    const result = new Float32Array(this.length);
    const ratio = from.size / this.size;
    for (let face = 0; face < 6; face++) {
      for (let row = 1; row <= this.size; row++) {
        const start = (face * this.stride + row) * this.stride;
        for (let column = 1; column <= this.size; column++) {
          result[start + column] = from.between(field, face, (column - 0.5) * ratio + 0.5, (row - 0.5) * ratio + 0.5);
        }
      }
    }
    return this.mirror(result);
  }

  /** Moves each value a share of the way to the mean of the four beside it. */
  smooth(field: Float32Array, share: number): Float32Array {
    const { stride, length } = this;
    const result = new Float32Array(length);
    for (let cell = stride; cell < length - stride; cell++) {
      const mean = (field[cell - 1] + field[cell + 1] + field[cell - stride] + field[cell + stride]) / 4;
      result[cell] = field[cell] + (mean - field[cell]) * share;
    }
    return this.mirror(result);
  }
}
