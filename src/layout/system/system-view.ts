import type { Point, Rect, Vec3 } from '../../api/geometry.js';
import type { Planet } from '../../api/planet.js';
import type { System, SystemView } from '../../api/system.js';
import { boxAround } from '../../geometry/rect.js';
import { dot, subtract } from '../../geometry/vector.js';
import { distance, findBodies } from './bodies.js';
import { boxOfDiscs, type Disc, type Placement, placeBodies } from './place-bodies.js';

/** The margin around the system, for labels and panels, as a share of the image's shorter side. */
const MARGIN = 0.085;

/** The pixels from a disc's centre at which something is drawn that lies so many metres from its body's. */
function drawnDistance({ body, radius, reach }: Disc, metres: number, shorten: Placement['shorten']): number {
  if (metres < body.radius) return (metres / body.radius) * radius;
  if (metres < body.reach) return radius + ((metres - body.radius) / (body.reach - body.radius)) * (reach - radius);
  return reach + shorten(metres - body.reach);
}

/** Each body would draw a position at its own height above it. The nearest bodies count most, which keeps lines whole. */
function flatten({ discs, plane, shorten }: Placement, position: Vec3): Point {
  let [x, y, total] = [0, 0, 0];
  for (const disc of discs) {
    const offset = subtract(position, disc.body.position);
    const metres = Math.sqrt(dot(offset, offset));
    const angle = Math.atan2(dot(offset, plane[1]), dot(offset, plane[0]));
    const pixels = drawnDistance(disc, metres, shorten);
    const weight = 1 / (Math.max(0, metres - disc.body.radius) + 1) ** 4;
    x += weight * (disc.x + pixels * Math.cos(angle));
    y += weight * (disc.y + pixels * Math.sin(angle));
    total += weight;
  }
  return { x: x / total, y: y / total };
}

/** The world positions that the sheet must make room for, besides the planets. */
export interface Contents {
  points: readonly Vec3[];
  lines: readonly (readonly Vec3[])[];
}

/** Lays the system out on an image. `grounds` are the mapped planets. */
export function viewSystem(
  system: System,
  grounds: readonly Planet[],
  [width, height]: readonly number[],
  { points, lines }: Contents,
): SystemView {
  const margin = MARGIN * Math.min(width, height);
  const area = { x: margin, y: margin, width: width - 2 * margin, height: height - 2 * margin };
  const things = [...points, ...lines.flat()];
  const placement = placeBodies(findBodies(system, system.planets.length ? points : things), area);
  const { discs } = placement;

  const around = boxOfDiscs(discs);
  const box = boxAround([
    [around.x, around.y, around.x + around.width, around.y + around.height],
    ...things.map((position) => flatten(placement, position)).map(({ x, y }) => [x, y]),
  ]) as Rect;
  const zoom = Math.min(1, area.width / box.width, area.height / box.height);
  const centred = ({ x, y }: Point): Point => ({
    x: width / 2 + (x - box.x - box.width / 2) * zoom,
    y: height / 2 + (y - box.y - box.height / 2) * zoom,
  });

  return {
    system,
    width,
    height,
    planets: discs.flatMap((disc) => {
      const { planet } = disc.body;
      if (!planet) return [];
      const gravityRadius = planet.gravityRadius === undefined ? undefined : disc.reach * zoom;
      const ground = grounds.find(({ id }) => id === planet.id);
      return { ...centred(disc), planet, radius: disc.radius * zoom, gravityRadius, ground };
    }),
    links: discs.flatMap((disc) => {
      const parent = discs.find(({ body }) => body === disc.body.parent);
      return parent
        ? { from: centred(parent), to: centred(disc), metres: distance(parent.body.position, disc.body.position) }
        : [];
    }),
    toImage: (position) => centred(flatten(placement, position)),
  };
}
