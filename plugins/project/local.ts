import { type Coordinates, definePlugin, type Projection, toCoordinates, toDirection, type Vec3 } from 'semap/plugin';

const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

const blend = (a: Vec3, s: number, b: Vec3, t: number): Vec3 => [
  a[0] * s + b[0] * t,
  a[1] * s + b[1] * t,
  a[2] * s + b[2] * t,
];

/** Azimuthal equidistant: distances and bearings from the centre are true, and the far side of the planet is the rim. */
export function azimuthal({ latitude, longitude }: Coordinates, faceSize: number, heading = 0): Projection {
  const centre = toDirection({ latitude, longitude });
  const north = toDirection({ latitude: latitude + 90, longitude });
  const east = toDirection({ latitude: 0, longitude: longitude + 90 });
  const [cos, sin] = [Math.cos((heading * Math.PI) / 180), Math.sin((heading * Math.PI) / 180)];
  const upwards = blend(north, cos, east, sin);
  const rightwards = blend(east, cos, north, -sin);
  const half = 2 * faceSize;
  const perRadian = half / Math.PI;
  return {
    width: 2 * half,
    height: 2 * half,
    forward(direction) {
      const right = dot(direction, rightwards);
      const up = dot(direction, upwards);
      const aside = Math.sqrt(right * right + up * up);
      const reach = Math.atan2(aside, dot(direction, centre)) * perRadian;
      return aside === 0
        ? { x: half, y: half + reach }
        : { x: half + (right / aside) * reach, y: half - (up / aside) * reach };
    },
    inverse({ x, y }) {
      const right = (x - half) / perRadian;
      const up = (half - y) / perRadian;
      const angle = Math.sqrt(right * right + up * up);
      if (angle > Math.PI) return undefined;
      const ahead = Math.cos(angle);
      const aside = angle === 0 ? 0 : Math.sin(angle) / angle;
      return [
        centre[0] * ahead + (rightwards[0] * right + upwards[0] * up) * aside,
        centre[1] * ahead + (rightwards[1] * right + upwards[1] * up) * aside,
        centre[2] * ahead + (rightwards[2] * right + upwards[2] * up) * aside,
      ];
    },
  };
}

export default definePlugin<Partial<Coordinates> & { heading?: number }>(
  ({ latitude, longitude, heading }) => ({
    name: 'local',
    project: (basis) =>
      azimuthal(
        {
          latitude: latitude ?? toCoordinates(basis.focus).latitude,
          longitude: longitude ?? toCoordinates(basis.focus).longitude,
        },
        basis.faceSize,
        heading,
      ),
  }),
  {
    description:
      "Centred on each sheet's route or places, north up, with no seam and almost no distortion near the centre.",
    type: 'object',
    additionalProperties: false,
    properties: {
      latitude: { description: "Fixes the centre's latitude, in degrees.", type: 'number', minimum: -90, maximum: 90 },
      longitude: {
        description: "Fixes the centre's longitude, in degrees.",
        type: 'number',
        minimum: -360,
        maximum: 360,
      },
      heading: {
        description: 'The bearing that points up, in degrees clockwise from north. With 90, east is up.',
        type: 'number',
        minimum: -360,
        maximum: 360,
        default: 0,
      },
    },
  },
);
