import { toCoordinates, toDirection } from 'semap';
import { see } from './seen.js';

export default () => ({
  name: 'flat',
  project(basis) {
    see('project', { ProjectionBasis: basis });
    return {
      width: 180,
      height: 90,
      panes: [{ name: 'all', x: 0, y: 0, width: 180, height: 90 }],
      forward(direction) {
        const { latitude, longitude } = toCoordinates(direction);
        return { x: 90 + longitude / 2, y: 45 - latitude / 2 };
      },
      inverse: ({ x, y }) => toDirection({ latitude: 90 - 2 * y, longitude: 2 * x - 180 }),
    };
  },
});
