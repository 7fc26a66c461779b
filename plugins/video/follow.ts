import type { ClipContext, ClipFrame, MapShot, Owner, PlanetMap, SheetMap, Vec3 } from 'semap/plugin';
import { Camera, type MapCentre, northAt, OVERRUN } from './camera.js';
import { DIAL_SIZE, Dial, type DialOptions } from './dial.js';
import { earlierRoutes } from './earlier.js';
import { itinerary, type Visit } from './itinerary.js';
import type { Whereabouts } from './journey.js';
import { loadLettering } from './lettering.js';
import { mix } from './vectors.js';

export interface FollowOptions extends DialOptions {
  spoilers: boolean;
}

/** How far the player goes from a map's centre: radians, within which the scale is true to 1%, and pixels of the layout. */
const [MOST_REACH, MOST_REACH_PIXELS] = [0.21, 2000];

/** Gives the layers of the minimap's frames on one planet, for any second of the part. */
function onPlanet({ map: sheetMap, planet, journey }: Visit, dial: Dial, options: FollowOptions) {
  const { size, heading, range, spoilers } = options;
  // The map is laid out small and enlarged, which makes its lines and labels bold enough for a video.
  const scale = Math.max(1, size / DIAL_SIZE);
  const pixelsPerRadian = (planet.datum * size) / 2 / range / scale;
  const reach = Math.min(MOST_REACH, MOST_REACH_PIXELS / pixelsPerRadian);
  const shapes = earlierRoutes(sheetMap.sheet);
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

  return async (seconds: number, where: Whereabouts): Promise<ClipFrame['layers']> => {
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
    return [dial.paper, ...shots, dial.rim, ...moving];
  };
}

/** Gives the minimap's frame for any second of the sheet's part. */
export async function follow(
  home: PlanetMap,
  context: ClipContext,
  owner: Owner,
  options: FollowOptions,
): Promise<(seconds: number) => Promise<ClipFrame>> {
  const { visits, visitAt } = await itinerary(home, context, owner);
  const dial = new Dial(options, await loadLettering(home.map));
  const layersOn = new Map(visits.map((visit) => [visit, onPlanet(visit, dial, options)]));
  return async (seconds) => {
    const time = { part: home.map.sheet.name, seconds };
    const visit = visitAt(seconds);
    if (!visit) return { time, layers: [] };
    const metres = visits.reduce((sum, { journey }) => sum + journey.at(seconds).metres, 0);
    return { time, layers: (await layersOn.get(visit)?.(seconds, { ...visit.journey.at(seconds), metres })) ?? [] };
  };
}
