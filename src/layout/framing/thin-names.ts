import type { Point, Rect } from '../../api/geometry.js';
import type { LabelShape } from '../../api/label.js';
import { contains } from '../../geometry/rect.js';

/** A picture with no more landmarks than this tries to name them all. */
const FEW = 40;
/** On a fuller one, a name is left out when this many more important ones lie within `NEAR` pixels before the scale. */
const [MOST_NEAR, NEAR] = [2, 42];
/** The most names of things aloft, since a ground map is not about them. */
const MOST_ALOFT = 12;

/** Leaves out the least important names where landmarks crowd, so that the rest can lie close to their symbols. */
export function thinNames<T extends { shape: LabelShape; at: Point }>(labels: T[], image: Rect, scale: number): T[] {
  const names = labels.filter(({ shape, at }) => shape.landmark && contains(image, at));
  const near = NEAR * scale;
  const keptByCell = new Map<string, Point[]>();
  const cellOf = ({ x, y }: Point, right = 0, down = 0): string =>
    `${Math.floor(x / near) + right} ${Math.floor(y / near) + down}`;
  const isCrowded = (at: Point): boolean =>
    [-1, 0, 1]
      .flatMap((right) => [-1, 0, 1].flatMap((down) => keptByCell.get(cellOf(at, right, down)) ?? []))
      .filter(({ x, y }) => Math.hypot(x - at.x, y - at.y) < near).length >= MOST_NEAR;

  const dropped = new Set<T>();
  let aloft = 0;
  for (const name of names.sort((a, b) => (b.shape.priority ?? 0) - (a.shape.priority ?? 0))) {
    const { shape, at } = name;
    const isSurplus = (names.length > FEW && isCrowded(at)) || (shape.landmark?.aloft && ++aloft > MOST_ALOFT);
    if (shape.expendable && isSurplus) dropped.add(name);
    else keptByCell.set(cellOf(at), [...(keptByCell.get(cellOf(at)) ?? []), at]);
  }
  return dropped.size ? labels.filter((label) => !dropped.has(label)) : labels;
}
