// What happens in the example. The files in examples/notes refer to these markers by name.
import type { Owner } from '../../api/world.js';
import { BOT, PLAYER } from './write-save.js';

export type Spot = readonly [latitude: number, longitude: number];

export interface Stop {
  /** A marker's name. Its flags also say how the stop is reached. */
  name: string;
  at: Spot;
  description?: string;
}

export const NAVIGATOR: Owner = { id: '144115188075855903', name: 'Navigator', isPlayer: true };

export const SOUTH_HARBOUR: Spot = [-2.2, 53.2];
export const LAUNCH_PAD: Spot = [11.5, 76];
/** On the moon. */
export const CRATER_CAMP: Spot = [10, 33.5];

export const PILOT: Stop[] = [
  { name: 'P01.00.00.20%', at: [3.2, 15.4], description: 'vv Drop pod' },
  { name: 'P01.00.09.40%', at: [7.8, 14.6], description: '<- First rover' },
  { name: 'P01.00.14.10$', at: [10.2, 12.8], description: '^^ Iron  4 m down' },
  { name: 'P01.00.24.00', at: [11.2, 19.6] },
  { name: 'P01.00.36.30%', at: [14.6, 24.2] },
  { name: 'P01.00.41.00=', at: [15.9, 24.2], description: 'xx Mirror Lake' },
  { name: 'P01.00.44.50-P02.00.00.10%[Base]', at: [13.1, 27.9], description: 'vv Made camp / Broke camp' },

  { name: 'P02.00.08.30', at: [14.3, 30.4] },
  { name: 'P02.00.19.00@', at: [19.2, 32.4] },
  { name: 'P02.00.21.15$', at: [20.4, 33.6] },
  { name: 'P02.00.31.00%', at: [9.4, 33.6], description: '<v Lost a wheel' },
  { name: 'P02.00.39.20', at: [6.4, 38.2] },
  { name: 'P02.00.47.00%', at: [1.4, 39.6] },

  { name: 'P03.00.12.00', at: [7.5, 41.0] },
  { name: 'P03.00.24.30%', at: [13.2, 39.4] },
  { name: 'P03.00.29.00$[Empl]', at: [15.4, 38.2], description: '<^ Turret' },
  { name: 'P03.00.46.10%[Base]', at: [17.3, 46.9] },

  { name: 'P04.00.03.00', at: [16.6, 49.2] },
  { name: 'P04.00.09.30~%', at: [21.6, 58.4], description: '^> Hard landing' },
  { name: 'P04.00.14.00^%', at: [19.4, 60.6], description: '-> Respawned' },
  { name: 'P04.00.27.40', at: [14.2, 57.4] },
  { name: 'P04.00.40.00%', at: [6.6, 60.4] },
  { name: 'P04.00.54.30%[Base]', at: SOUTH_HARBOUR },
];

export const DRONE: Stop[] = [
  { name: 'P03.00.25.00$', at: [21.4, 43.2], description: '[Bot] ^^ Pirate mast' },
  { name: 'P03.00.25.10^', at: [21.4, 43.2] },
  { name: 'P03.00.28.00~', at: [18.2, 39.8] },
  { name: 'P03.00.28.30>', at: [15.0, 41.2] },
];

type Landmark = Stop & { isOnMoon?: boolean };

export const PLACES: (Landmark & { color: string; owner?: Owner })[] = [
  { name: 'The Anvil', at: [26.2, 34.6], color: '#f1f1f1' },
  { name: 'Trading post', at: [-1.5, 28], color: '#ffc233' },
  { name: 'Old wreck', at: [23, 17], color: '#f17575' },
  { name: 'Cobalt', at: [5.5, 73.5], color: '#75c9f1', owner: NAVIGATOR },
  { name: 'Platinum', at: [10, 24], color: '#f1f1f1', isOnMoon: true },
];

export const GRIDS: (Landmark & { isStatic: boolean; blocks: number; owners: Owner[] })[] = [
  { name: 'Lakeside refinery', at: [12.9, 26.2], isStatic: true, blocks: 640, owners: [PLAYER] },
  { name: 'Relay tower', at: [11.8, 46.6], isStatic: true, blocks: 90, owners: [PLAYER] },
  { name: 'Pirate outpost', at: [22.6, 44.4], isStatic: true, blocks: 210, owners: [BOT] },
  { name: 'Rover Mk II', at: [3.2, 68.4], isStatic: false, blocks: 120, owners: [PLAYER] },
  { name: 'Launch pad', at: [11.9, 76.5], isStatic: true, blocks: 380, owners: [NAVIGATOR, PLAYER] },
  { name: 'Skylark', at: [-3, 1], isStatic: false, blocks: 260, owners: [PLAYER], isOnMoon: true },
];
