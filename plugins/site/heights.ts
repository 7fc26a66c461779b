import { constants, deflateSync } from 'node:zlib';
import {
  type Face,
  fromCube,
  type OutputFile,
  type Planet,
  type PlanetContext,
  type Rect,
  toDirection,
} from 'semap/plugin';
import type { PlanetEntry } from './common/data.js';
import { CHUNK, type Chunk, chunkAt, chunkName, chunksAcross, FACES, packSamples, SIDE } from './common/height-grid.js';
import { textFile } from './data-file.js';
import type { Levels, TileAddress } from './tiles.js';

/** Metres between one stored height and the next. */
const FINEST = 0.5;
/** How many spots along a tile's side are tried to find the chunks under it. */
const PROBES = 8;
const WHOLE_SIZES = [CHUNK + 1, 2 * CHUNK + 1, 4 * CHUNK + 1];

/** Every chunk is worked on in these arrays. New ones for each would pile up outside the heap. */
const [SAMPLES, PACKED] = [new Uint16Array(SIDE * SIDE), new Uint8Array(2 * SIDE * SIDE)];

export type HeightFormat = Pick<PlanetEntry, 'faceSize' | 'wholeSizes' | 'lowest' | 'highest' | 'step'>;

export function heightFormat(planet: Planet, { base, full }: Levels): HeightFormat {
  const { datum, minRadius, maxRadius } = planet;
  const faceSize = Math.max(2, planet.faceSize);
  const smaller = WHOLE_SIZES.filter((size) => 1.5 * size < faceSize);
  return {
    faceSize,
    // A planet with small faces is published whole, as its tiles are.
    wholeSizes: full <= base ? [...smaller, faceSize] : smaller,
    lowest: minRadius - datum,
    highest: maxRadius - datum,
    step: Math.max(FINEST, (maxRadius - minRadius) / 65535),
  };
}

export function wholePlanet(size: number): Chunk[] {
  const count = chunksAcross(size);
  return FACES.flatMap((face) =>
    Array.from({ length: count * count }, (_, i) => ({ size, face, column: i % count, row: Math.floor(i / count) })),
  );
}

/** The chunks of the game's own texels that lie under the tiles that have full detail. */
export function chunksUnder(tiles: readonly TileAddress[], { full }: Levels, size: number): Chunk[] {
  const chunks = new Map<string, Chunk>();
  for (const { chart, level, column, row } of tiles.filter((tile) => tile.level === full)) {
    for (let down = 0; down <= PROBES; down++) {
      for (let across = 0; across <= PROBES; across++) {
        const point = { x: (column + across / PROBES) / 2 ** level, y: (row + down / PROBES) / 2 ** level };
        const [latitude, longitude] = chart.inverse(point);
        const chunk = chunkAt(toDirection({ latitude, longitude }), size);
        chunks.set(chunkName(chunk), chunk);
      }
    }
  }
  return [...chunks.values()];
}

/** The elevations in an area of a face that has `size` samples along it, row by row. */
function resampled(planet: Planet, face: Face, size: number, { x: left, y: top, width, height }: Rect): Float32Array {
  const elevations = new Float32Array(width * height);
  const { datum } = planet;
  const [x, y, z] = planet.centre;
  for (let v = 0; v < height; v++) {
    for (let u = 0; u < width; u++) {
      const way = fromCube({ face, a: (2 * (left + u)) / (size - 1) - 1, b: (2 * (top + v)) / (size - 1) - 1 });
      elevations[v * width + u] = planet.heightAt([x + way[0] * datum, y + way[1] * datum, z + way[2] * datum]);
    }
  }
  return elevations;
}

function samplesOf({ size, face, column, row }: Chunk, planet: Planet, { lowest, step }: HeightFormat): Uint16Array {
  const [left, top] = [column * CHUNK - 1, row * CHUNK - 1];
  const [width, height] = [Math.min(SIDE, size + 2 - left), Math.min(SIDE, size + 2 - top)];
  const area = { x: left, y: top, width, height };
  const elevations =
    size === planet.faceSize ? planet.texels('heights', face, area) : resampled(planet, face, size, area);
  const samples = SAMPLES.fill(0);
  for (let v = 0; v < height; v++) {
    for (let u = 0; u < width; u++) {
      // The array cuts off the fraction, so half a step more rounds it.
      const sample = (elevations[v * width + u] - lowest) / step + 0.5;
      samples[v * SIDE + u] = Math.max(0, Math.min(65535, sample));
    }
  }
  return samples;
}

const encode = (samples: Uint16Array): string =>
  deflateSync(packSamples(samples, PACKED), { strategy: constants.Z_RLE }).toString('base64');

export async function chunkFiles(
  chunks: readonly Chunk[],
  { planet, memo }: PlanetContext,
  format: HeightFormat,
  folder: string,
): Promise<OutputFile[]> {
  const files: OutputFile[] = [];
  for (const chunk of chunks) {
    const name = chunkName(chunk);
    const base64 = await memo(`${planet.key} ${name}`, () => encode(samplesOf(chunk, planet, format)));
    files.push(textFile(`${folder}heights/${name}.js`, base64));
  }
  return files;
}
