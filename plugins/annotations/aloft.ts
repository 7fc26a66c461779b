import type { Planet, Vec3 } from 'semap/plugin';

/** Metres above the planet's highest possible ground from which something counts as aloft. */
const ALOFT = 1000;

/** The altitude in metres of a grid or a player that is aloft, by the rule for places. Otherwise undefined. */
export function altitudeIfAloft(position: Vec3, planet: Planet): number | undefined {
  const { elevation } = planet.locate(position);
  return planet.datum + elevation > planet.maxRadius + ALOFT ? elevation : undefined;
}
