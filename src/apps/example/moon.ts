import { createNoise3D } from 'simplex-noise';
import type { Vec3 } from '../../api/geometry.js';
import { CubeGrid } from './cube-grid.js';
import { directionAt, normalise } from './globe.js';
import { seededRandom } from './random.js';
import { fractalNoise, ramp, type Terrain } from './terrain.js';

const CRATERS = 420;

/** Radians. The first is the one that the journey visits. */
type Crater = { centre: Vec3; radius: number };

function scatterCraters(): Crater[] {
  const random = seededRandom(23);
  const others = Array.from({ length: CRATERS }, () => ({
    centre: normalise(random() - 0.5, random() - 0.5, random() - 0.5),
    radius: 0.025 + 0.17 * random() ** 5,
  }));
  return [{ centre: directionAt(10, 24), radius: 0.15 }, ...others];
}

/** A bowl with a raised rim, as a share of the crater's radius, at `distance` radii from its centre. */
const craterHeight = (distance: number): number =>
  0.035 * ramp(Math.abs(distance - 1), 0.45, 0) - 0.13 * ramp(distance, 1, 0.35);

/** Rolling ground under craters of all sizes. It is all above height 0, since a moon has no sea. */
export function makeMoon(size: number, radius: number): Terrain {
  const grid = new CubeGrid(size);
  const noise = createNoise3D(seededRandom(19));
  const craters = scatterCraters().map((crater) => ({ ...crater, edge: Math.cos(crater.radius * 1.45) }));
  const heights = grid.field((direction) => {
    let height = 420 + 110 * fractalNoise(noise, direction, 2.2, 4);
    for (let index = 0; index < craters.length; index++) {
      const { centre, radius: angle, edge } = craters[index];
      const cosine = direction[0] * centre[0] + direction[1] * centre[1] + direction[2] * centre[2];
      if (cosine > edge) height += radius * angle * craterHeight(Math.acos(Math.min(1, cosine)) / angle);
    }
    return Math.max(1, height);
  });
  return { grid, heights, lakes: new Float32Array(grid.length) };
}
