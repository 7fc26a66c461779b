import { promisify } from 'node:util';
import { crc32, deflateRaw } from 'node:zlib';
import { Zip } from 'fflate';

const DEFLATE = 8;

/** A zip of `[path, bytes]` entries, in their order. Node's zlib compresses them, since it is faster and uses every core. */
export async function zip(entries) {
  const deflated = await Promise.all(entries.map(([, bytes]) => promisify(deflateRaw)(bytes)));
  const chunks = [];
  const archive = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  entries.forEach(([filename, bytes], index) => {
    const file = { filename, size: bytes.length, crc: crc32(bytes), compression: DEFLATE };
    archive.add(file);
    file.ondata(null, deflated[index], true);
  });
  archive.end();
  return Buffer.concat(chunks);
}
