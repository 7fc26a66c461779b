import type { Place, Planet, Vec3 } from 'semap/plugin';

export type Position = [longitude: number, latitude: number, elevation: number];

/** GeoJSON's lines are straight in degrees, so a step on the sphere is halved until it spans no more than this. */
const LONGEST_STEP = 1;
/** A step over a pole spans 180° of longitude however short it is, so halving has to stop somewhere. */
const MOST_HALVINGS = 20;

export const positionOf = ({ longitude, latitude, elevation }: Place): Position => [longitude, latitude, elevation];

const eastward = (from: Position, to: Position): number => ((to[0] - from[0] + 540) % 360) - 180;

function midpoint(planet: Planet, from: Position, to: Position): Position {
  const [a, b] = [from, to].map(([longitude, latitude]) => planet.positionAt({ longitude, latitude, elevation: 0 }));
  const middle: Vec3 = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2];
  // Between opposite points every way is as short.
  const isOpposite = middle.every((value, axis) => Math.abs(value - planet.centre[axis]) < 0.001);
  const { longitude, latitude } = planet.locate(isOpposite ? planet.travel(a, 90, planet.datum) : middle);
  return [longitude, latitude, (from[2] + to[2]) / 2];
}

/** The shortest way over the sphere, as the points after `from`, up to and including `to`. */
export function greatCircle(planet: Planet, from: Position, to: Position, halvings = 0): Position[] {
  const span = Math.max(Math.abs(eastward(from, to)), Math.abs(to[1] - from[1]));
  if (span <= LONGEST_STEP || halvings === MOST_HALVINGS) return [to];
  const middle = midpoint(planet, from, to);
  return [...greatCircle(planet, from, middle, halvings + 1), ...greatCircle(planet, middle, to, halvings + 1)];
}

/** Ends a line where it meets 180°, and starts the next on the other side. */
export function cutAtAntimeridian(line: Position[]): Position[][] {
  const pieces = [[line[0]]];
  for (let index = 1; index < line.length; index++) {
    const [from, to] = [line[index - 1], line[index]];
    if (Math.abs(to[0] - from[0]) > 180) {
      const edge = Math.sign(from[0]) * 180;
      const share = (edge - from[0]) / eastward(from, to) || 0;
      const [latitude, elevation] = [1, 2].map((axis) => from[axis] + (to[axis] - from[axis]) * share);
      pieces[pieces.length - 1].push([edge, latitude, elevation]);
      pieces.push([[-edge, latitude, elevation]]);
    }
    pieces[pieces.length - 1].push(to);
  }
  return pieces;
}
