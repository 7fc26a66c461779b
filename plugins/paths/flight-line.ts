import type { Point, SystemView, Vec3 } from 'semap/plugin';
import { alongLine, distance } from './straight-line.js';

/** A point is a turn if it lies off the straight way by this share of its distance from that way's nearer end. */
const LEAST_TURN = 0.015;
/** A step that would cross a globe is halved up to this many times, which leads it round the rim. */
const MOST_HALVINGS = 7;

function distanceFromStep(point: Vec3, from: Vec3, to: Vec3): number {
  const along = from.reduce((sum, value, i) => sum + (point[i] - value) * (to[i] - value), 0);
  return distance(point, alongLine(from, to, Math.max(0, Math.min(1, along / distance(from, to) ** 2 || 0))));
}

/** A flight's ends, stops and turns, by Douglas and Peucker's method. */
function turnsOf(positions: readonly Vec3[], stops: readonly number[]): Vec3[] {
  const kept = new Set([0, ...stops, positions.length - 1]);
  const spans = [...kept].flatMap((last, i, all) => (i ? [[all[i - 1], last]] : []));
  for (const [first, last] of spans) {
    const [from, to] = [positions[first], positions[last]];
    let [turn, most] = [0, 0];
    for (let i = first + 1; i < last; i++) {
      const off = distanceFromStep(positions[i], from, to);
      const isTurn = off > LEAST_TURN * Math.min(distance(positions[i], from), distance(positions[i], to));
      if (isTurn && off > most) [turn, most] = [i, off];
    }
    if (!turn) continue;
    kept.add(turn);
    spans.push([first, turn], [turn, last]);
  }
  return positions.filter((_, i) => kept.has(i));
}

function stepsTo(to: Vec3, from: Vec3, view: SystemView, halvings = 0): Point[] {
  const [start, end] = [view.toImage(from), view.toImage(to)];
  const crossesGlobe = view.planets.some(
    ({ x, y, radius }) => distanceFromStep([x, y, 0], [start.x, start.y, 0], [end.x, end.y, 0]) < radius - 1,
  );
  if (!crossesGlobe || halvings === MOST_HALVINGS) return [end];
  const middle = alongLine(from, to, 0.5);
  return [...stepsTo(middle, from, view, halvings + 1), ...stepsTo(to, middle, view, halvings + 1)];
}

/**
 * A flight on the system sheet, in pixels. The sheet's scale changes from place to place, which would bend a straight
 * flight into loops, so only its turns are placed and straight lines join them. `stops` are the indexes, in order, of
 * positions that it must pass through.
 */
export function flightLine(positions: readonly Vec3[], view: SystemView, stops: readonly number[] = []): Point[] {
  return turnsOf(positions, stops).flatMap((to, i, turns) => (i ? stepsTo(to, turns[i - 1], view) : view.toImage(to)));
}
