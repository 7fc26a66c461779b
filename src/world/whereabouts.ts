import type { Vec3 } from '../api/geometry.js';
import type { PlanetEntity } from '../api/planet.js';
import { length, subtract } from '../geometry/vector.js';

export type Ball = Pick<PlanetEntity, 'id' | 'centre' | 'minRadius' | 'maxRadius'>;

/** A point belongs to a planet up to this multiple of its greatest radius. Its gravity ends at about 1.5. */
const REACH = 2;

/** The planet that a position belongs to: of those within reach, the one whose surface is nearest. */
export function planetAt<T extends Ball>(position: Vec3, planets: readonly T[]): T | undefined {
  let nearest: T | undefined;
  let least = Infinity;
  for (const planet of planets) {
    const { centre, minRadius, maxRadius } = planet;
    const distance = Math.sqrt(
      (position[0] - centre[0]) ** 2 + (position[1] - centre[1]) ** 2 + (position[2] - centre[2]) ** 2,
    );
    // Players mark a planet's centre to steer by, and that lies under no one spot of the map.
    if (!(distance <= REACH * maxRadius && distance >= minRadius / 2)) continue;
    const gap = Math.max(0, distance - maxRadius, minRadius - distance);
    if (gap < least) [nearest, least] = [planet, gap];
  }
  return nearest;
}

/** Metres above a planet's highest possible ground from which a point counts as aloft. */
const ALOFT = 1000;

export const isAloft = (position: Vec3, { centre, maxRadius }: Ball): boolean =>
  length(subtract(position, centre)) > maxRadius + ALOFT;
