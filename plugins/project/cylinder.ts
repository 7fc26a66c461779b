import { type Projection, toCoordinates, toDirection } from 'semap/plugin';

export interface CylinderOptions {
  minLongitude: number;
  maxLongitude: number;
  north: 'down' | 'up';
}

export const cylinderProperties = {
  minLongitude: {
    description: 'Degrees at the left edge.',
    type: 'number',
    minimum: -360,
    maximum: 360,
    default: -180,
  },
  maxLongitude: {
    description: 'Degrees at the right edge. If it is less than `minLongitude`, the map crosses 180°.',
    type: 'number',
    minimum: -360,
    maximum: 360,
    default: 180,
  },
  north: {
    description: 'The face at the top of the map. With `up`, latitudes and longitudes change sign.',
    enum: ['down', 'up'],
    default: 'down',
  },
};

/** How a projection spaces its parallels: `up` is a latitude's distance above the equator. All is in radians. */
export interface Spacing {
  limit: number;
  /** True when the map's height must not be rounded to whole pixels, since it is to be enlarged to an exact size. */
  isExact?: boolean;
  up(latitude: number): number;
  latitude(up: number): number;
}

const DEGREE = Math.PI / 180;
/** A tolerance in degrees. Without it, rounding would make a line along the map's edge jump to the other edge. */
const SLACK = 1e-7;
const wrap = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** A cylindrical projection: meridians are upright and evenly spaced, and 360° is as wide as four height maps. */
export function cylinder(
  { minLongitude, maxLongitude, north }: CylinderOptions,
  spacing: Spacing,
  faceSize: number,
): Projection {
  const sign = north === 'down' ? 1 : -1;
  const span = wrap(maxLongitude - minLongitude) || 360;
  const perDegree = (4 * faceSize) / 360;
  const perRadian = perDegree / DEGREE;
  const width = Math.max(1, Math.round(span * perDegree));
  const half = spacing.up(spacing.limit) * perRadian;
  const height = 2 * Math.max(1, spacing.isExact ? half : Math.round(half));
  return {
    width,
    height,
    forward(direction) {
      const { latitude, longitude } = toCoordinates(direction);
      const east = wrap(sign * longitude - minLongitude + SLACK) - SLACK;
      if (east > span + SLACK || Math.abs(latitude * DEGREE) > spacing.limit) return undefined;
      return {
        x: Math.max(0, Math.min(span, east)) * perDegree,
        y: height / 2 - spacing.up(sign * latitude * DEGREE) * perRadian,
      };
    },
    inverse({ x, y }, pane) {
      if (!pane && (x < 0 || y < 0 || x > width || y > height)) return undefined;
      const latitude = spacing.latitude((height / 2 - y) / perRadian) / DEGREE;
      return toDirection({ latitude: sign * latitude, longitude: sign * (minLongitude + x / perDegree) });
    },
  };
}
