import type { Point, Rect, Vec3 } from '../../api/geometry.js';
import type { View } from '../../api/output.js';
import type { Planet } from '../../api/planet.js';
import type { Shape } from '../../api/shapes.js';
import { contains } from '../../geometry/rect.js';
import { angleBetween, combine, cross, length, subtract, unit } from '../../geometry/vector.js';

/** Something that is off the picture. */
export interface Target {
  position: Vec3;
  /** Undefined when its layer draws no names. */
  name?: string;
  priority: number;
}

/** An arrow at the picture's edge, for one or more targets that lie the same way. */
export interface EdgeArrow extends Point {
  /** Radians clockwise from up. */
  heading: number;
  /** The most important first. `distance` is in metres along the ground, from the middle of the picture. */
  targets: (Target & { distance: number })[];
}

/** Pixels before the scale: an arrow's size, its middle's distance from the edge, and the least gap between two. */
const [SIZE, FROM_EDGE, APART] = [17, 15, 30];
const MOST_ARROWS = 12;
/** When there are more targets than arrows, each arrow names only this many. */
const MOST_NAMES = 2;
const INK = '#1c2b36';

/** The way in which the shortest path to a position sets off from the middle of the picture. */
function headingTo(view: View, middle: Vec3, { centre }: Planet, position: Vec3): number {
  const up = subtract(middle, centre);
  const sideways = cross(up, subtract(position, centre));
  // Every way leads to the far side of the planet.
  if (length(sideways) === 0) return 0;
  const [step] = [1, -1]
    .flatMap((sign) => {
      const [from, to] = [1e-5, 2e-5].map((share) =>
        view.toImage(combine(middle, 1, unit(cross(sideways, up)), sign * share * length(up))),
      );
      return from && to ? { x: sign * (to.x - from.x), y: sign * (to.y - from.y) } : [];
    })
    // The longer of the two steps may have jumped a seam.
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
  return step ? Math.atan2(step.x, -step.y) : 0;
}

/** Where a heading from the middle meets the edge, or else the last spot before a panel. */
function atEdge({ width, height }: View, heading: number, panels: readonly Rect[], scale: number): Point {
  const [right, down, gap] = [Math.sin(heading), -Math.cos(heading), FROM_EDGE * scale];
  const at = (reach: number): Point => ({ x: width / 2 + right * reach, y: height / 2 + down * reach });
  const isCovered = (point: Point): boolean =>
    panels.some((box) =>
      contains({ x: box.x - gap, y: box.y - gap, width: box.width + 2 * gap, height: box.height + 2 * gap }, point),
    );
  let reach = Math.min(Math.abs((width / 2 - gap) / right), Math.abs((height / 2 - gap) / down));
  while (reach > 0 && isCovered(at(reach))) reach -= 2;
  return at(reach);
}

/** Whether two targets are so near each other, for their distance, that they belong to one arrow. */
const isBeside = (a: EdgeArrow['targets'][number], b: Target): boolean =>
  length(subtract(a.position, b.position)) < 0.25 * a.distance;

/** Gives each target an arrow. Those that lie the same way share one. `middle` is the ground in the picture's middle. */
export function edgeArrows(
  targets: readonly Target[],
  { view, middle, planet, panels, scale }: { view: View; middle: Vec3; planet: Planet; panels: Rect[]; scale: number },
): EdgeArrow[] {
  const aimed = targets
    .map((target) => {
      const heading = headingTo(view, middle, planet, target.position);
      const angle = angleBetween(subtract(middle, planet.centre), subtract(target.position, planet.centre));
      return {
        ...atEdge(view, heading, panels, scale),
        heading,
        target: { ...target, distance: angle * planet.datum },
      };
    })
    .sort(({ target: a }, { target: b }) => b.priority - a.priority || a.distance - b.distance);
  for (let apart = APART * scale; ; apart *= 1.5) {
    const arrows: EdgeArrow[] = [];
    for (const { x, y, heading, target } of aimed) {
      const shared = arrows.find(
        (arrow) => Math.hypot(arrow.x - x, arrow.y - y) < apart || isBeside(arrow.targets[0], target),
      );
      if (shared) shared.targets.push(target);
      else arrows.push({ x, y, heading, targets: [target] });
    }
    if (arrows.length <= MOST_ARROWS) return arrows;
  }
}

/** Such as `850 m`, `7.5 km` or `104 km`. */
export const distanceText = (metres: number): string =>
  metres < 995 ? `${Math.round(metres / 10) * 10} m` : `${Number((metres / 1000).toFixed(metres < 9950 ? 1 : 0))} km`;

/** The arrows, each with the names and distances of its targets. */
export function arrowShapes(arrows: readonly EdgeArrow[]): Shape[] {
  const isCrowded = arrows.reduce((count, { targets }) => count + targets.length, 0) > MOST_ARROWS;
  return arrows.flatMap(({ x, y, heading, targets }): Shape[] => {
    const named = isCrowded || targets.length > 2 * MOST_NAMES ? targets.slice(0, MOST_NAMES) : targets;
    const lines = new Set(named.map(({ name, distance }) => [name, distanceText(distance)].filter(Boolean).join(', ')));
    if (named.length < targets.length) lines.add(`and ${targets.length - named.length} more`);
    const at = { x, y, frame: 'top-left' } as const;
    const rotation = (heading * 180) / Math.PI;
    const style = { size: 11, color: INK, maxWidth: 200, gap: SIZE * 0.7, clearance: SIZE / 2, priority: 5 };
    return [
      { type: 'symbol', symbol: 'arrow', at, rotation, size: SIZE, fill: INK, stroke: '#ffffff', width: 1.2 },
      { type: 'label', at, text: [...lines].join('\n'), origin: 'An arrow at the edge', ...style },
    ];
  });
}
