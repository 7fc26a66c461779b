import type { PlanetEntry } from '../../common/data.js';
import { ORE_CHUNK, oreSizes } from '../../common/ore-grid.js';
import { CubeMap } from './cube-map.js';
import { loadBytes } from './load.js';

/** Where a planet's ores lie. */
export class OreMaps extends CubeMap<Uint8Array> {
  constructor({ folder, faceSize, terrainVersion }: PlanetEntry) {
    super(
      oreSizes(faceSize),
      ORE_CHUNK,
      (size) => size,
      (name) => loadBytes(`${folder}ores/${name}.js?${terrainVersion}`),
    );
  }

  /** An index into `Ores.deposits` for a direction from the centre. 0 is no ore. */
  value(x: number, y: number, z: number, size = Infinity): number {
    const samples = this.find(x, y, z, size);
    return samples ? samples[Math.min(ORE_CHUNK - 1, this.v | 0) * ORE_CHUNK + Math.min(ORE_CHUNK - 1, this.u | 0)] : 0;
  }
}
