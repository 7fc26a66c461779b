import { combine, dot, length, subtract, unit, type Vec3 } from 'semap/plugin';
import { directionOf, type OnPlanet } from '../model/location.js';
import type { Planet } from '../model/site.js';
import { sphereCrossings } from './eye.js';

/** The same as `Surface.radiusOf`, for shaders. */
export const RADIUS_OF = `
  uniform float datum, relief, seaLevel, highest;
  float radiusOf(float elevation) {
    return datum + relief * clamp(elevation, seaLevel, highest) + max(0.0, elevation - highest);
  }`;

/** A planet's surface as the 3D views draw it: the sea is flat, and heights are enlarged `relief` times. */
export class Surface {
  /** Elevations below this are drawn at it. */
  readonly seaLevel: number;
  readonly innerRadius: number;
  readonly outerRadius: number;

  constructor(
    readonly planet: Planet,
    readonly relief: number,
  ) {
    // No enlargement may take the ground anywhere near the centre.
    this.seaLevel = Math.min(planet.highest, planet.hasSea ? 0 : Math.max(planet.lowest, -planet.datum / relief / 2));
    this.innerRadius = this.radiusOf(planet.lowest);
    this.outerRadius = this.radiusOf(planet.highest);
  }

  /** How far from the centre an elevation is drawn. What is above the highest ground is not enlarged further. */
  radiusOf(elevation: number): number {
    const { datum, highest } = this.planet;
    return (
      datum + this.relief * Math.max(this.seaLevel, Math.min(highest, elevation)) + Math.max(0, elevation - highest)
    );
  }

  /** The elevation at which something is drawn: its own height if it has one, but never under the ground. */
  elevationAt(x: number, y: number, z: number, height = -Infinity): number {
    return Math.max(height, this.planet.heights.elevation(x, y, z) || 0);
  }

  groundRadius(x: number, y: number, z: number): number {
    return this.radiusOf(this.elevationAt(x, y, z));
  }

  positionOf({ at, height }: Pick<OnPlanet, 'at' | 'height'>): Vec3 {
    const direction = directionOf(at);
    return combine(this.planet.centre, 1, direction, this.radiusOf(this.elevationAt(...direction, height)));
  }

  /** Whether the planet stands between two world positions. `target` may lie on the ground. */
  hides(target: Vec3, eye: Vec3): boolean {
    const from = subtract(target, this.planet.centre);
    const way = subtract(eye, target);
    const distance = length(way);
    const ray = unit(way);
    const lowestAt = Math.min(distance, -dot(from, ray));
    // The mesh is coarser than the heights, so a ray must pass some way under the ground to count as blocked.
    const slack = distance * 0.004;
    const isUnderGround = (along: number): boolean => {
      const x = from[0] + ray[0] * along;
      const y = from[1] + ray[1] * along;
      const z = from[2] + ray[2] * along;
      const radius = Math.sqrt(x * x + y * y + z * z) + slack;
      return radius < this.outerRadius && radius < this.groundRadius(x, y, z);
    };
    if (lowestAt > 0 && isUnderGround(lowestAt)) return true;
    const end = Math.min(distance, sphereCrossings(from, ray, [0, 0, 0], this.outerRadius)?.[1] ?? 0);
    for (let along = 3 * slack; along < end; along *= 1.35) if (isUnderGround(along)) return true;
    return false;
  }

  /** The direction from the centre in which a ray from a world position first meets the surface. */
  hit(eye: Vec3, ray: Vec3): Vec3 | undefined {
    const from = subtract(eye, this.planet.centre);
    const [enter, leave] = sphereCrossings(from, ray, [0, 0, 0], this.outerRadius + 1) ?? [0, -1];
    const clearance = (along: number): number => {
      const point = combine(from, 1, ray, along);
      return length(point) - this.groundRadius(...point);
    };
    for (let above = Math.max(0, enter); above < leave; ) {
      let below = above + Math.max(0.5, (0.4 * clearance(above)) / this.relief, above * 5e-4);
      if (clearance(below) > 0) {
        above = below;
        continue;
      }
      for (let i = 0; i < 24; i++) {
        const middle = (above + below) / 2;
        if (clearance(middle) > 0) above = middle;
        else below = middle;
      }
      return unit(combine(from, 1, ray, above));
    }
    return undefined;
  }
}
