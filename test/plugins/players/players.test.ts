import { expect, test } from 'vitest';
import players from '../../../plugins/players/index.js';

const [ADA, BOB] = ['Ada', 'Bob'].map((name, id) => ({ id: String(id), name, isPlayer: true }));
const PLAYERS = [
  { owner: ADA, kind: 'last', position: [0, 0, 0] },
  { owner: ADA, kind: 'death', position: [1, 0, 0] },
  { owner: BOB, kind: 'last', position: [2, 0, 0] },
  { owner: { id: '9', name: 'Wolf', isPlayer: false }, kind: 'last', position: [3, 0, 0] },
];
const planet = { locate: () => ({ elevation: 0 }), datum: 1000, maxRadius: 1000 };
const draw = (options) => players(options).draw({ kind: 'overall', markers: [], players: PLAYERS }, { planet });
const names = (shapes) => shapes.flatMap(({ text }) => text ?? []);

test('each player and each last death is a secret, and only the living frame the map', () => {
  const shapes = draw({});
  expect(names(shapes)).toEqual(['Ada', 'Ada died', 'Bob']);
  expect(new Set(shapes.map(({ secret }) => secret))).toEqual(new Set(['player']));
  expect(names(shapes.filter(({ frames }) => frames))).toEqual(['Ada', 'Bob']);
});

test('the options hold on the system sheet too', () => {
  const options = { owners: 'Ada', deaths: false };
  expect(names(draw(options))).toEqual(['Ada']);
  expect(names(players(options).drawSystem({ system: { players: PLAYERS } }))).toEqual(['Ada']);
});
