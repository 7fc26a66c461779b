import { definePlugin } from 'semap/plugin';
import { type CylinderOptions, cylinder, cylinderProperties } from './cylinder.js';

export const mercatorProperties = {
  ...cylinderProperties,
  maxLatitude: {
    description: 'Degrees at the top and bottom edges. The default makes the whole map square.',
    type: 'number',
    exclusiveMinimum: 0,
    maximum: 89,
    default: 85.0511,
  },
};

export default definePlugin<CylinderOptions & { maxLatitude: number }>(
  (options) => ({
    name: 'mercator',
    project: ({ faceSize }) =>
      cylinder(
        options,
        {
          limit: (options.maxLatitude * Math.PI) / 180,
          up: (latitude) => Math.asinh(Math.tan(latitude)),
          latitude: (up) => Math.atan(Math.sinh(up)),
        },
        faceSize,
      ),
  }),
  {
    description: 'Keeps shapes and bearings true, and enlarges towards the poles, which it leaves out.',
    type: 'object',
    additionalProperties: false,
    properties: mercatorProperties,
  },
);
