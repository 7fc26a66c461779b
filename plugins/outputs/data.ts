import { definePlugin, type Place, type SheetMap } from 'semap/plugin';
import { noOptions } from './picture-files.js';

/** The places that a layer drew, and that lie within the image. */
async function shownPlaces(map: SheetMap): Promise<Place[]> {
  const shapes = (await map.shapes()).flatMap((layer) => layer.shapes);
  const drawn = new Set(
    shapes.flatMap((shape) => (shape.secret === 'place' && 'at' in shape ? [String(shape.at)] : [])),
  );
  if (drawn.size === 0) return [];
  return map.sheet.places.filter(({ position }) => {
    const at = drawn.has(String(position)) ? map.toImage(position) : undefined;
    return at && at.x >= 0 && at.y >= 0 && at.x <= map.width && at.y <= map.height;
  });
}

const rounded = (key: string, value: unknown): unknown =>
  typeof value === 'number' ? Number(value.toFixed(key === 'latitude' || key === 'longitude' ? 6 : 3)) : value;

export default definePlugin(
  () => ({
    name: 'data',
    async emit(map, { planet }) {
      const { sheet, width, height } = map;
      const markers = [...sheet.markers, ...(await shownPlaces(map))].flatMap(
        ({ name, position, latitude, longitude, elevation }) => {
          const at = map.toImage(position);
          return at ? [{ name, ...at, latitude, longitude, aboveGround: elevation - planet.heightAt(position) }] : [];
        },
      );
      const { labels } = await map.scene();
      const data = { sheet: sheet.name, width, height, stats: sheet.stats, markers, labels };
      return [{ path: 'map.json', content: `${JSON.stringify(data, rounded, 2)}\n` }];
    },
  }),
  noOptions("Writes map.json: where the markers and labels are on the picture, for a video editor's scripts."),
);
