import type { Vec3 } from '../../api/geometry.js';
import { metresBetween, type Sample } from './sample.js';

/** A player who covers `winding` radii without leaving a circle is going nowhere. There and back across it is four. */
interface Circle {
  /** Metres. */
  radius: number;
  winding: number;
  /** A circle this large may hold a race track, or the road to a mine, so driving in it is a journey. */
  allowsDriving?: boolean;
}

/** From a sprawling base down to a room. */
const CIRCLES: Circle[] = [
  { radius: 400, winding: 12, allowsDriving: true },
  { radius: 200, winding: 8 },
  { radius: 120, winding: 8 },
  { radius: 70, winding: 8 },
  { radius: 35, winding: 6 },
  { radius: 12, winding: 6 },
];
/** Metres. A position from a save that is this near to the last one is the same spot. */
const SAME_SPOT = 150;

/** The mean position of the samples that have been added. */
class Centre {
  readonly position: [number, number, number] = [0, 0, 0];
  private count = 0;

  add(point: Vec3): void {
    this.count++;
    for (let axis = 0; axis < 3; axis++) this.position[axis] += (point[axis] - this.position[axis]) / this.count;
  }
}

/** Moves a stretch to its centre. The way in and the way out, which lie outside most of it, stay as they are. */
function gather(stretch: readonly Sample[], centre: Vec3): void {
  const distances = stretch.map(({ position }) => metresBetween(position, centre));
  const usual = Math.sqrt(distances.reduce((sum, metres) => sum + metres * metres, 0) / stretch.length);
  const isInside = (metres: number): boolean => metres <= usual * 1.5;
  const last = distances.findLastIndex(isInside);
  const rounded = centre.map((value) => Math.round(value * 10) / 10) as unknown as Vec3;
  for (let index = distances.findIndex(isInside); index <= last; index++) {
    // A death is marked where it happened.
    if (stretch[index].mode !== 'dead') stretch[index].position = rounded;
  }
}

function collapseWithin(line: readonly Sample[], { radius, winding, allowsDriving }: Circle): void {
  for (let start = 0; start < line.length; ) {
    const centre = new Centre();
    centre.add(line[start].position);
    let [end, walked, driven, next] = [start + 1, 0, 0, 0];
    for (; end < line.length && metresBetween(line[end].position, centre.position) <= radius; end++) {
      centre.add(line[end].position);
      const step = metresBetween(line[end - 1].position, line[end].position);
      walked += step;
      if (allowsDriving && line[end].mode === 'drive') driven += step;
      // The next try begins half a radius further along the way.
      if (!next && walked >= radius / 2) next = end;
    }
    const isPottering = walked - driven >= winding * radius;
    if (isPottering) gather(line.slice(start, end), centre.position);
    start = isPottering || !next ? end : next;
  }
}

/** Makes a player who goes to and fro in one place stand still in the middle of it. It changes the samples. */
export function collapsePottering(line: readonly Sample[]): void {
  for (const [index, sample] of line.entries()) {
    const before = line[index - 1]?.position;
    if (before && sample.mode === 'seen' && metresBetween(before, sample.position) < SAME_SPOT)
      sample.position = before;
  }
  for (const circle of CIRCLES) collapseWithin(line, circle);
}
