import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { compressBand, pngPieces } from '../../src/render/png.js';
import { Strip } from '../../src/render/strip.js';
import { readPngChunks } from '../../src/storage/png/png-chunks.js';
import { drawn, readPicture } from '../support/maps.js';
import { hills } from '../support/world.js';

const scramble = (n) => Math.imul(n ^ (n >>> 13), 2654435761) >>> 9;

/** Each gives a byte for a sample's index. */
const TEXTURES = {
  noise: (i, seed) => scramble(scramble(i + seed)),
  relief: (i, seed) => 128 + 60 * Math.sin(i / 900) + (scramble(scramble(i + seed)) % 7),
  patches: (i, seed) => (scramble((i >> 7) + seed) % 3 ? 200 : scramble(scramble(i))),
  blank: () => 0,
};

test('pictures decode to the pixels that went in, with a right Adler sum, for any size and content', async () => {
  const heights = fc.array(fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 256 })), {
    minLength: 1,
    maxLength: 3,
  });
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 750 }),
      heights,
      fc.boolean(),
      fc.constantFrom(...Object.values(TEXTURES)),
      fc.nat(),
      async (width, rows, alpha, texture, seed) => {
        const expected = [];
        const bands = rows.map((height, band) => {
          const strip = new Strip(0, 0, 768);
          for (let i = 0; i < 768 * 4 * height; i++)
            strip.pixels[i] = !alpha && i % 4 === 3 ? 255 : texture(i, seed + band);
          for (let y = 0; y < height; y++) expected.push(strip.row(seed % 18, y, width).slice());
          return compressBand(strip, { x: seed % 18, y: 0, width, height, alpha });
        });
        const pieces = [];
        for await (const piece of pngPieces({ width, height: expected.length }, alpha, bands)) pieces.push(piece);
        const file = Buffer.concat(pieces);
        expect(inflateSync(Buffer.concat(readPngChunks(file, 'a').data))).toHaveLength(
          expected.length * (width * (alpha ? 4 : 3) + 1),
        );
        expect((await readPicture(file)).data.equals(Buffer.concat(expected))).toBe(true);
      },
    ),
    { numRuns: 60 },
  );
});

const rough = ([x, y, z]) =>
  hills([x, y, z]) + 250 * Math.sin(90 * x + 20 * Math.sin(9 * z)) * Math.sin(70 * y + 31 * z);

test.each([
  ['relief', {}],
  ['grey relief', { palette: 'grey' }],
  ['classic bands', { palette: 'classic', layers: [{ shade: { style: 'bands' } }, 'contour', 'paths'] }],
])("%s is within 1.3 times the size of sharp's level 6", async (_, config) => {
  const map = await drawn({
    size: 256,
    height: rough,
    config: { crop: 'none', outputs: ['tilemap', 'overlay'], ...config },
  });
  for (const name of ['tilemap.png', 'tilemap_overlay.png']) {
    const ours = readFileSync(join(map.out, name));
    const theirs = await sharp(ours).png({ compressionLevel: 6, adaptiveFiltering: true }).toBuffer();
    expect(ours.length / theirs.length).toBeLessThan(1.3);
  }
});
