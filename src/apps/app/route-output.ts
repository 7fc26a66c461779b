import type { Point } from '../../api/geometry.js';
import type { SheetMap } from '../../api/output.js';
import { definePlugin } from '../../api/plugin.js';
import type { Segment } from '../../api/world.js';
import { BuiltIns } from '../../project/config/built-ins.js';
import type { SheetRoute } from './protocol.js';

export const ROUTE_OUTPUT = 'app-route';
export const ROUTE_FILE = 'app-route.json';

/** A segment that crosses the edge of a cube face or of the map jumps far; one that is this long is left out. */
const isJump = (a: Point, b: Point, map: SheetMap): boolean =>
  Math.hypot(a.x - b.x, a.y - b.y) > 2 * Math.max(map.width, map.height);

/** When a segment starts, by the clock of the part that it ends in. Nothing if it comes from an earlier part. */
function startOf({ from, to }: Segment): number | undefined {
  const left = from.until ?? from;
  return left.part === to.part ? left.seconds : undefined;
}

function routeOf(map: SheetMap): SheetRoute {
  const lines: SheetRoute['lines'] = [];
  let last: Segment['to'] | undefined;
  for (const segment of map.sheet.segments) {
    const { from, to, kind } = segment;
    const [a, b, start] = [map.toImage(from.position), map.toImage(to.position), startOf(segment)];
    if (!a || !b || start === undefined || kind === 'missile' || kind === 'sideTrip' || isJump(a, b, map)) continue;
    if (from !== last || from.until) lines.push({ part: to.part, points: [[a.x, a.y, start]] });
    lines[lines.length - 1].points.push([b.x, b.y, to.seconds]);
    last = to;
  }
  return { lines };
}

const tenths = (_: string, value: unknown): unknown => (typeof value === 'number' ? +value.toFixed(1) : value);

/** Writes where the route runs on each picture, so that a click on it can be turned into a time. */
const routeOutput = definePlugin(() => ({
  name: ROUTE_OUTPUT,
  emit(map) {
    const route = routeOf(map);
    return route.lines.length ? [{ path: ROUTE_FILE, content: JSON.stringify(route, tenths) }] : [];
  },
}));

/** The built-in plugins, and the output that only the app uses. */
export async function loadAppBuiltIns(): Promise<BuiltIns> {
  const { builtIns, defaults } = await import('../../../plugins/index.js');
  const output = { ...builtIns.output, [ROUTE_OUTPUT]: async () => ({ default: routeOutput }) };
  return new BuiltIns({ ...builtIns, output }, defaults);
}
