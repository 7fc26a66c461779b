import type { Point, Rect } from '../../api/geometry.js';
import type { SheetMap } from '../../api/output.js';
import { contains } from '../../geometry/rect.js';
import type { SheetRoute } from './protocol.js';

type Lines = SheetRoute['lines'];

/** A landmark's pixel on the map itself, and in an inset. */
interface Pair {
  from: Point;
  to: Point;
}

/** An inset is the map enlarged and slightly turned, so two landmarks in it tell where it shows any other point. */
function enlargement([first, ...others]: Pair[]): ((point: Point) => Point) | undefined {
  const away = ({ from }: Pair): number => Math.hypot(from.x - first.from.x, from.y - first.from.y);
  const [last] = others.sort((a, b) => away(b) - away(a));
  if (!last || away(last) === 0) return undefined;
  const [dx, dy] = [last.from.x - first.from.x, last.from.y - first.from.y];
  const [ex, ey] = [last.to.x - first.to.x, last.to.y - first.to.y];
  const [cos, sin] = [ex * dx + ey * dy, ey * dx - ex * dy].map((product) => product / away(last) ** 2);
  return ({ x, y }) => ({
    x: first.to.x + cos * (x - first.from.x) - sin * (y - first.from.y),
    y: first.to.y + sin * (x - first.from.x) + cos * (y - first.from.y),
  });
}

/** The stretches of the lines whose points `place` gives a pixel for. */
function placed(lines: Lines, place: (point: Point) => Point | undefined): Lines {
  return lines.flatMap(({ part, points }) => {
    const stretches: Lines = [{ part, points: [] }];
    for (const [x, y, seconds] of points) {
      const at = place({ x, y });
      if (at) stretches[stretches.length - 1].points.push([at.x, at.y, seconds]);
      else stretches.push({ part, points: [] });
    }
    return stretches.filter((stretch) => stretch.points.length > 1);
  });
}

/** The lines as the picture shows them: hidden where an inset covers them, and again inside each inset. */
export async function withInsets(lines: Lines, map: SheetMap): Promise<Lines> {
  const { insets = [], moved = [] } = await map.scene();
  const inside = (rect: Rect, index: number): Lines => {
    const pairs = moved.flatMap(({ inset, position, x, y }) => {
      const from = inset === index && map.toImage(position);
      return from ? [{ from, to: { x, y } }] : [];
    });
    const enlarge = enlargement(pairs);
    return enlarge ? placed(lines, (point) => (contains(rect, enlarge(point)) ? enlarge(point) : undefined)) : [];
  };
  const uncovered = placed(lines, (point) => (insets.some((rect) => contains(rect, point)) ? undefined : point));
  return [...uncovered, ...insets.flatMap(inside)];
}
