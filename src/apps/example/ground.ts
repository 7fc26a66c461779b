import type { Ore } from '../../api/planet.js';
import { normalise } from './globe.js';
import { seededRandom } from './random.js';
import type { Terrain } from './terrain.js';
import type { Ground } from './write-planet.js';

const ORES: Ore[] = [
  { value: 1, type: 'Iron_02', start: 4, depth: 9 },
  { value: 2, type: 'Nickel_01', start: 12, depth: 5 },
  { value: 2, type: 'Cobalt_01', start: 40, depth: 4 },
  { value: 3, type: 'Silicon_01', start: 8, depth: 6 },
  { value: 4, type: 'Gold_01', start: 110, depth: 3 },
];
const DEPOSITS = 2500;
/** A hollow of fewer cells than this is dry ground, not ice. */
const SMALLEST_LAKE = 120;

function scatterOres({ grid, heights }: Terrain): Uint8Array {
  const ores = new Uint8Array(grid.length);
  const random = seededRandom(11);
  for (let deposit = 0; deposit < DEPOSITS; deposit++) {
    let cell = grid.cellAt(normalise(random() - 0.5, random() - 0.5, random() - 0.5));
    if (heights[cell] <= 0) continue;
    const value = 1 + Math.floor(random() * random() * 4);
    for (let step = 0; step < 6; step++) {
      cell = grid.real[cell + grid.offsets[Math.floor(random() * 4)]];
      for (const offset of grid.offsets) ores[grid.real[cell + offset]] = value;
    }
  }
  return ores;
}

/** Covers the bare terrain with ice, sand, grass, woods, rock and snow, and buries ores in it. */
export function coverTerrain(terrain: Terrain): Ground {
  const { grid, heights, lakes } = terrain;
  const ores = scatterOres(terrain);
  return {
    size: grid.size,
    height: (direction) => grid.sample(heights, direction),
    material(direction) {
      const cell = grid.cellAt(direction);
      const height = heights[cell];
      if (lakes[cell] >= SMALLEST_LAKE) return 'Ice_03';
      if (height < 3) return 'Sand_02';
      if (height < 250) return 'Grass';
      if (height < 700) return 'Woods_grass';
      return height < 1250 ? 'Rocks_grass' : 'Snow';
    },
    ore: (direction) => ores[grid.cellAt(direction)] || undefined,
    ores: ORES,
  };
}
