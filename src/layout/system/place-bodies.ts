import type { Point, Rect, Vec3 } from '../../api/geometry.js';
import { bestPlane } from '../../geometry/best-plane.js';
import { boxAround } from '../../geometry/rect.js';
import { combine, dot, subtract, unit } from '../../geometry/vector.js';
import { type Body, gapBetween } from './bodies.js';

/** A body on the image. Lengths are pixels. */
export interface Disc extends Point {
  body: Body;
  radius: number;
  reach: number;
}

export interface Placement {
  discs: Disc[];
  /** The world's directions that point right and down on the image. */
  plane: [across: Vec3, down: Vec3];
  /** How many pixels a stretch of open space gets. */
  shorten(metres: number): number;
}

/** Gaps are shortened until the longest is drawn at most this many times as long as a short one. */
const MOST_RATIO = 4;
/** A gap this many times as long as the next is drawn only a little longer, so that it leaves room for the rest. */
const OUTLIER = 6;
/** What the bodies' own sizes add to a gap when the plane is chosen, as a share of a long gap. */
const LEAST_STEP = 0.2;
/** The degrees by which the picture may be turned, and how much longer that must make the gaps. */
const TURNS = [0, 15, -15, 30, -30, 45, -45, 60, -60, 90];
const WORTH_TURNING = 1.1;
/** The shares of the image that the largest planet's radius, and the area of all planets together, may take. */
const [RADIUS_SHARE, AREA_SHARE] = [0.075, 0.045];
/** How many times larger the globes are on a sheet with only one, two or three bodies. */
const FEW_BODIES = [2.5, 2, 1.4];
/** Gravity is drawn out to at most this many radii. */
const MOST_REACH = 2.2;
/** The clear space between discs, for their names, as a share of the image's shorter side. */
const CLEARANCE = 0.04;

/** Radii grow with the square root of the true ones, so that a moon can be seen beside its planet. */
function sizeDiscs(bodies: readonly Body[], { width, height }: Rect): Disc[] {
  const total = bodies.reduce((sum, { radius }) => sum + radius, 0);
  const largest = Math.max(...bodies.map(({ radius }) => radius));
  const few = FEW_BODIES[bodies.length - 1] ?? 1;
  const perRoot = Math.min(
    (few * RADIUS_SHARE * Math.min(width, height)) / Math.sqrt(largest),
    Math.sqrt((few * AREA_SHARE * width * height) / (Math.PI * total)),
  );
  return bodies.map((body) => {
    const radius = body.radius && Math.max(4, perRoot * Math.sqrt(body.radius));
    return { body, x: 0, y: 0, radius, reach: radius && radius * Math.min(MOST_REACH, body.reach / body.radius) };
  });
}

/** Turns a gap in metres into a share of a long gap's length. It is proportional unless the gaps differ widely. */
function shareOfLong(bodies: readonly Body[]): (metres: number) => number {
  const gaps = bodies.flatMap((body) => (body.parent && gapBetween(body, body.parent)) || []).sort((a, b) => a - b);
  const firstOutlier = gaps.findIndex(
    (gap, i) => i >= Math.max(2, 0.75 * (gaps.length - 1)) && gap > OUTLIER * gaps[i - 1],
  );
  if (firstOutlier > 0) gaps.length = firstOutlier;
  const long = gaps.at(-1) ?? (10 * bodies[0].reach || 1000);
  const ratio = long / (gaps[gaps.length >> 2] ?? long);
  const power = ratio > MOST_RATIO ? Math.log(MOST_RATIO) / Math.log(ratio) : 1;
  return (metres) => (metres > long && firstOutlier > 0 ? 1 + Math.log10(metres / long) / 3 : (metres / long) ** power);
}

/** Pushes discs apart that the flattening has laid over each other. */
function separate(discs: Disc[], clearance: number): void {
  for (let round = 0, moved = true; moved && round < 40; round++) {
    moved = false;
    for (const [i, a] of discs.entries()) {
      for (const b of discs.slice(i + 1)) {
        const apart = Math.hypot(b.x - a.x, b.y - a.y);
        const push = (a.reach + b.reach + clearance - apart) / 2;
        if (push < 0.25) continue;
        const [x, y] = apart > 1e-6 ? [(b.x - a.x) / apart, (b.y - a.y) / apart] : [0, 1];
        [a.x, a.y, b.x, b.y] = [a.x - x * push, a.y - y * push, b.x + x * push, b.y + y * push];
        moved = true;
      }
    }
  }
}

export const boxOfDiscs = (discs: readonly Disc[]): Rect =>
  boxAround(discs.map(({ x, y, reach }) => [x - reach, y - reach, x + reach, y + reach])) as Rect;

/** Puts each disc in its direction from its parent, as seen on a plane. A step out of the plane keeps its length. */
function layOut(discs: Disc[], plane: Placement['plane'], stepTo: (disc: Disc, parent: Disc) => number): void {
  for (const disc of discs) {
    const parent = discs.find(({ body }) => body === disc.body.parent);
    if (!parent) continue;
    const offset = subtract(disc.body.position, parent.body.position);
    const angle = Math.atan2(dot(offset, plane[1]), dot(offset, plane[0]));
    disc.x = parent.x + stepTo(disc, parent) * Math.cos(angle);
    disc.y = parent.y + stepTo(disc, parent) * Math.sin(angle);
  }
}

/** The plane that fits the bodies best once their gaps are shortened, so that one far point does not decide it alone. */
function planeOf(bodies: readonly Body[], share: (metres: number) => number): Placement['plane'] {
  const shortened = new Map<Body | undefined, Vec3>();
  for (const body of bodies) {
    const { parent, position } = body;
    const from = shortened.get(parent) ?? [0, 0, 0];
    const step = parent ? share(gapBetween(body, parent)) + LEAST_STEP : 0;
    shortened.set(body, parent ? combine(from, 1, unit(subtract(position, parent.position)), step) : from);
  }
  return bestPlane([...shortened.values()]);
}

/** The placement on a plane whose long gaps have the most pixels that fit the area. */
function fitted(
  bodies: readonly Body[],
  area: Rect,
  plane: Placement['plane'],
  share: (metres: number) => number,
): Placement {
  const clearance = CLEARANCE * Math.min(area.width, area.height);

  function placeAt(longGap: number): Placement {
    const shorten = (metres: number): number => longGap * share(metres);
    const discs = sizeDiscs(bodies, area);
    layOut(discs, plane, (disc, parent) => parent.reach + disc.reach + shorten(gapBetween(disc.body, parent.body)));
    separate(discs, clearance);
    return { discs, plane, shorten };
  }

  let [fits, tooLong] = [0, Math.max(area.width, area.height) * (bodies.length === 1 ? 0.3 : 1)];
  for (let step = 0; step < 10; step++) {
    const middle = (fits + tooLong) / 2;
    const box = boxOfDiscs(placeAt(middle).discs);
    if (box.width <= area.width && box.height <= area.height) fits = middle;
    else tooLong = middle;
  }
  return placeAt(fits);
}

/** Places each body in its true direction from its parent. The picture is turned if that makes the gaps much longer. */
export function placeBodies(bodies: readonly Body[], area: Rect): Placement {
  const share = shareOfLong(bodies);
  const planets = bodies.filter(({ planet }) => planet);
  const [long, short] = planeOf(planets.length > 2 ? planets : bodies, share);
  const [across, down] = area.width >= area.height ? [long, short] : [short, long];
  const turned = (degrees: number): Placement => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    return fitted(bodies, area, [combine(across, cos, down, sin), combine(across, -sin, down, cos)], share);
  };
  return (bodies.length > 3 ? TURNS : [0])
    .map(turned)
    .reduce((best, next) => (next.shorten(1) > WORTH_TURNING * best.shorten(1) ? next : best));
}
