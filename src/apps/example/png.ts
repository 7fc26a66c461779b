import { crc32, deflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const KINDS = {
  grey16: { bits: 16, colorType: 0, bytes: 2 },
  rgb: { bits: 8, colorType: 2, bytes: 3 },
};
const FILTER_UP = 2;

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, 'latin1');
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

/** A square PNG from big-endian samples. Unlike sharp it is synchronous and costs nothing to import. */
export function squarePng(size: number, kind: keyof typeof KINDS, samples: Uint8Array): Buffer {
  const { bits, colorType, bytes } = KINDS[kind];
  const stride = size * bytes;
  const filtered = new Uint8Array(size * (stride + 1));
  for (let from = 0, to = 0; from < samples.length; ) {
    filtered[to++] = FILTER_UP;
    for (const end = from + stride; from < end; from++) {
      filtered[to++] = samples[from] - (from < stride ? 0 : samples[from - stride]);
    }
  }
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, bits, colorType, 0, 0, 0]);
  header.writeUInt32BE(size, 0);
  header.writeUInt32BE(size, 4);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(filtered, { level: 3 })),
    chunk('IEND', new Uint8Array()),
  ]);
}
