import type { Point, Vec3, View } from 'semap/plugin';

/** The middle of the image. If the map is blank there, it is the middle of the nearest piece of terrain in view. */
export function centreOf(view: View): { point: Point; position: Vec3 } | undefined {
  const middle = { x: view.width / 2, y: view.height / 2 };
  const away = ({ x, y }: Point) => Math.hypot(x - middle.x, y - middle.y);
  const others = view.panes.flatMap(({ x, y, width, height }) => {
    const [left, right] = [Math.max(0, x), Math.min(view.width, x + width)];
    const [top, bottom] = [Math.max(0, y), Math.min(view.height, y + height)];
    return left < right && top < bottom ? { x: (left + right) / 2, y: (top + bottom) / 2 } : [];
  });
  for (const point of [middle, ...others.sort((a, b) => away(a) - away(b))]) {
    const position = view.toWorld(point);
    if (position) return { point, position };
  }
  return undefined;
}
