// The system view's camera: the plane that it circles, and the orbits that show things.
import { combine, cross, dot, length, subtract, unit, type Vec3 } from 'semap/plugin';
import { type Axes, eyeOn, type Size } from '../3d/eye.js';
import { positionAt } from '../model/journey.js';
import { isChosen, type Selection } from '../model/selection.js';
import type { Planet, Site } from '../model/site.js';
import { isSpacePointShown } from '../model/targets.js';
import type { Orbit } from '../view.js';

export interface Ball {
  centre: Vec3;
  radius: number;
}

const NORTH: Vec3 = [0, -1, 0];
/** A point that is this many times further out than the rest gets an arrow at the edge, instead of shrinking them. */
const FAR = 5;

const farthest = (points: Vec3[], distanceOf: (point: Vec3) => number): Vec3 =>
  points.reduce((best, point) => (distanceOf(point) > distanceOf(best) ? point : best));

/** The plane of the planets, or with only one, of what is in space. East runs along its longest extent. */
export function axesOf({ planets, space }: Site): Axes {
  const centres = planets.map(({ centre }) => centre);
  const others = [
    ...space.flights.map(({ positions }) => positionAt(positions, positions.length / 3 - 1)),
    ...space.points.map(({ position }) => position),
  ];
  const points = centres.length > 1 ? centres : [...centres, ...others];
  const [first = NORTH] = points;
  const way = subtract(
    farthest([first, ...points], (point) => length(subtract(point, first))),
    first,
  );
  const east = length(way) > 1 ? unit(way) : ([-1, 0, 0] as const);
  const aside = (offset: Vec3): Vec3 => combine(offset, 1, east, -dot(offset, east));
  const widest = farthest(
    [first, ...points].map((point) => aside(subtract(point, first))),
    length,
  );
  const across = unit(
    length(widest) > length(way) / 20 + 1 ? widest : aside(Math.abs(east[1]) < 0.9 ? NORTH : [0, 0, 1]),
  );
  const north = dot(across, NORTH) < 0 ? combine(across, -1, across, 0) : across;
  return { east, north, up: cross(east, north) };
}

/** What the whole system's view must hold, and the points that are too far out for it. */
export function extentOf(
  site: Site,
  planets: readonly Planet[],
  selection: Selection,
): { balls: Ball[]; far: Set<Vec3> } {
  const flights = site.parts
    .filter(({ index }) => isChosen(selection, index))
    .flatMap(({ routes }) => routes.flatMap((route) => (route.planet ? [] : [route.positions])))
    .flatMap((positions) =>
      [0, 0.25, 0.5, 0.75, 1].map((share) => positionAt(positions, share * (positions.length / 3 - 1))),
    );
  const points = site.space.points
    .filter((point) => isSpacePointShown(site, point, selection))
    .map(({ position }) => position);
  const core = [
    ...planets.map(({ centre, datum, gravityRadius }) => ({ centre, radius: gravityRadius ?? 1.5 * datum })),
    ...flights.map((centre) => ({ centre, radius: 0 })),
  ];
  const median = (values: number[]): number =>
    values.sort((a, b) => a - b)[Math.max(0, Math.ceil(values.length / 2) - 1)] ?? 0;
  const [x, y, z] = [0, 1, 2].map((axis) => median(points.map((point) => point[axis])));
  const middle = core[0]?.centre ?? ([x, y, z] as const);
  const away = (point: Vec3): number => length(subtract(point, middle));
  const reach = core.length
    ? core.reduce((most, { centre, radius }) => Math.max(most, away(centre) + radius), 0)
    : Math.max(10_000, median(points.map(away)));
  const far = new Set(points.filter((point) => away(point) > FAR * reach));
  return {
    balls: [...core, ...points.filter((point) => !far.has(point)).map((centre) => ({ centre, radius: 0 }))],
    far,
  };
}

/** The orbit that shows some balls, with `target` in the middle if it is given. */
export function orbitAround(balls: readonly Ball[], axes: Axes, size: Size, target?: Vec3): Orbit {
  const angles = { turn: size.height > 1.1 * size.width ? 90 : 0, tilt: 25 };
  const { right, up, forward, focal } = eyeOn([0, 0, 0], axes, { ...angles, distance: 1 }, size);
  const middleAlong = (axis: Vec3): number => {
    const ends = balls
      .flatMap(({ centre, radius }) => [dot(centre, axis) - radius, dot(centre, axis) + radius])
      .sort((a, b) => a - b);
    return (ends[0] + ends[ends.length - 1]) / 2 || 0;
  };
  const middle =
    target ?? combine(combine(right, middleAlong(right), up, middleAlong(up)), 1, forward, middleAlong(forward));
  const [across, down] = [
    Math.max(0.38 * size.width, size.width / 2 - 80),
    Math.max(0.36 * size.height, size.height / 2 - 60),
  ];
  const distance = balls.reduce((most, { centre, radius }) => {
    const offset = subtract(centre, middle);
    const side = Math.max(
      (Math.abs(dot(offset, right)) + radius) / across,
      (Math.abs(dot(offset, up)) + radius) / down,
    );
    return Math.max(most, side * focal - dot(offset, forward));
  }, 5000);
  return { target: middle, distance, ...angles };
}
