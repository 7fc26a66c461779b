import type { PlanetEntity, Range, Surface, SurfaceRule } from '../../api/planet.js';
import { FACES, type FacePoint, fromCube } from '../../geometry/cube-face.js';
import { DEGREE, toCoordinates } from '../../geometry/sphere.js';
import type { HeightField } from './height-field.js';
import type { Plane } from './plane.js';

export type BytePlanes = readonly (Plane<Uint8Array> | undefined)[];

/** The value of a face that has no material map. */
export const NO_MAP = -1;

/** The texel of a material map under a coordinate from -1 to 1. These maps are never interpolated. */
export const cellOf = (a: number, size: number): number => Math.max(0, Math.min(size - 1, (((a + 1) / 2) * size) | 0));

export function valueAt(planes: BytePlanes, { face, a, b }: FacePoint): number {
  const plane = planes[face];
  return plane ? plane.at(cellOf(a, plane.size), cellOf(b, plane.size)) : NO_MAP;
}

/** Proportional to the square of the gradient between a texel and those to its right and below. */
export function steepness(samples: Uint16Array, at: number, stride: number): number {
  const falling = samples[at + stride + 1] - samples[at];
  const rising = samples[at + 1] - samples[at + stride];
  return falling * falling + rising * rising;
}

const within = (range: Range, value: number): boolean => value >= range[0] && value <= range[1];

/** A rule in the form that is quickest to try. Bounds that everything meets are left out. */
interface Test {
  material: string;
  /** In the height map's samples, from 0 to 65535. */
  height: Range | undefined;
  /** The square of the gradient. */
  slope: Range | undefined;
  /** Left out when the rule holds at every latitude and longitude. */
  region: Pick<SurfaceRule, 'latitude' | 'signedLatitude' | 'longitude'> | undefined;
}

function testOf({ material, height, slope, latitude, signedLatitude, longitude }: SurfaceRule): Test {
  const bound = (
    range: Range | undefined,
    [least, most]: Range,
    convert = (value: number) => value,
  ): Range | undefined =>
    range && (range[0] > least || range[1] < most) ? [convert(range[0]), convert(range[1])] : undefined;
  const region = {
    latitude: bound(latitude, [0, 90]),
    signedLatitude: bound(signedLatitude, [-90, 90]),
    longitude: longitude && longitude[1] - longitude[0] < 360 ? longitude : undefined,
  };
  return {
    material,
    height: bound(height, [0, 1], (share) => share * 65535),
    slope: bound(slope, [0, 90], (degrees) => Math.sign(degrees) * Math.tan(Math.min(90, degrees) * DEGREE) ** 2),
    region: Object.values(region).some(Boolean) ? region : undefined,
  };
}

/** The materials of the rules, up to the first one that always holds. */
function candidatesOf(tests: Test[], fallback: string | undefined): (string | undefined)[] {
  const last = tests.findIndex((test) => !test.height && !test.slope && !test.region);
  const materials = tests.map((test) => test.material);
  return last >= 0 ? materials.slice(0, last + 1) : [...materials, fallback];
}

/** Applies the definition's rules, to say what the ground is made of. */
export class Ground {
  readonly materials: BytePlanes;
  /** By the map's value plus one, since `NO_MAP` is -1. It has the rules of the value 0. */
  private readonly tests: Test[][];
  /** Every material that a value of the map can give, by the value plus one. */
  readonly candidates: (readonly (string | undefined)[])[];
  private readonly fallback: string | undefined;
  /** Multiplied by a face's size, this is the gradient of a rise of one sample over one texel. The game takes all texels as equally wide. */
  private readonly gradientStep: number;

  constructor(
    { radius, minRadius, maxRadius }: PlanetEntity,
    surface: Surface,
    readonly heights: HeightField,
    materials: BytePlanes,
  ) {
    this.materials = surface.ignoresMaterialMaps ? [] : materials;
    this.tests = Array.from({ length: 257 }, (_, i) => (surface.rules[Math.max(0, i - 1)] ?? []).map(testOf));
    this.fallback = surface.defaultMaterial;
    const onlyFallback = [this.fallback];
    this.candidates = this.tests.map((tests) => (tests.length ? candidatesOf(tests, this.fallback) : onlyFallback));
    this.gradientStep = (maxRadius - minRadius) / 65535 / ((Math.PI * radius) / 2);
  }

  materialAt(point: FacePoint): string | undefined {
    const value = valueAt(this.materials, point);
    return this.tests[value + 1][this.ruleAt(point, value)]?.material ?? this.fallback;
  }

  /** Which of the value's `candidates` lies at a point, as an index. */
  ruleAt(point: FacePoint, value: number): number {
    const tests = this.tests[value + 1];
    for (let i = 0; i < tests.length; i++) {
      const test = tests[i];
      if (test.slope && !this.slopesWithin(test.slope, point)) continue;
      if (test.height && !within(test.height, this.heights.linear(point))) continue;
      if (test.region && !liesWithin(test.region, point)) continue;
      return i;
    }
    return tests.length;
  }

  /** The squared gradients at which a value's first rule holds, if the rule asks for nothing else. */
  firstSlope(value: number): Range | undefined {
    const [test] = this.tests[value + 1];
    return test && !test.height && !test.region ? test.slope : undefined;
  }

  /** Turns `steepness`, on a face of this size, into the square of the gradient. */
  steepnessUnit(size: number): number {
    const step = this.gradientStep * size;
    return 0.5 * step * step;
  }

  private slopesWithin(range: Range, { face, a, b }: FacePoint): boolean {
    const plane = this.heights.planes[face];
    const { size } = plane;
    if (size < 2) return within(range, 0);
    const column = cellOf(a, size - 1);
    const row = cellOf(b, size - 1);
    const { samples, origin, stride } = plane.texels(column, row, column + 2, row + 2);
    return within(range, steepness(samples, origin + row * stride + column, stride) * this.steepnessUnit(size));
  }
}

function liesWithin(
  { latitude, signedLatitude, longitude }: NonNullable<Test['region']>,
  { face, a, b }: FacePoint,
): boolean {
  const where = toCoordinates(fromCube({ face: FACES[face], a, b }));
  if (latitude && !within(latitude, Math.abs(where.latitude))) return false;
  if (signedLatitude && !within(signedLatitude, where.latitude)) return false;
  return !longitude || within(longitude, where.longitude) || within(longitude, where.longitude + 360);
}
