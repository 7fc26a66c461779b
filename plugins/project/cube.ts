import { definePlugin, type Face } from 'semap/plugin';
import { cubeNet, type NetLayout } from './cube-net.js';

export default definePlugin<{ face?: Face }>(
  ({ face }) => {
    let layout: NetLayout;
    return {
      name: 'cube',
      setup({ config }) {
        layout = { tiles: face ? [[face]] : config.tiles, rotations: config.rotations, rotate45: config.rotate45 };
      },
      project: ({ faceSize }) => cubeNet(layout, faceSize),
    };
  },
  {
    description: 'The six faces as the game stores them, laid out by `tiles`, `rotations` and `rotate45`.',
    type: 'object',
    additionalProperties: false,
    properties: {
      face: {
        description: 'Show this face alone, instead of `tiles`.',
        enum: ['up', 'down', 'left', 'right', 'front', 'back'],
      },
    },
  },
);
