import type { PlanetEntity, Range, Surface } from '../api/planet.js';
import { FACES, type FacePoint, fromCube } from '../geometry/cube-face.js';
import { DEGREE, toCoordinates } from '../geometry/sphere.js';
import type { HeightField } from './height-field.js';
import type { Plane } from './plane.js';

export type BytePlanes = readonly (Plane<Uint8Array> | undefined)[];

/** The value of a face that has no material map. */
export const NO_MAP = -1;

/** The texel of a material map under a coordinate from -1 to 1. These maps are never interpolated. */
export const cellOf = (a: number, size: number): number => Math.max(0, Math.min(size - 1, (((a + 1) / 2) * size) | 0));

export function valueAt(planes: BytePlanes, { face, a, b }: FacePoint): number {
  const plane = planes[face];
  return plane ? plane.samples[cellOf(b, plane.size) * plane.size + cellOf(a, plane.size)] : NO_MAP;
}

const within = (range: Range, value: number): boolean => value >= range[0] && value <= range[1];

/** Applies the definition's rules, to say what the ground is made of. */
export class Ground {
  constructor(
    private readonly entity: PlanetEntity,
    readonly surface: Surface,
    private readonly heights: HeightField,
    readonly materials: BytePlanes,
  ) {}

  materialAt(point: FacePoint, value = valueAt(this.materials, point)): string | undefined {
    for (const { material, height, slope, latitude, longitude } of this.surface.rules[value] ?? []) {
      if (height && (height[0] > 0 || height[1] < 1) && !within(height, this.heights.linear(point) / 65535)) continue;
      if (slope && (slope[0] > 0 || slope[1] < 90) && !within(slope, this.ruleSlope(point))) continue;
      if (
        (latitude && (latitude[0] > 0 || latitude[1] < 90)) ||
        (longitude && (longitude[0] > -180 || longitude[1] < 180))
      ) {
        const where = toCoordinates(fromCube({ face: FACES[point.face], a: point.a, b: point.b }));
        if (latitude && !within(latitude, Math.abs(where.latitude))) continue;
        if (longitude && !within(longitude, where.longitude) && !within(longitude, where.longitude + 360)) continue;
      }
      return material;
    }
    return this.surface.defaultMaterial;
  }

  /** Every material that a value of the map can give. */
  candidates(value: number): (string | undefined)[] {
    const rules = this.surface.rules[value] ?? [];
    const last = rules.findIndex((rule) => !rule.height && !rule.slope && !rule.latitude && !rule.longitude);
    if (last >= 0) return rules.slice(0, last + 1).map((rule) => rule.material);
    return [...rules.map((rule) => rule.material), this.surface.defaultMaterial];
  }

  /** Degrees, as the game's rules reckon them: every texel counts as equally wide. */
  private ruleSlope({ face, a, b }: FacePoint): number {
    const { size, samples } = this.heights.planes[face];
    if (size < 2) return 0;
    const at = cellOf(b, size - 1) * size + cellOf(a, size - 1);
    const falling = samples[at + size + 1] - samples[at];
    const rising = samples[at + 1] - samples[at + size];
    const { radius, minRadius, maxRadius } = this.entity;
    const rise = (Math.sqrt((falling * falling + rising * rising) / 2) / 65535) * (maxRadius - minRadius);
    return rise === 0 ? 0 : Math.atan(rise / ((Math.PI * radius) / (2 * size))) / DEGREE;
  }
}
