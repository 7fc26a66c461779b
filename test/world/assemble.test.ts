import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assembleWorld } from '../../src/world/assemble.js';
import { choosePlanets } from '../../src/world/choose-planet.js';
import { gatherEntries } from '../../src/world/entries.js';

const ball = (id, generator, x, radius = 1000) => ({
  id,
  generator,
  centre: [x, 0, 0],
  radius,
  minRadius: radius,
  maxRadius: radius * 1.1,
});
const EARTH = { ...ball('1', 'EarthLike', 0), locate: ([, y, z]) => ({ latitude: y, longitude: z, elevation: 0 }) };
const MOON = ball('2', 'Moon', 2000, 100);
const TWIN = { ...ball('3', 'Moon', 9000, 100), name: 'Far moon' };
const [ANN, BOB] = ['1', '2'].map((id) => ({ id, name: `Player ${id}`, isPlayer: true }));
const DRONE = { id: '0', name: 'Drone', isPlayer: false };
const point = (name, owner = ANN, position = [1000, 0, 0], more = {}) => ({ name, owner, position, ...more });

function assemble(points, ...more) {
  const warnings = [];
  const warn = (text) => warnings.push(text);
  const world = assembleWorld(gatherEntries([{ planets: [EARTH, MOON], points }, ...more], warn), EARTH, warn);
  return { ...world, warnings };
}

describe('the world', () => {
  test('has markers by owner and time, and the parts that they name', () => {
    const points = [point('P02.00.00.00', BOB), point('P02.00.10.00-P03.00.00.01'), point('p1.0.0.9'), point('Camp')];
    const world = assemble(points, {
      parts: [
        { name: 'P02', title: 'Two' },
        { name: 'P09', title: 'Unused' },
      ],
    });
    expect(world.markers.map(({ name }) => name)).toEqual([
      'P01.00.00.09',
      'P02.00.10.00-P03.00.00.01',
      'P02.00.00.00',
    ]);
    expect(world.places).toMatchObject([{ name: 'Camp', description: '' }]);
    expect(world.parts).toEqual([{ name: 'P01' }, { name: 'P02', title: 'Two' }, { name: 'P03' }]);
    expect(world.warnings).toEqual([]);
  });

  test('leaves out and counts what is on a near moon, in space or at the centre', () => {
    const spots = [
      [1890, 0, 0],
      [0, 9e4, 0],
      [0, 0, 0],
      [0, 1500, 0],
    ];
    const world = assemble(
      spots.map((spot) => point('A', ANN, spot)),
      { grids: spots.map((position) => ({ name: 'G', position })) },
    );
    expect([...world.places, ...world.grids].map(({ position }) => position)).toEqual([spots[3], spots[3]]);
    expect(world.warnings).toEqual([expect.stringContaining('3 GPS points not on EarthLike')]);
  });

  test('names points with NaN coordinates, and names that are nearly markers', () => {
    const world = assemble([point('P01.00.00.01', ANN, [Number.NaN, 0, 0]), point('P01.12.30')]);
    expect(world.markers).toEqual([]);
    expect(world.warnings).toEqual([
      expect.stringContaining('not numbers: "P01.00.00.01"'),
      expect.stringContaining('"P01.12.30"'),
    ]);
  });

  test("has a shared place once, though a copy's coordinates were rounded", () => {
    const copies = [point('Ice', DRONE), point('Ice', BOB, [1000.004, 0, 0]), point('Ice', ANN, [1000, 50, 0])];
    expect(assemble(copies).places.map(({ owner }) => owner)).toEqual([ANN, BOB]);
  });

  test('has two places of one name once exactly when they are within a metre, wherever they lie', () => {
    const [spot, shift] = [
      fc.integer({ min: -2, max: 2 }).map((cells) => cells * 32),
      fc.constantFrom(-0.8, -0.4, 0, 0.4, 0.8),
    ];
    fc.assert(
      fc.property(spot, spot, shift, shift, (y, z, dy, dz) => {
        const { places } = assemble([point('Ice', ANN, [1000, y, z]), point('Ice', BOB, [1000, y + dy, z + dz])]);
        expect(places).toHaveLength(Math.hypot(dy, dz) > 1 ? 2 : 1);
      }),
    );
  });

  test('gives a point with no owner to the player with most markers', () => {
    const markers = [DRONE, DRONE, DRONE, ANN, BOB, BOB].map((owner) => point('P01.00.00.01', owner));
    expect(assemble(markers, { points: [{ name: 'Pasted', position: [1000, 0, 0] }] }).places[0].owner).toBe(BOB);
  });

  test('does not depend on the order of the entries', () => {
    const points = fc.array(
      fc.record({
        name: fc.constantFrom('P01.00.00.01', 'p1.0.0.1', 'P01.00.00.01%', 'A', ' A', 'P1.2.3'),
        owner: fc.constantFrom(ANN, BOB, DRONE, undefined),
        position: fc.tuple(fc.constantFrom(1000, 1000.7, 1001.4, 5e4), fc.constantFrom(0, 0.5, 9), fc.constant(0)),
        description: fc.constantFrom('', 'x', 'y'),
      }),
    );
    const pairs = points.chain((list) =>
      fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
    );
    fc.assert(fc.property(pairs, ([a, b]) => void expect(assemble(a)).toEqual(assemble(b))));
  });
});

describe('the planet', () => {
  const on = (planet, name) => point(name, ANN, [planet.centre[0], planet.radius, 0]);
  const choose = (wanted, points = [], warn = () => {}) =>
    choosePlanets(gatherEntries([{ planets: [TWIN, MOON, EARTH], points }], warn), { planet: wanted }, warn).main[0];

  test('is the one with most markers, else most places', () => {
    const places = [on(EARTH, 'A'), on(TWIN, 'B'), on(TWIN, 'C')];
    expect(choose({}, places)).toBe(TWIN);
    expect(choose({}, [...places, on(MOON, 'P01.00.00.00')])).toBe(MOON);
  });

  test('is chosen by generator, id or its own name, and among twins by where the points are', () => {
    expect(choose({ name: 'earthlike' }, [on(MOON, 'A')])).toBe(EARTH);
    expect(choose({ id: '2' })).toBe(MOON);
    expect(choose({ name: 'far moon' })).toBe(TWIN);
    expect(choose({ name: 'Moon' }, [on(EARTH, 'P01.00.00.00'), on(TWIN, 'A')])).toBe(TWIN);
  });

  test('is the starting planet when nothing says, with a warning', () => {
    const warnings = [];
    expect(choose({}, [], (text) => warnings.push(text))).toBe(EARTH);
    expect(warnings).toEqual([expect.stringContaining('The others: Moon.')]);
  });

  test('is listed with its twins when it stays ambiguous, and with all when it is unknown', () => {
    expect(() => choose({ name: 'Moon' })).toThrow(/2 planets.*id: "2".*id: "3"/s);
    expect(() => choose({ name: 'Mars' })).toThrow(/no planet named "Mars".*EarthLike/s);
  });
});
