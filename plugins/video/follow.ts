import type { ClipFrame, MapShot, Owner, Planet, SheetMap, Vec3 } from 'semap/plugin';
import { Camera, type MapCentre, northAt, OVERRUN } from './camera.js';
import { DIAL_SIZE, Dial, type DialOptions } from './dial.js';
import { earlierRoutes } from './earlier.js';
import { isOnRoute, Journey, momentOf } from './journey.js';
import { loadLettering } from './lettering.js';
import { mix } from './vectors.js';

export interface FollowOptions extends DialOptions {
  spoilers: boolean;
}

/** How far the player goes from a map's centre: radians, within which the scale is true to 1%, and pixels of the layout. */
const [MOST_REACH, MOST_REACH_PIXELS] = [0.21, 2000];

/** Tells whether an owner is on this planet at a second of the part. They stay on one until a marker puts them on another. */
function presence({ sheet }: SheetMap, owner: Owner, { legs }: Journey): (seconds: number) => boolean {
  const away = (sheet.elsewhere ?? []).filter((marker) => marker.owner.id === owner.id && isOnRoute(marker));
  const changes = [
    ...away.map((marker) => ({ at: momentOf(marker, sheet), isHere: false })),
    ...legs.map(({ start }) => ({ at: start, isHere: true })),
  ]
    .sort((a, b) => a.at - b.at)
    .filter(({ isHere }, i, all) => isHere !== all[i - 1]?.isHere);
  return (seconds) => (changes.findLast(({ at }) => at <= seconds) ?? changes[0]).isHere;
}

/** Gives the minimap's frame for any second of the sheet's part. */
export async function follow(
  sheetMap: SheetMap,
  planet: Planet,
  owner: Owner,
  options: FollowOptions,
): Promise<(seconds: number) => Promise<ClipFrame>> {
  const { size, heading, range, spoilers } = options;
  const { sheet } = sheetMap;
  const journey = new Journey(sheet, owner, planet.centre);
  const isHere = presence(sheetMap, owner, journey);
  const dial = new Dial(options, await loadLettering(sheetMap));
  // The map is laid out small and enlarged, which makes its lines and labels bold enough for a video.
  const scale = Math.max(1, size / DIAL_SIZE);
  const pixelsPerRadian = (planet.datum * size) / 2 / range / scale;
  const reach = Math.min(MOST_REACH, MOST_REACH_PIXELS / pixelsPerRadian);
  const shapes = earlierRoutes(sheet);
  const camera = new Camera(journey, heading, reach);

  const maps = new Map<MapCentre, SheetMap>();
  async function mapAround(centre: MapCentre): Promise<SheetMap> {
    const { latitude, longitude } = centre;
    const zoom = (pixelsPerRadian * 2 * Math.PI) / (4 * planet.faceSize);
    const half = Math.ceil(OVERRUN * reach * pixelsPerRadian + size / scale);
    const corner = Math.round(Math.PI * pixelsPerRadian) - half;
    const window = { x: corner, y: corner, width: 2 * half, height: 2 * half };
    const projection = { name: 'local', options: { latitude, longitude } };
    if (!maps.has(centre)) maps.set(centre, await sheetMap.reframe({ projection, zoom, window }));
    return maps.get(centre) as SheetMap;
  }

  return async (seconds) => {
    const time = { part: sheet.name, seconds };
    if (!isHere(seconds)) return { time, layers: [] };
    const where = journey.at(seconds);
    const { up, facing, maps: shown } = camera.at(seconds);
    const shots: MapShot[] = [];
    let turnTo = (_way: Vec3): number => 0;
    for (const { centre: mapCentre, opacity } of shown) {
      const map = await mapAround(mapCentre);
      const pointAt = (direction: Vec3) =>
        map.toImage(mix(planet.centre, 1, direction, planet.datum)) ?? { x: 0, y: 0 };
      const centre = pointAt(where.direction);
      const angleOf = (way: Vec3): number => {
        const { x, y } = pointAt(mix(where.direction, 1, way, 1e-5));
        return Math.atan2(x - centre.x, centre.y - y);
      };
      const upAngle = angleOf(up);
      // Rounded, so that a mark that stays put is the same in every frame and is drawn only once.
      turnTo = (way) => Math.round((angleOf(way) - upAngle) * 2000) / 2000;
      const rotation = Math.round((-upAngle * 180e3) / Math.PI) / 1e3;
      shots.push({ map, area: dial.area, centre, scale, rotation, opacity, shapes, secrets: spoilers });
    }
    const moving = [dial.figures(where), dial.north(turnTo(northAt(where.direction))), dial.arrow(turnTo(facing))];
    return { time, layers: [dial.paper, ...shots, dial.rim, ...moving] };
  };
}
