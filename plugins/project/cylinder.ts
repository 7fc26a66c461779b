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

/** How far above the equator a latitude is drawn, and the reverse. All in radians. */
export interface Spacing {
  limit: number;
  up(latitude: number): number;
  latitude(up: number): number;
}

const DEGREE = Math.PI / 180;
/** Degrees. More than rounding, so that a line along the map's edge keeps to one side of it. */
const SLACK = 1e-7;
const wrap = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** Upright meridians at even steps, with four faces' width to 360°. */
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
  const height = 2 * Math.max(1, Math.round(spacing.up(spacing.limit) * perRadian));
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
