import { routeThrough, secondsIn } from '../../../plugins/notes/interpolate.js';
import { chainsOf } from '../../../plugins/paths/chains.js';
import { alongLine } from '../../../plugins/paths/straight-line.js';
import type { SheetMap } from '../../api/output.js';
import { definePlugin } from '../../api/plugin.js';
import type { Segment } from '../../api/world.js';
import { smoothCurve } from '../../geometry/curve.js';
import { BuiltIns } from '../../project/config/built-ins.js';
import { withInsets } from './inset-lines.js';
import type { SheetRoute } from './protocol.js';

export const ROUTE_OUTPUT = 'app-route';
export const ROUTE_FILE = 'app-route.json';

type RoutePoint = SheetRoute['lines'][number]['points'][number];

/** A curve is cut into straight pieces of about this many pixels, and into no more than `MAX_PIECES`. */
const PIECE = 12;
const MAX_PIECES = 32;

/** Points along the curve that is drawn for `chain[index]`. None if it has no time in its part's video. */
function pointsOf(chain: Segment[], index: number, map: SheetMap): RoutePoint[] {
  const { from, to } = chain[index];
  const [a, b, start] = [map.toImage(from.position), map.toImage(to.position), secondsIn(from, to.part)];
  if (!a || !b || start === undefined || to.track?.cut) return [];
  const [before, after] = [chain[index - 1]?.from.position, chain[index + 1]?.to.position];
  const curve = to.track
    ? (share: number) => alongLine(from.position, to.position, share)
    : smoothCurve(before, from.position, to.position, after);
  const pieces = Math.min(MAX_PIECES, Math.ceil(Math.hypot(a.x - b.x, a.y - b.y) / PIECE) || 1);
  return Array.from({ length: pieces + 1 }, (_, piece) => piece / pieces).flatMap((share): RoutePoint[] => {
    const at = map.toImage(curve(share));
    return at ? [[at.x, at.y, start + (to.seconds - start) * share]] : [];
  });
}

/** Only the route that the notes put timed labels on: in each part, that of the player who has most of it. */
function routeOf(map: SheetMap): SheetRoute {
  const { parts, markers, segments } = map.sheet;
  const leaders = new Map(parts.map(({ name }) => [name, routeThrough(markers, name)[0]?.owner.id]));
  const led = segments.filter(({ to, kind }) => kind !== 'sideTrip' && to.owner.id === leaders.get(to.part));
  const lines: SheetRoute['lines'] = [];
  for (const chain of chainsOf(led)) {
    for (const [index, { to }] of chain.entries()) {
      const points = pointsOf(chain, index, map);
      const last = lines.at(-1);
      if (last?.part === to.part && String(last.points.at(-1)) === String(points[0]))
        last.points.push(...points.slice(1));
      else if (points.length) lines.push({ part: to.part, points });
    }
  }
  return { lines };
}

const tenths = (_: string, value: unknown): unknown => (typeof value === 'number' ? +value.toFixed(1) : value);

/** Writes where the route runs on each picture, so that a click on it can be turned into a time. */
const routeOutput = definePlugin(() => ({
  name: ROUTE_OUTPUT,
  async emit(map) {
    const { lines } = routeOf(map);
    const route: SheetRoute = { lines: lines.length ? await withInsets(lines, map) : [] };
    return route.lines.length ? [{ path: ROUTE_FILE, content: JSON.stringify(route, tenths) }] : [];
  },
}));

/** The built-in plugins, and the output that only the app uses. */
export async function loadAppBuiltIns(): Promise<BuiltIns> {
  const { builtIns, defaults, saveReader } = await import('../../../plugins/index.js');
  const output = { ...builtIns.output, [ROUTE_OUTPUT]: async () => ({ default: routeOutput }) };
  return new BuiltIns({ ...builtIns, output }, defaults, saveReader);
}
