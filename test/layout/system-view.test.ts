import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flightLine } from '../../plugins/paths/flight-line.js';
import { bestPlane } from '../../src/geometry/best-plane.js';
import { cross, dot, unit } from '../../src/geometry/vector.js';
import { viewSystem } from '../../src/layout/system/system-view.js';

const [WIDTH, HEIGHT] = [1920, 1080];

const planet = (centre, radius = 60000) => ({
  id: String(centre),
  centre,
  radius,
  minRadius: radius,
  maxRadius: 1.1 * radius,
  gravityRadius: 1.7 * radius,
});
const view = (planets, points = []) => viewSystem({ planets }, [], [WIDTH, HEIGHT], { points, lines: [] });
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

function expectReadable({ planets, toImage }, points = []) {
  for (const [i, one] of planets.entries()) {
    expect(one.radius).toBeGreaterThan(3);
    for (const other of planets.slice(i + 1)) expect(apart(one, other)).toBeGreaterThan(one.radius + other.radius + 10);
  }
  for (const { x, y, radius = 0 } of [...planets, ...points.map(toImage)]) {
    expect(Math.min(x, y, WIDTH - x, HEIGHT - y)).toBeGreaterThan(radius);
  }
}

test('the best plane of points that lie in a plane is that plane', () => {
  const normal = unit([1, 2, 2]);
  const [u, v] = [unit([2, -1, 0]), unit(cross(normal, [2, -1, 0]))];
  const points = [
    [9, 0],
    [-9, 0],
    [0, 2],
    [0, -2],
  ].map(([a, b]) => u.map((value, i) => 5 + a * value + b * v[i]));
  const [across, down] = bestPlane(points);
  expect(Math.abs(dot(across, u))).toBeCloseTo(1, 6);
  expect(Math.abs(dot(down, v))).toBeCloseTo(1, 6);
});

test('planets at like distances keep the shape of their triangle, and links give true distances', () => {
  const { planets, links } = view([planet([0, 0, 0]), planet([0, 4e6, 0]), planet([0, 0, 3e6])]);
  const at = (centre) => planets.find((one) => one.planet.id === String(centre));
  const [corner, b, c] = [at([0, 0, 0]), at([0, 4e6, 0]), at([0, 0, 3e6])];
  expect(apart(b, c)).toBeCloseTo(Math.hypot(apart(corner, b), apart(corner, c)), 3);
  expect(apart(corner, b)).toBeGreaterThan(apart(corner, c));
  expect(links.map(({ metres }) => metres)).toEqual([3e6, 4e6]);
});

test('a point 10^8 m away leaves the planets large and apart', () => {
  const far = [[1e8, 0, 3e7]];
  const drawn = view([planet([0, 0, 0]), planet([0, 2e5, 0], 9500), planet([1e6, 0, 1.6e6])], far);
  expectReadable(drawn, far);
  expect(drawn.planets[0].radius).toBeGreaterThan(40);
});

test('sixteen moonlets that crowd together, and a place between two of them, can all be told apart', () => {
  const moonlets = Array.from({ length: 16 }, (_, i) => planet([(i % 4) * 3e4, (i >> 2) * 3e4, (i % 3) * 1e4], 4000));
  expectReadable(view([...moonlets, planet([5e7, 0, 0])]));
});

test('a place is drawn at its height: on the rim, within the gravity ring, or beyond it', () => {
  const { planets, toImage } = view([planet([0, 0, 0]), planet([3e6, 0, 0])]);
  const [home] = planets;
  expect(apart(toImage([0, 60000, 0]), home)).toBeCloseTo(home.radius, 3);
  expect(apart(toImage([0, 102000, 0]), home)).toBeCloseTo(home.gravityRadius, 1);
  expect(apart(toImage([0, 150000, 0]), home)).toBeGreaterThan(home.gravityRadius);
});

test('any system, with or without planets, fits the image with no planet on another', () => {
  const coordinate = fc
    .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 3, max: 7 }))
    .map(([digit, power]) => digit * 10 ** power);
  const position = fc.tuple(coordinate, coordinate, coordinate);
  const planets = fc.array(fc.tuple(position, fc.integer({ min: 2000, max: 60000 })), { maxLength: 20 });
  fc.assert(
    fc.property(planets, fc.array(position, { maxLength: 20 }), (given, points) =>
      expectReadable(
        view(
          given.map(([centre, radius]) => planet(centre, radius)),
          points,
        ),
        points,
      ),
    ),
    { numRuns: 60 },
  );
});

test('a planet that lies out of the plane is still drawn farther off than a moon', () => {
  const centres = [
    [0, 0, 0],
    [4e6, 0, 0],
    [-4e6, 0, 0],
    [0, 4e6, 0],
    [0, -4e6, 0],
    [1e5, 1e5, 3e6],
    [-2e5, -2e5, 0],
  ];
  const { planets } = view(centres.map((centre) => planet(centre)));
  const [home, above, moon] = [0, 5, 6].map((i) => planets.find((one) => one.planet.centre === centres[i]));
  expect(apart(home, above)).toBeGreaterThan(apart(home, moon) + 20);
});

test('a straight flight between two planets is drawn straight, and a turn is kept', () => {
  const drawn = view([planet([0, 0, 0]), planet([3e5, 0, 0]), planet([-4e6, 1e6, 0])]);
  const straight = Array.from({ length: 19 }, (_, i) => [6e4 + i * 1e4, 0, 0]);
  expect(flightLine(straight, drawn)).toEqual([straight[0], straight[18]].map(drawn.toImage));
  expect(flightLine(straight, drawn, [5])).toEqual([0, 5, 18].map((i) => drawn.toImage(straight[i])));
  const turning = [straight[0], [1.5e5, 5e4, 0], straight[18]];
  expect(flightLine(turning, drawn)).toEqual(turning.map(drawn.toImage));
});
