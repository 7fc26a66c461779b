import { definePlugin } from 'semap/plugin';
import { type CylinderOptions, cylinder, cylinderProperties } from './cylinder.js';

const EVEN = { limit: Math.PI / 2, up: (latitude: number) => latitude, latitude: (up: number) => up };

export default definePlugin<CylinderOptions>(
  (options) => ({ name: 'equirectangular', project: ({ faceSize }) => cylinder(options, EVEN, faceSize) }),
  {
    description: 'Latitude and longitude at even steps, from pole to pole.',
    type: 'object',
    additionalProperties: false,
    properties: cylinderProperties,
  },
);
