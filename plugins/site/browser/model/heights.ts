import type { PlanetEntry } from '../../common/data.js';
import { CHUNK, sampleAt, unpackSamples } from '../../common/height-grid.js';
import { CubeMap } from './cube-map.js';
import { loadBytes } from './load.js';

/** A planet's heights: the game's own texels around the routes, and coarser ones everywhere. */
export class Heights extends CubeMap<Uint16Array> {
  constructor(private readonly entry: PlanetEntry) {
    const { folder, wholeSizes, faceSize, terrainVersion } = entry;
    super(
      [...wholeSizes, faceSize],
      CHUNK,
      (size) => size - 1,
      async (name) => unpackSamples(await loadBytes(`${folder}heights/${name}.js?${terrainVersion}`)),
    );
  }

  /** Whether the last elevation came from the game's own texels. */
  get wasExact(): boolean {
    return this.size === this.entry.faceSize;
  }

  /** The ground's elevation in a direction from the centre, from faces of at most `size`. NaN if nothing is loaded there. */
  elevation(x: number, y: number, z: number, size = Infinity): number {
    const samples = this.find(x, y, z, size);
    return samples ? this.entry.lowest + this.entry.step * sampleAt(samples, this.u, this.v) : NaN;
  }
}
