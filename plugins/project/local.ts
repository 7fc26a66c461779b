import { type Coordinates, definePlugin, type Projection, toCoordinates, toDirection, type Vec3 } from 'semap/plugin';

const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Azimuthal equidistant: distances and bearings from the centre are true, and the far side of the planet is the rim. */
export function azimuthal({ latitude, longitude }: Coordinates, faceSize: number): Projection {
  const centre = toDirection({ latitude, longitude });
  const north = toDirection({ latitude: latitude + 90, longitude });
  const east = toDirection({ latitude: 0, longitude: longitude + 90 });
  const half = 2 * faceSize;
  const perRadian = half / Math.PI;
  return {
    width: 2 * half,
    height: 2 * half,
    forward(direction) {
      const right = dot(direction, east);
      const up = dot(direction, north);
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
        centre[0] * ahead + (east[0] * right + north[0] * up) * aside,
        centre[1] * ahead + (east[1] * right + north[1] * up) * aside,
        centre[2] * ahead + (east[2] * right + north[2] * up) * aside,
      ];
    },
  };
}

export default definePlugin<Partial<Coordinates>>(
  ({ latitude, longitude }) => ({
    name: 'local',
    project: (basis) =>
      azimuthal(
        {
          latitude: latitude ?? toCoordinates(basis.focus).latitude,
          longitude: longitude ?? toCoordinates(basis.focus).longitude,
        },
        basis.faceSize,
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
    },
  },
);
