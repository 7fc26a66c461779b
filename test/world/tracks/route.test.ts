import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/apps/example/random.js';
import { row, rows, tracked } from './made-up.js';

const apart = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));

describe('the line breaks, and the gap counts as no distance', () => {
  const far = (second) => [second * 10, 0, 8000];
  const near = (second) => [second * 10, 0, 90];
  test.each([
    ['at a jump', rows(0, 100) + rows(101, 201, {}, far)],
    ['after a death', rows(0, 99) + row(100, [1000, 0, 0], { mode: 'dead' }) + rows(400, 500, {}, near)],
    ['where rows were deleted', rows(0, 100) + rows(400, 500)],
    [
      'where a world was loaded',
      { 'track-2026-03-01-190000.csv': rows(0, 100), 'track-2026-03-01-190141.csv': rows(101, 201, {}, near) },
    ],
  ])('%s', async (_, track) => {
    const { segments, metres } = await tracked(track);
    expect(segments).toHaveLength(2);
    expect(metres()).toBeCloseTo(2000);
  });

  test('but not between files that a user split, nor at the speed that mods allow', async () => {
    expect((await tracked({ 'a.csv': rows(0, 100), 'b.csv': rows(100, 200) })).metres()).toBeCloseTo(2000);
    expect((await tracked(rows(0, 50, { mode: 'fly' }, (second) => [second * 900, 0, 0]))).metres()).toBeCloseTo(45000);
  });
});

test('each way of travelling is a segment, and a hop with the jetpack is none', async () => {
  const modes = [rows(0, 20, { mode: 'walk' }), rows(21, 22, { mode: 'fly' }), rows(23, 40, { mode: 'walk' })];
  const { segments } = await tracked([...modes, rows(41, 80), rows(81, 99, { mode: 'fly' })].join(''));
  expect(segments.map(({ kind, to }) => [kind, to.track.mode, to.position[0]])).toEqual([
    ['ground', 'walk', 400],
    ['ground', 'drive', 800],
    ['flight', 'fly', 990],
  ]);
});

test('where the mod and a save cover the same time, the mod wins, for that player alone', async () => {
  const seen = (second, x, owner = 'Ada') => row(second, [x, 0, 500], { mode: 'seen', owner });
  const { segments } = await tracked({
    'saves-2026-03-01-190050.csv': seen(50, 0) + seen(50, 0, 'Bo') + seen(300, 3000) + seen(300, 900, 'Bo'),
    'track-2026-03-01-190000.csv': rows(0, 100),
  });
  expect(segments.map(({ to }) => [to.owner.name, to.track.player, to.track.mode, to.position[0]])).toEqual([
    ['Ada', 0, 'drive', 1000],
    ['Ada', 0, 'seen', 3000],
    ['Bo', 1, 'seen', 900],
  ]);
});

test('a body that a later save still shows died once', async () => {
  const { markers } = await tracked({
    'track-2026-03-01-190000.csv': rows(0, 9) + row(10, [100, 0, 0], { mode: 'dead' }),
    'saves-2026-03-01-190100.csv': row(60, [104, 0, 0], { mode: 'dead' }),
  });
  expect(markers.filter(({ track }) => track.death)).toHaveLength(1);
});

test('times with no offset are on the clock of the nearest file that has one', async () => {
  const { parts, markers } = await tracked({
    'mine.csv': rows(60, 70, { owner: 'Bo' }).replaceAll('+01:00', ''),
    'summer.csv': rows(0, 10, { start: '2026-07-01T19:00:00+02:00' }),
    'winter.csv': rows(0, 100),
  });
  expect(parts).toHaveLength(2);
  expect(markers.filter(({ owner }) => owner.name === 'Bo').map(({ seconds }) => seconds)).toEqual([60, 70]);
});

test.each([10, 40, 150, 280])(
  'an hour of pottering within %d m of a base adds no line and no distance',
  async (radius) => {
    const random = seededRandom(radius);
    let [x, z, heading] = [0, 0, 0];
    const wander = () => {
      heading = Math.hypot(x, z) > radius - 3 ? Math.atan2(-x, -z) : heading + random() - 0.5;
      [x, z] = [x + 3 * Math.sin(heading), z + 3 * Math.cos(heading)];
      return [2000 + x, 0, z];
    };
    const leave = (second) => [2000 + x + (second - 3800) * 10, 0, z];
    const { markers, metres } = await tracked(
      rows(0, 200) + rows(201, 3800, { mode: 'walk' }, wander) + rows(3801, 4000, {}, leave),
    );
    // 10.8 km were walked in the base, and 4 km driven.
    expect(Math.abs(metres() - 4000)).toBeLessThan(50 + 2 * radius);
    expect(markers.length).toBeLessThan(16);
  },
);

test('a slow walk, and a way there and back, are no pottering', async () => {
  const there = (second) => [300 - Math.abs(second - 300), 0, 0];
  expect((await tracked(rows(0, 600, { mode: 'walk' }, there))).metres()).toBeCloseTo(600, -1);
});

test('ten trips to a mine 600 m away are no pottering', async () => {
  const trips = (second) => [10 * (60 - Math.abs((second % 120) - 60)), 0, 0];
  expect((await tracked(rows(0, 1200, {}, trips))).metres()).toBeCloseTo(12_000, -1);
});

test('a route stays within 4 m and 2 seconds of its track', async () => {
  const legs = fc.array(fc.tuple(fc.integer({ min: 0, max: 30 }), fc.integer({ min: -30, max: 30 })), {
    minLength: 6,
    maxLength: 6,
  });
  const check = async (speeds) => {
    const way = [[0, 0, 0]];
    for (const [x, z] of speeds) for (let i = 0; i < 30; i++) way.push([way.at(-1)[0] + x + 8, 0, way.at(-1)[2] + z]);
    const { positionAt } = await tracked(rows(0, 180, {}, (second) => way[second]));
    for (let second = 2; second < 178; second += 5) {
      const nearby = Array.from({ length: 81 }, (_, step) => positionAt('P01', second - 2 + step / 20));
      expect(Math.min(...nearby.map((position) => apart(position, way[second])))).toBeLessThan(4.2);
    }
  };
  await fc.assert(fc.asyncProperty(legs, check), { numRuns: 10 });
});

test('a way with more bends than a sitting has points for keeps its length', async () => {
  const slalom = (second) => [second * 20, 0, 30 * Math.abs((second % 6) - 3)];
  const { markers, metres } = await tracked(rows(0, 3000, {}, slalom));
  expect(markers.length).toBeLessThan(410);
  expect(metres() / (3000 * Math.hypot(20, 30))).toBeCloseTo(1, 1);
});

test('sittings are the parts, titled by the date on the clock of the players', async () => {
  const start = '2026-03-01T23:59:00-08:00';
  const { parts, markers } = await tracked(
    rows(0, 120, { start }) + rows(1920, 1930, { start }) + rows(3731, 3740, { start }) + rows(9000, 9001, { start }),
  );
  expect(parts).toEqual([
    { name: 'P01', title: '1 March 2026', date: '2026-03-01', seconds: 1930 },
    { name: 'P02', title: '2 March 2026', date: '2026-03-02', seconds: 9 },
    { name: 'P03', title: '2 March 2026, 02:29', date: '2026-03-02', seconds: 1 },
  ]);
  expect(markers.filter(({ part }) => part === 'P02').map(({ name }) => name)).toEqual([
    'P02.00.00.00',
    'P02.00.00.09',
  ]);
});

test('the hundredth sitting follows the ninety-ninth', async () => {
  const { markers } = await tracked(Array.from({ length: 101 }, (_, hour) => row(hour * 3600, [0, 0, 0])).join(''));
  expect(markers.slice(-3).map(({ part }) => part)).toEqual(['P99', 'P100', 'P101']);
});

describe('beside typed markers', () => {
  const owner = { id: '7', name: 'Ada', isPlayer: true };
  const points = [
    { name: 'P01.00.00.50%', position: [500, 0, 900], description: 'Camp', owner },
    { name: 'P02.00.00.10', position: [1300, 0, 0], owner },
  ];

  test('a track is the route of its part, and the markers keep their dots and labels', async () => {
    const config = { recordings: { P01: '2026-03-01 19-00-00.mkv' } };
    const { markers, metres } = await tracked(rows(0, 100), { config, points });
    expect([metres('P01'), metres('P02')]).toEqual([1000, 300]);
    expect(markers[1]).toMatchObject({ description: 'Camp', flags: ['waypoint'], offRoute: true });
  });

  test('a track with no recordings belongs to no part', async () => {
    const { markers, unrecorded } = await tracked(rows(0, 100), { points });
    expect(markers).toHaveLength(2);
    expect(unrecorded.map(({ position }) => position[0])).toEqual([0, 1000]);
  });
});
