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
const MOST_RATIO = 7;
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

/** Turns a gap in metres into a share of the longest gap's length. It is proportional unless the gaps differ widely. */
function shareOfLongest(bodies: readonly Body[]): (metres: number) => number {
  const gaps = bodies.flatMap((body) => (body.parent && gapBetween(body, body.parent)) || []).sort((a, b) => a - b);
  const longest = gaps.at(-1) ?? (10 * bodies[0].reach || 1000);
  const ratio = longest / (gaps[gaps.length >> 2] ?? longest);
  const power = ratio > MOST_RATIO ? Math.log(MOST_RATIO) / Math.log(ratio) : 1;
  return (metres) => (metres / longest) ** power;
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

/** Places each body in its true direction from its parent, with the gaps as long as will fit an area of this size. */
export function placeBodies(bodies: readonly Body[], area: Rect): Placement {
  const clearance = CLEARANCE * Math.min(area.width, area.height);
  const share = shareOfLongest(bodies);

  function placeAt(longestGap: number): Placement {
    const shorten = (metres: number): number => longestGap * share(metres);
    const discs = sizeDiscs(bodies, area);
    const inSpace: Vec3[] = [];
    for (const { body, reach } of discs) {
      const from = body.parent ? bodies.indexOf(body.parent) : -1;
      if (from < 0) inSpace.push([0, 0, 0]);
      else {
        const parent = discs[from];
        const step = parent.reach + reach + shorten(gapBetween(body, parent.body));
        inSpace.push(combine(inSpace[from], 1, unit(subtract(body.position, parent.body.position)), step));
      }
    }
    const [long, short] = bestPlane(inSpace);
    const plane: Placement['plane'] = area.width >= area.height ? [long, short] : [short, long];
    for (const [i, disc] of discs.entries()) [disc.x, disc.y] = plane.map((axis) => dot(inSpace[i], axis));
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
