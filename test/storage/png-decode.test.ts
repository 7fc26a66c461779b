import { crc32, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { decodeChannel } from '../../src/storage/png/png-channel.js';

const sides = fc.integer({ min: 1, max: 21 });
const png = fc.record({ adaptiveFiltering: fc.boolean(), progressive: fc.boolean() });
const noise = (count, seed, most) =>
  Array.from({ length: count }, (_, i) => Math.abs(Math.imul(i * 31 + seed, 2654435761) >> 7) % (i % 3 ? most : 9));

test('any channel of an 8-bit image comes out as it went in, whatever its filters and interlacing', async () => {
  await fc.assert(
    fc.asyncProperty(
      sides,
      sides,
      fc.constantFrom(3, 4),
      fc.constantFrom(0, 2),
      png,
      fc.nat(),
      async (width, height, channels, channel, options, seed) => {
        const samples = noise(width * height * channels, seed, 256);
        const bytes = await sharp(Buffer.from(samples), { raw: { width, height, channels } }).png(options).toBuffer();
        const into = new Uint8Array(width * height);
        decodeChannel(bytes, 'a.png', channel, into);
        expect([...into]).toEqual(samples.filter((_, i) => i % channels === channel));
      },
    ),
    { numRuns: 60 },
  );
});

test('16-bit heights keep every bit', async () => {
  await fc.assert(
    fc.asyncProperty(sides, png, fc.nat(), async (side, options, seed) => {
      const samples = Uint16Array.from(noise(side * side, seed, 65536));
      const image = sharp(samples, { raw: { width: side, height: side, channels: 1 } }).toColourspace('grey16');
      const into = new Uint16Array(side * side);
      decodeChannel(await image.png(options).toBuffer(), 'a.png', 0, into);
      expect(into).toEqual(samples);
    }),
    { numRuns: 40 },
  );
});

test('8-bit heights are multiplied by 256', async () => {
  const grey = sharp(Buffer.from([0, 1, 128, 255]), { raw: { width: 2, height: 2, channels: 1 } }).toColourspace('b-w');
  const into = new Uint16Array(4);
  decodeChannel(await grey.png().toBuffer(), 'a.png', 0, into);
  expect([...into]).toEqual([0, 256, 32768, 65280]);
});

test('a material map that was squeezed into a palette gives the same values', async () => {
  const samples = Array.from({ length: 81 }, (_, i) => (i % 4 ? [82, 0, 255] : [60, 9, 1])).flat();
  const bytes = await sharp(Buffer.from(samples), { raw: { width: 9, height: 9, channels: 3 } })
    .png({ palette: true, colours: 2, dither: 0 })
    .toBuffer();
  const into = new Uint8Array(81);
  decodeChannel(bytes, 'a.png', 2, into);
  expect([bytes[25], ...into]).toEqual([3, ...samples.filter((_, i) => i % 3 === 2)]);
});

test('an image too large to unpack at once is streamed to the same result', async () => {
  const side = 4400;
  const square = {
    input: { create: { width: 3, height: 2, channels: 4, background: '#520001' } },
    left: 4397,
    top: 4398,
  };
  const bytes = await sharp({ create: { width: side, height: side, channels: 4, background: '#3c00ff' } })
    .composite([square])
    .png({ compressionLevel: 1 })
    .toBuffer();
  const into = new Uint8Array(side * side);
  decodeChannel(bytes, 'a.png', 0, into);
  expect([into[0], into.indexOf(0), into.indexOf(82), into.at(-1)]).toEqual([60, -1, 4398 * side + 4397, 82]);
});

test('a cut or damaged file is an error that names it, never other heights', async () => {
  const samples = noise(144, 1, 256);
  const bytes = await sharp(Buffer.from(samples), { raw: { width: 12, height: 12, channels: 1 } })
    .png()
    .toBuffer();
  const outcome = (damaged) => {
    const into = new Uint8Array(144);
    try {
      decodeChannel(damaged, 'up.png', 0, into);
      return String(into) === String(samples) ? 'right' : 'wrong';
    } catch (error) {
      return error.name === 'SemapError' && error.message.startsWith('up.png ') ? 'refused' : error.message;
    }
  };
  for (let at = 0; at < bytes.length; at++) {
    expect(outcome(bytes.subarray(0, at))).toBe('refused');
    expect(['right', 'refused']).toContain(outcome(Buffer.from(bytes.map((byte, i) => (i === at ? byte ^ 4 : byte)))));
  }
});

test('any header and any pixels, with right checksums, end in a result or an error that names the file', () => {
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const image = fc.record({
    side: fc.integer({ min: 0, max: 9 }),
    depth: fc.constantFrom(1, 2, 3, 4, 8, 8, 16),
    type: fc.constantFrom(0, 2, 3, 4, 5, 6),
    interlace: fc.nat(2),
    palette: fc.uint8Array(),
    rows: fc.uint8Array({ max: 4, maxLength: 900, size: 'max' }),
    packed: fc.constantFrom(true, true, false),
    Samples: fc.constantFrom(Uint8Array, Uint16Array),
  });
  const outcomes = new Set();
  fc.assert(
    fc.property(image, ({ side, depth, type, interlace, palette, rows, packed, Samples }) => {
      const bytes = Buffer.concat([
        Buffer.from('89504e470d0a1a0a', 'hex'),
        chunk('IHDR', Buffer.from([0, 0, 0, side, 0, 0, 0, side, depth, type, 0, 0, interlace])),
        chunk('PLTE', palette),
        chunk('IDAT', packed ? deflateSync(rows) : rows),
        chunk('IEND', Buffer.alloc(0)),
      ]);
      try {
        decodeChannel(bytes, 'up.png', 0, new Samples(side * side));
        outcomes.add('read');
      } catch (error) {
        expect(error).toMatchObject({ name: 'SemapError', message: expect.stringMatching(/^up\.png is damaged/) });
        outcomes.add('refused');
      }
    }),
    { numRuns: 600 },
  );
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
