import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cubeNet } from '../../../plugins/project/cube-net.js';
import equirectangular from '../../../plugins/project/equirectangular.js';
import { azimuthal } from '../../../plugins/project/local.js';
import mercator from '../../../plugins/project/mercator.js';
import { FACES } from '../../../src/geometry/cube-face.js';
import { projectLine } from '../../../src/geometry/polyline.js';
import { angleBetween } from '../../../src/geometry/vector.js';
import { directionAt } from '../../support/world.js';

const TILES = [
  ['none', 'down', 'none', 'none'],
  ['back', 'right', 'front', 'left'],
  ['none', 'up', 'none', 'none'],
];
const USUAL = { up: 270, down: 270, left: 180, front: 180, right: 180, back: 180 };
const WHOLE = { minLongitude: -180, maxLongitude: 180, north: 'down', maxLatitude: 85.0511 };

const degrees = (most) => fc.integer({ min: -most * 1000, max: most * 1000 }).map((n) => n / 1000.01);
const directions = (most = 90) => fc.tuple(degrees(most), degrees(180)).map((pair) => directionAt(...pair));
const net = (changes = {}) => cubeNet({ tiles: TILES, rotations: USUAL, rotate45: false, ...changes }, 1000);
const cylinder = (plugin, changes = {}) => plugin({ ...WHOLE, ...changes }).project({ faceSize: 900 });
const near = (x, y) => ({ x: expect.closeTo(x, 4), y: expect.closeTo(y, 4) });
function expectRoundTrip(projection, direction) {
  expect(angleBetween(projection.inverse(projection.forward(direction)), direction)).toBeLessThan(1e-7);
}

describe('the cube net', () => {
  test('round-trips on all faces, with any rotations, turned by 45° or not', () => {
    const rotations = fc.record(Object.fromEntries(FACES.map((face) => [face, fc.constantFrom(0, 90, 180, 270)])));
    const inFace = fc.record({
      pane: fc.nat(5),
      x: fc.integer({ min: 1, max: 999 }),
      y: fc.integer({ min: 1, max: 999 }),
    });
    fc.assert(
      fc.property(rotations, fc.boolean(), inFace, (rotations, rotate45, { pane, x, y }) => {
        const projection = net({ rotations, rotate45 });
        const point = { x: projection.panes[pane].x + x, y: projection.panes[pane].y + y };
        expect(projection.forward(projection.inverse(point))).toEqual(near(point.x, point.y));
      }),
      { numRuns: 1000 },
    );
  });

  test('has longitude 0 in the middle of back, 90 in that of right, and north on top', () => {
    expect([directionAt(0, 0), directionAt(0, 90), directionAt(90, 0)].map(net().forward)).toEqual([
      near(500, 1500),
      near(1500, 1500),
      near(1500, 500),
    ]);
    expect(net({ rotate45: true }).forward([1, 0, 1])).toEqual(near(500, 1500));
  });

  test('turns a face clockwise', () => {
    // On back, a = x and b = -y: this is halfway to the right edge.
    const turned = (back) => net({ rotations: { ...USUAL, back } }).forward([0.5, 0, 1]);
    expect([0, 90, 180, 270].map(turned)).toEqual([near(750, 1500), near(500, 1750), near(250, 1500), near(500, 1250)]);
  });
});

describe('cylinders', () => {
  test.each([mercator, equirectangular])('round-trip either way up and from any meridian', (plugin) => {
    fc.assert(
      fc.property(directions(85), fc.constantFrom('up', 'down'), degrees(180), (direction, north, from) =>
        expectRoundTrip(cylinder(plugin, { north, minLongitude: from, maxLongitude: from }), direction),
      ),
    );
  });

  test('Mercator is the true one', () => {
    const { forward, width, height } = cylinder(mercator);
    expect([width, height]).toEqual([3600, 3600]);
    expect(forward(directionAt(60, 90))).toEqual(
      near(2700, 1800 - (3600 / (2 * Math.PI)) * Math.log(2 + Math.sqrt(3))),
    );
    expect(forward(directionAt(88, 0))).toBeUndefined();
  });

  test('a range may cross 180°, and north up negates both angles', () => {
    const { forward, width } = cylinder(equirectangular, { minLongitude: 150, maxLongitude: -120 });
    expect([width, forward(directionAt(10, -170)), forward(directionAt(0, 0))]).toEqual([
      900,
      near(400, 800),
      undefined,
    ]);
    expect(cylinder(equirectangular, { north: 'up' }).forward(directionAt(10, 20))).toEqual(near(1600, 1000));
  });
});

describe('the local projection', () => {
  test('round-trips about any centre, and keeps distances from it', () => {
    fc.assert(
      fc.property(
        fc.oneof(degrees(90), fc.constantFrom(90, -90)),
        degrees(180),
        directions(),
        (latitude, longitude, direction) => {
          const projection = azimuthal({ latitude, longitude }, 900);
          const angle = angleBetween(direction, directionAt(latitude, longitude));
          fc.pre(angle < 3.1);
          expectRoundTrip(projection, direction);
          const { x, y } = projection.forward(direction);
          expect(Math.hypot(x - 1800, y - 1800)).toBeCloseTo((angle * 1800) / Math.PI, 4);
        },
      ),
    );
  });

  test('has north up and east to the right', () => {
    expect(azimuthal({ latitude: 40, longitude: 170 }, 900).forward(directionAt(50, 170))).toEqual(near(1800, 1700));
    expect(azimuthal({ latitude: 0, longitude: 175 }, 900).forward(directionAt(0, -175))).toEqual(near(1900, 1800));
  });
});

describe('a line', () => {
  const FAR_SIDE = directionAt(-30, 180);
  const projections = {
    cube: net(),
    'cube at 45°': net({ rotate45: true }),
    'jumbled cube': net({
      tiles: [
        ['up', 'down', 'left'],
        ['right', 'front', 'back'],
      ],
    }),
    equirectangular: cylinder(equirectangular),
    local: azimuthal({ latitude: 30, longitude: 0 }, 900),
  };

  test.each(Object.entries(projections))(
    'keeps its whole length under %s, with no gap and no stray piece',
    (_, projection) => {
      fc.assert(
        fc.property(directions(89), directions(89), (from, to) => {
          const angle = angleBetween(from, to);
          // The far side of the local projection is a whole rim, where a pixel says little about a distance.
          const pastRim = angleBetween(from, FAR_SIDE) + angleBetween(FAR_SIDE, to) < angle + 0.05;
          fc.pre(angle > 0.01 && angle < 3 && !(projection === projections.local && pastRim));
          // The middle of each drawn stretch must be on the great circle: a stray line across the map has its middle elsewhere.
          let drawn = 0;
          for (const piece of projectLine({ points: [from, to] }, projection.forward)) {
            for (let i = 2; i < piece.length; i += 2) {
              const [a, middle, b] = [0, 0.5, 1].map((t) =>
                projection.inverse({
                  x: piece[i - 2] * (1 - t) + piece[i] * t,
                  y: piece[i - 1] * (1 - t) + piece[i + 1] * t,
                }),
              );
              drawn += angleBetween(a, middle) + angleBetween(middle, b);
            }
          }
          // A pixel is about 0.002 radians.
          expect(Math.abs(drawn - angle)).toBeLessThan(0.002);
        }),
        { numRuns: 150 },
      );
    },
  );

  test.each([
    ['cube', -45],
    ['cube at 45°', -90],
    ['equirectangular', 180],
  ])('along the very edge of %s stays on one side', (name, longitude) => {
    // Through world coordinates and back, as a route's points come.
    const points = [-30, -11, 7, 30].map((latitude) =>
      directionAt(latitude, longitude).map((c, i) => (c * 6e4 + 9e5 * i - 9e5 * i) / 6e4),
    );
    expect(projectLine({ points }, projections[name].forward)).toHaveLength(1);
  });

  test('ends at the edges of Mercator', () => {
    const { forward } = cylinder(mercator);
    const ends = (...points) =>
      projectLine({ points }, forward).map((piece) =>
        [...piece.slice(0, 2), ...piece.slice(-2)].map((n) => Math.round(n) + 0),
      );
    expect(ends(directionAt(0, 170), directionAt(0, -170))).toEqual([
      [3500, 1800, 3600, 1800],
      [0, 1800, 100, 1800],
    ]);
    const y80 = Math.round(1800 - (3600 / (2 * Math.PI)) * Math.log(Math.tan((85 * Math.PI) / 180)));
    expect(ends(directionAt(80, -90), directionAt(80, 90))).toEqual([
      [900, y80, 900, 0],
      [2700, 0, 2700, y80],
    ]);
  });
});
