import { expect, test } from 'vitest';
import grids from '../../../plugins/grids/index.js';

const [ADA, BOB] = ['Ada', 'Bob'].map((name, id) => ({ id: String(id), name, isPlayer: true }));
const PIRATE = { id: '9', name: 'Pirate', isPlayer: false };

/** Flat ground at z = 0, on a planet whose highest possible ground is 2 km up. */
const planet = { locate: ([, , z]) => ({ elevation: z }), datum: 60_000, maxRadius: 62_000 };
const station = (name, x, blocks, owner, more = {}) => ({
  name,
  position: [x, 0, 0],
  isStatic: true,
  blocks,
  owners: [owner],
  ...more,
});
const vehicle = (...given) => ({ ...station(...given), isStatic: false });

const GRIDS = [
  station('Static Grid 1', 0, 900, ADA),
  station('Fort', 100, 50, ADA),
  station('Solar farm', -200, 10, BOB),
  vehicle('Miner', 20, 80, ADA),
  station('Static Grid 2', 5000, 5, BOB),
  vehicle('Rover', 9000, 60, BOB),
  vehicle('Rover arm', 9005, 4, BOB),
  vehicle('Small Grid 3', 12_000, 1, ADA),
  vehicle('Drop pod', 20_000, 90, ADA, { madeByGame: true }),
  station('Den', 30_000, 400, PIRATE, { madeByGame: true }),
];

function drawn(options, list = GRIDS) {
  const context = { planet, config: {}, warn: expect.unreachable };
  const shapes = grids(options).draw({ kind: 'overall', markers: [], grids: list }, context);
  return {
    symbols: shapes.filter(({ type }) => type === 'symbol').map(({ at }) => at[0]),
    names: shapes.filter(({ type }) => type === 'label').map(({ text }) => text),
    framing: shapes.filter(({ type, frames }) => type === 'symbol' && frames).map(({ at }) => at[0]),
  };
}

test("the players' bases and named vehicles get one symbol each", () => {
  expect(drawn({ owners: 'players' })).toMatchObject({
    symbols: [0, 5000, 9000],
    names: ['Fort', 'Outpost', 'Miner', 'Rover'],
  });
});

test('owners can be named', () => {
  expect(drawn({ owners: ['bob'] }).names).toEqual(['Solar farm', 'Outpost', 'Rover']);
  expect(drawn({ owners: ['Ada', 'Pirate'], vehicles: false }).names).toEqual(['Fort', 'Den']);
});

test("by default every named station shows, but the game's do not frame the map", () => {
  expect(drawn({})).toMatchObject({ symbols: [30_000, 100, -200], framing: [100, -200] });
});

test('a ship aloft gets its altitude and does not frame the map', () => {
  const ships = [2900, 3100].map((z, i) => vehicle(`Ship ${i}`, i, 1, ADA, { position: [i, 0, z] }));
  expect(drawn({ owners: 'players' }, ships)).toMatchObject({ names: ['Ship 0', 'Ship 1\n3.1 km up'], framing: [0] });
});
