import type { SheetRoute } from '../protocol.js';

/** A moment of the route, and where it is on the picture. */
export interface Moment {
  part: string;
  seconds: number;
  x: number;
  y: number;
}

type RoutePoint = SheetRoute['lines'][number]['points'][number];

function* stepsOf({ lines }: SheetRoute): Generator<[part: string, from: RoutePoint, to: RoutePoint]> {
  for (const { part, points } of lines) for (let i = 1; i < points.length; i++) yield [part, points[i - 1], points[i]];
}

function between(part: string, from: RoutePoint, to: RoutePoint, share: number): Moment {
  const [x, y, seconds] = from.map((start, axis) => start + (to[axis] - start) * share);
  return { part, seconds: Math.round(seconds), x, y };
}

/** The moment at which the route is nearest to a point of the picture, if it comes within `reach` pixels. */
export function momentNear(route: SheetRoute, x: number, y: number, reach: number): Moment | undefined {
  let nearest: Moment | undefined;
  let least = reach;
  for (const [part, from, to] of stepsOf(route)) {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const share = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0;
    const moment = between(part, from, to, Math.max(0, Math.min(1, share)));
    const distance = Math.hypot(moment.x - x, moment.y - y);
    if (distance < least) [nearest, least] = [moment, distance];
  }
  return nearest;
}

/** Where the route is at a time, if the sheet shows that time. */
export function momentAt(route: SheetRoute, wanted: string, seconds: number): Moment | undefined {
  for (const [part, from, to] of stepsOf(route))
    if (part === wanted && from[2] <= seconds && seconds <= to[2])
      return between(part, from, to, (seconds - from[2]) / (to[2] - from[2]) || 0);
  return undefined;
}
