// Values as .NET's BinaryReader reads them: little-endian, with a length before each string.

const numbers =
  (size: number, write: (bytes: Buffer, value: number, offset: number) => unknown) =>
  (...values: number[]): Buffer => {
    const bytes = Buffer.alloc(size * values.length);
    for (const [index, value] of values.entries()) write(bytes, value, size * index);
    return bytes;
  };

export const int32 = numbers(4, (bytes, value, offset) => bytes.writeInt32LE(value, offset));
export const uint16 = numbers(2, (bytes, value, offset) => bytes.writeUInt16LE(value, offset));
export const float32 = numbers(4, (bytes, value, offset) => bytes.writeFloatLE(value, offset));

/** The bits of the nearest IEEE half-precision number, for magnitudes below 65,504. */
function halfBits(value: number): number {
  const size = Math.abs(value);
  const exponent = Math.max(-14, Math.floor(Math.log2(size)));
  return (value < 0 ? 0x8000 : 0) + (exponent + 14) * 1024 + Math.round(size * 2 ** (10 - exponent));
}

export const float16 = (...values: number[]): Buffer => uint16(...values.map(halfBits));

export const boolean = (value: boolean): Buffer => Buffer.of(Number(value));

/** The length takes seven bits a byte, with the top bit set while more follow. */
export function string(text: string): Buffer {
  const bytes = Buffer.from(text);
  const length: number[] = [];
  let rest = bytes.length;
  for (; rest > 127; rest >>= 7) length.push(128 | (rest & 127));
  return Buffer.concat([Buffer.of(...length, rest), bytes]);
}

export const join = (...pieces: Uint8Array[]): Buffer => Buffer.concat(pieces);

/** The items, after their count. */
export const list = (items: Uint8Array[]): Buffer => join(int32(items.length), ...items);
