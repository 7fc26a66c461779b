import { definePlugin, type MovedLandmark, type Point, type SheetMap, type Vec3 } from 'semap/plugin';
import { drawnLandmarks, drawnPlaces } from '../annotations/shown-places.js';
import { noOptions } from './picture-files.js';

type Named = { name: string; position: Vec3 };

const rounded = (key: string, value: unknown): unknown =>
  typeof value === 'number' ? Number(value.toFixed(key === 'latitude' || key === 'longitude' ? 6 : 3)) : value;

const file = (data: object) => [{ path: 'map.json', content: `${JSON.stringify(data, rounded, 2)}\n` }];

/** Makes a function that says where the picture shows a landmark: in an inset, at an arrow, or at its own spot. */
function finder(map: SheetMap, moved: readonly MovedLandmark[]): (position: Vec3) => Point | undefined {
  const byPosition = new Map(moved.map(({ position, ...shown }) => [String(position), shown]));
  return (position) => {
    const at = map.toImage(position);
    const isInside = at && at.x >= 0 && at.y >= 0 && at.x <= map.width && at.y <= map.height;
    return byPosition.get(String(position)) ?? (isInside ? at : undefined);
  };
}

export default definePlugin(
  () => ({
    name: 'data',
    async emit(map, { planet }) {
      const { sheet, width, height } = map;
      const [layers, { labels, insets, moved = [] }] = [await map.shapes(), await map.scene()];
      const shownAt = finder(map, moved);
      const entries = (things: readonly Named[], find = shownAt) =>
        things.flatMap(({ name, position }) => {
          const at = find(position);
          if (!at) return [];
          const { latitude, longitude, elevation } = planet.locate(position);
          return { name, ...at, latitude, longitude, aboveGround: elevation - planet.heightAt(position) };
        });
      const markers = [...entries(sheet.markers, map.toImage), ...entries(drawnPlaces(() => sheet.places, layers))];
      const [grids, players] = (['grid', 'player'] as const).map((kind) => entries(drawnLandmarks(layers, kind)));
      return file({ sheet: sheet.name, width, height, stats: sheet.stats, markers, grids, players, labels, insets });
    },
    async emitSystem(map) {
      const { sheet, system, width, height } = map;
      const [layers, { labels }] = [await map.shapes(), await map.scene()];
      const entries = (things: readonly Named[]) =>
        things.map(({ name, position }) => ({ name, ...map.toImage(position), position }));
      const markers = entries([...system.markers, ...drawnPlaces(() => system.places, layers)]);
      const [grids, players] = (['grid', 'player'] as const).map((kind) => entries(drawnLandmarks(layers, kind)));
      const planets = map.planets.map(({ planet, x, y, radius }) => ({ name: planet.label, x, y, radius }));
      return file({ sheet: sheet.name, width, height, stats: sheet.stats, markers, grids, players, labels, planets });
    },
  }),
  noOptions("Writes map.json: where the markers, places and labels are on the picture, for a video editor's scripts."),
);
