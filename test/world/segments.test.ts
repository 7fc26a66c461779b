import fc from 'fast-check';
import { expect, test } from 'vitest';
import { statsText } from '../../plugins/outputs/stats.js';
import { parseMarkerName } from '../../src/world/marker-name.js';
import { joinMarkers, measure } from '../../src/world/routes.js';
import { sliceWorld } from '../../src/world/sheets.js';
import { BOT, directionAt, PLAYER } from '../support/world.js';

const marker = (name, position = [0, 0, 1], owner = PLAYER) => ({
  ...parseMarkerName(name),
  position,
  owner,
  description: name,
});
const slices = (markers, chapters = []) =>
  sliceWorld({ markers, places: [], grids: [], parts: [], data: {} }, { chapters, videos: {} }, [0, 0, 0]).map(
    ({ sheet }) => sheet,
  );
const joined = (...flags) =>
  joinMarkers(flags.map((flag, i) => marker(`P01.00.00.0${i}${flag}`))).map(
    ({ from, to, kind }) => `${from.seconds}-${to.seconds} ${kind}`,
  );

test('each flag joins, or does not join, as the original describes', () => {
  expect(joined('', '%', '^', '~', '>')).toEqual(['0-1 ground', '2-3 flight', '3-4 missile']);
  expect(joined('', '$', '=', '$[Base]', '')).toEqual(['0-4 ground']);
  expect(joined('', '@', '@', '', '@')).toEqual(['0-1 sideTrip', '1-2 sideTrip', '0-3 ground', '3-4 sideTrip']);
});

test("owners' routes are never joined to each other", () => {
  expect(joinMarkers([marker('P01.00.00.00'), marker('P01.00.00.01', [0, 0, 1], BOT)])).toEqual([]);
});

test('distances are chords, arcs at the mean radius, and changes of radius; a flight counts as flying only', () => {
  const route = [
    marker('P01.00.00.00', [3000, 0, 0]),
    marker('P01.00.00.01', [0, 4000, 0]),
    marker('P01.00.00.02@', [9, 9, 9]),
    marker('P01.00.00.03~', [0, 4640, 0]),
    marker('P01.00.00.04>', [0, 9000, 0]),
  ];
  const stats = measure(joinMarkers([...route, ...route.map((one) => ({ ...one, owner: BOT }))]), [0, 0, 0]);
  expect(stats).toEqual({
    distance: 5000,
    groundDistance: expect.closeTo((3500 * Math.PI) / 2),
    elevationChange: 1000,
    flightDistance: 640,
  });
  expect(statsText(stats)).toBe(
    'Distance travelled: 5.00km\nDistance over ground: 5.50km\nElevation change: 1.00km\nDistance flying: 0.64km\n',
  );
});

test('a part starts where the last ended, and a stop that spans two parts shows on both', () => {
  const [, first, second] = slices(
    ['P01.00.00.00', 'P01.00.59.10-P02.00.00.05%', 'P02.00.01.00'].map((name) => marker(name)),
  );
  expect([first.markers.length, first.segments.length, second.markers.length, second.segments.length]).toEqual([
    2, 1, 2, 1,
  ]);
  expect(second.segments[0].from.part).toBe('P01');
  expect(second.earlier.map(({ to }) => to.seconds)).toEqual([3550]);
});

test('a chapter holds its lettered parts, and one with no markers has no sheet', () => {
  const chapters = [
    { name: 'a', from: 'P01', to: 'P02' },
    { name: 'b', from: 'P07', to: 'P09' },
  ];
  const sheets = slices(
    ['P01', 'P02', 'P02a', 'P03'].map((part) => marker(`${part}.00.00.00`)),
    chapters,
  );
  expect(sheets.map(({ name }) => name)).toEqual(['all', 'a', 'P01', 'P02', 'P02a', 'P03']);
  expect(sheets[1].parts.map(({ name }) => name)).toEqual(['P01', 'P02', 'P02a']);
});

test("the parts' distances add up to the whole", () => {
  const step = fc.record({
    flag: fc.constantFrom('', '', '', '%', '^', '~', '>', '@', '$', '='),
    next: fc.nat(4),
    latitude: fc.nat(80),
    longitude: fc.nat(300),
    up: fc.nat(500),
  });
  const route = (steps, owner) => {
    let part = 1;
    return steps.map(({ flag, next, latitude, longitude, up }, i) => {
      if (next === 0) part++;
      return marker(
        `P${String(part).padStart(2, '0')}.00.${String(i).padStart(2, '0')}.00${flag}`,
        directionAt(latitude, longitude).map((c) => c * (60000 + up)),
        owner,
      );
    });
  };
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), fc.array(step), (own, others) => {
      const [whole, ...parts] = slices([...route(own, PLAYER), ...route(others, { ...PLAYER, id: '2' })]);
      for (const key of Object.keys(whole.stats))
        expect(parts.reduce((sum, { stats }) => sum + stats[key], 0)).toBeCloseTo(whole.stats[key], 4);
    }),
  );
});
