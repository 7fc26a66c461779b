import { definePlugin } from 'semap/plugin';
import { type CylinderOptions, cylinder, cylinderProperties, type Spacing } from './cylinder.js';

/** Evenly spaced parallels, on a map of the whole planet that is `aspect` times as wide as it is high. */
function evenSpacing(aspect: number): Spacing {
  const stretch = 2 / aspect;
  return {
    limit: Math.PI / 2,
    isExact: aspect !== 2,
    up: (latitude) => latitude * stretch,
    latitude: (up) => up / stretch,
  };
}

export default definePlugin<CylinderOptions & { aspect?: number }>(
  ({ aspect = 2, ...options }) => ({
    name: 'equirectangular',
    project: ({ faceSize }) => cylinder(options, evenSpacing(aspect), faceSize),
  }),
  {
    description: 'Latitude and longitude at even steps, from pole to pole.',
    type: 'object',
    additionalProperties: false,
    properties: {
      ...cylinderProperties,
      aspect: {
        description: "The whole planet's width divided by its height. With 2, shapes are true at the equator.",
        type: 'number',
        minimum: 0.0001,
        maximum: 10000,
        default: 2,
      },
    },
  },
);
