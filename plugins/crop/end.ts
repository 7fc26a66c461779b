import { definePlugin, type Marker, type Point, type Sheet, type SheetContext } from 'semap/plugin';
import { middle, pixels, windowAbout } from './window.js';

/** Where the players' latest marker is on the map. If no player has one there, a non-player's marker is taken. */
function latest(sheet: Sheet, { toMap }: SheetContext): Point | undefined {
  const order = new Map(sheet.parts.map((part, i) => [part.name, i]));
  const isLater = (a: Marker, b: Marker): boolean =>
    (Number(a.owner.isPlayer) - Number(b.owner.isPlayer) ||
      (order.get(a.part) ?? -1) - (order.get(b.part) ?? -1) ||
      a.seconds - b.seconds) >= 0;
  let best: Marker | undefined;
  for (const marker of sheet.markers) {
    if ((!best || isLater(marker, best)) && toMap(marker.position)) best = marker;
  }
  // Tonight's track belongs to no part until its recording is listed.
  let clock = best?.track?.clock ?? -Infinity;
  for (const marker of sheet.unrecorded?.markers ?? []) {
    if (marker.track && marker.track.clock > clock && toMap(marker.position))
      [best, clock] = [marker, marker.track.clock];
  }
  return best && toMap(best.position);
}

export default definePlugin<{ size: number; zoom: number }>(
  ({ size, zoom }) => ({
    name: 'end',
    crop({ sheet, bounds, map }, context) {
      const { x, y } = latest(sheet, context) ?? middle(bounds() ?? map);
      return { name: 'endmap', zoom, window: windowAbout({ x: x * zoom, y: y * zoom }, size, size) };
    },
  }),
  {
    description: "A square around the players' latest marker, written as endmap.png.",
    type: 'object',
    additionalProperties: false,
    properties: {
      size: pixels('Its side, in pixels.', 256),
      zoom: { description: 'How much the map is enlarged.', type: 'number', minimum: 0.01, maximum: 256, default: 1 },
    },
  },
);
