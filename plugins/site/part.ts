import type { OutputFile, Planet, Shape, Sheet, SheetContext, SheetMap } from 'semap/plugin';
import type { SheetData, Spot } from './common/data.js';
import { chunkName } from './common/height-grid.js';
import { fingerprint, folderOf, sheetFile } from './data-file.js';
import { FeatureList } from './features.js';
import { chunkFiles, chunksUnder, heightFormat } from './heights.js';
import type { Options } from './options.js';
import { isPublic, withheld } from './privacy.js';
import { spotOf } from './sphere-path.js';
import { levelsOf, nameOf, tileFiles, tilesAround } from './tiles.js';
import { flyingTest, secondsIn, stopsOf, tracksOf } from './tracks.js';

/** What `emitProject` needs to know of a part's data file. */
export type PartMeta = {
  address: string;
  duration: number;
  /** The indexes of the layers that drew on the part. */
  layers: number[];
  /** The ids of the shapes without a time that they drew. */
  ids: string[];
  /** The players' last marker in the part; if they have none, anyone's. */
  last?: { seconds: number; at: Spot; isPlayer: boolean; clock?: number };
};

export const idOf = (layer: number, shape: Shape): string =>
  fingerprint(JSON.stringify([layer, { ...shape, frames: undefined }]));

function lastMarker({ name, markers }: Sheet, planet: Planet): PartMeta['last'] {
  const own = markers.filter(({ part }) => part === name);
  const isPlayer = own.some(({ owner }) => owner.isPlayer);
  const last = own
    .filter(({ owner }) => owner.isPlayer === isPlayer)
    .sort((a, b) => a.seconds - b.seconds)
    .at(-1);
  return last && { seconds: last.seconds, at: spotOf(last.position, planet), isPlayer, clock: last.track?.clock };
}

/** One part on one planet: its shapes and routes, and the terrain around them. */
export async function partFiles(map: SheetMap, context: SheetContext, options: Options): Promise<OutputFile[]> {
  const { sheet } = map;
  const { planet, config } = context;
  const list = new FeatureList(planet, config, flyingTest(sheet.segments));
  const moments = new Map(sheet.markers.map((marker) => [String(marker.position), secondsIn(sheet.name, marker)]));
  const [layers, ids, texts] = [new Set<number>(), [] as string[], new Map<string, string>()];

  for (const [layer, { shapes }] of (await map.shapes({ without: withheld(options) })).entries()) {
    for (const shape of shapes) {
      const { time } = shape;
      // A shape at a marker's position appears when the marker does. That also covers a stop that began in the part before.
      const seconds = time?.part === sheet.name ? time.seconds : moments.get(String('at' in shape && shape.at));
      // Other parts' shapes are in their own files, and places and grids in the overall one.
      if (time ? seconds === undefined || !isPublic(shape, options) : shape.secret) continue;
      const id = time ? undefined : idOf(layer, shape);
      const feature = await list.add(map, shape, { layer, seconds, id: seconds === undefined ? id : undefined });
      if (!feature) continue;
      layers.add(layer);
      if (id) ids.push(id);
      if (feature.kind === 'pin' && feature.label) texts.set(`${feature.at} ${seconds}`, feature.label.text);
    }
  }

  const tracks = tracksOf(sheet, planet);
  const stops = stopsOf(sheet, planet, texts);
  const levels = levelsOf(planet, options.enlarge);
  const format = heightFormat(planet, levels);
  const folder = folderOf(sheet);
  const tiles = tilesAround([...tracks.flatMap(({ points }) => points), ...stops.flatMap(({ at }) => at)], levels);
  const chunks = chunksUnder(tiles, levels, format.faceSize);
  const [pictures, heights] = await Promise.all([
    tileFiles(tiles, map, context, { list, format: options.format, folder }),
    chunkFiles(chunks, context, format, folder),
  ]);
  const data: SheetData = {
    ...list.data,
    tracks,
    stops,
    places: [],
    tiles: tiles.map(nameOf),
    chunks: chunks.map(chunkName),
  };
  const { file, address } = sheetFile(`${folder}data/${sheet.name}.js`, data);
  const duration = sheet.markers.reduce((last, marker) => Math.max(last, secondsIn(sheet.name, marker)), 0);
  return [
    {
      ...file,
      meta: { address, duration, layers: [...layers], ids, last: lastMarker(sheet, planet) } satisfies PartMeta,
    },
    ...pictures,
    ...heights,
  ];
}
