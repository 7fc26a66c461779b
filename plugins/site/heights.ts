import { deflateSync } from 'node:zlib';
import { type Face, fromCube, type OutputFile, type Planet, type PlanetContext, toDirection } from 'semap/plugin';
import type { PlanetEntry } from './common/data.js';
import { CHUNK, type Chunk, chunkAt, chunkName, chunksAcross, packSamples, SIDE } from './common/height-grid.js';
import { dataFile } from './data-file.js';
import type { Levels, TileAddress } from './tiles.js';

const FACES: Face[] = ['left', 'right', 'up', 'down', 'back', 'front'];
/** Metres between one stored height and the next. */
const FINEST = 0.5;
/** Spots along a tile's side at which its chunks are looked for. */
const PROBES = 16;

export function planetEntry(planet: Planet, { base, full }: Levels): PlanetEntry {
  const { centre, datum, minRadius, maxRadius } = planet;
  const faceSize = Math.max(2, planet.faceSize);
  const coarseSize = full <= base ? faceSize : 2 * CHUNK + 1;
  const step = Math.max(FINEST, (maxRadius - minRadius) / 65535);
  return { centre, datum, faceSize, coarseSize, lowest: minRadius - datum, step };
}

export function wholePlanet(size: number): Chunk[] {
  const count = chunksAcross(size);
  return FACES.flatMap((face) =>
    Array.from({ length: count * count }, (_, i) => ({ size, face, column: i % count, row: Math.floor(i / count) })),
  );
}

/** The game's own texels under the tiles that have full detail. */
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

function encode({ size, face, column, row }: Chunk, planet: Planet, { lowest, step }: PlanetEntry): string {
  const samples = new Uint16Array(SIDE * SIDE);
  const [x, y, z] = planet.centre;
  const { datum } = planet;
  const [left, top] = [column * CHUNK - 1, row * CHUNK - 1];
  for (let v = 0; v < SIDE && top + v <= size + 1; v++) {
    for (let u = 0; u < SIDE && left + u <= size + 1; u++) {
      const way = fromCube({ face, a: (2 * (left + u)) / (size - 1) - 1, b: (2 * (top + v)) / (size - 1) - 1 });
      const elevation = planet.heightAt([x + way[0] * datum, y + way[1] * datum, z + way[2] * datum]);
      samples[v * SIDE + u] = Math.max(0, Math.min(65535, Math.round((elevation - lowest) / step)));
    }
  }
  return deflateSync(packSamples(samples), { level: 3 }).toString('base64');
}

export async function chunkFiles(
  chunks: readonly Chunk[],
  { planet, memo }: PlanetContext,
  entry: PlanetEntry,
): Promise<OutputFile[]> {
  const files: OutputFile[] = [];
  for (const chunk of chunks) {
    const name = chunkName(chunk);
    files.push(dataFile(`heights/${name}.js`, await memo(`${planet.key} ${name}`, () => encode(chunk, planet, entry))));
  }
  return files;
}
