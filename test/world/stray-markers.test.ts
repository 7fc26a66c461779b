import { expect, test } from 'vitest';
import { parseMarkerName } from '../../src/world/marker-name.js';
import { withoutStrayMarkers } from '../../src/world/stray-markers.js';

/** Each entry is a name, kilometres along a line, and perhaps an owner. */
function check(...entries) {
  const markers = entries.map(([name, km, owner = 'Ada']) => ({
    ...parseMarkerName(name),
    position: [km * 1000, 0, 0],
    description: '',
    owner: { id: owner, name: owner, isPlayer: true },
  }));
  const warnings = [];
  const kept = withoutStrayMarkers(markers, (message) => warnings.push(message));
  return { kept: kept.map(({ position }) => position[0] / 1000), warnings };
}

test.each([
  [-46, 2],
  [2, 46],
])('of two markers with one name, at %d and %d km, the one that fits the route is used', (first, second) => {
  const { kept, warnings } = check(
    ['P01.00.00.00', 0],
    ['P01.00.04.00', first],
    ['P01.00.04.00', second],
    ['P01.00.08.00', 4],
  );
  expect(kept).toEqual([0, 2, 4]);
  expect(warnings).toEqual([expect.stringMatching(/Ada has two markers named P01\.00\.04\.00.* X 2000,.* X -?46000,/)]);
});

test('a twin at either end of the route is judged by its one neighbour, and a dot does not hide it', () => {
  const names = ['P01.00.00.00', 'P01.00.00.00%', 'P01.00.04.00', 'P01.00.08.00', 'P01.00.08.00'];
  const { kept, warnings } = check(...[-30, 0, 2, 4, 50].map((km, i) => [names[i], km]));
  expect([kept, warnings.length]).toEqual([[0, 2, 4], 2]);
});

test('a marker that is too far from both neighbours is kept and named', () => {
  const { kept, warnings } = check(['P01.00.00.00', 0], ['P01.00.01.00', 30], ['P01.00.02.00', 1], ['P01.00.03.00', 2]);
  expect(kept).toEqual([0, 30, 1, 2]);
  expect(warnings).toEqual([expect.stringMatching(/P01\.00\.01\.00 is 30\.0 km .* 29\.0 km .* 483 m\/s/)]);
});

test.each([
  ['a flight', ['P01.00.01.00~', 30], ['P01.00.02.00~', 1]],
  ['a missile', ['P01.00.01.00>', 30], ['P01.00.02.00', 1]],
  ['a restart', ['P01.00.01.00', 30], ['P01.00.02.00^', 1]],
  ['a respawn in the same second', ['P01.00.00.00^', 30], ['P01.00.02.00', 31]],
  ['a side trip', ['P01.00.01.00@', 30], ['P01.00.02.00', 1]],
  ['a point of interest', ['P01.00.00.00$', 30], ['P01.00.02.00', 1]],
  ['a jump between parts', ['P02.00.00.01', 30], ['P03.00.00.02', 1]],
  ['a time lapse', ['P01.00.00.10', 10], ['P01.00.00.20', 20]],
  ['a fast drive there and back', ['P01.00.01.00', 6], ['P01.00.02.00', 0]],
  ['a marker made twice on one spot', ['P01.00.00.00', 0.02], ['P01.00.02.00', 1]],
  ["another owner's marker", ['P01.00.00.00', 30, 'Bob'], ['P01.00.02.00', 31, 'Bob']],
])('%s is no mistake', (_, second, third) => {
  expect(check(['P01.00.00.00', 0], second, third)).toEqual({ kept: [0, second[1], third[1]], warnings: [] });
});

test('a thousand twins give eleven warnings', () => {
  const { kept, warnings } = check(...Array.from({ length: 1000 }, (_, i) => ['P01.00.00.00', i]));
  expect([kept, warnings.length, warnings[10]]).toEqual([[0], 11, expect.stringMatching(/^989 more/)]);
});
