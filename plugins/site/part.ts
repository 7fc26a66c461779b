import type { OutputFile, Shape, SheetContext, SheetMap } from 'semap/plugin';
import type { SheetData } from './common/data.js';
import { chunkName } from './common/height-grid.js';
import { fingerprint, versionedFile } from './data-file.js';
import { FeatureList } from './features.js';
import { chunkFiles, chunksUnder, planetEntry } from './heights.js';
import { isPublic, type Options, withheld } from './options.js';
import { levelsOf, nameOf, tileFiles, tilesAround } from './tiles.js';
import { secondsIn, stopsOf, tracksOf } from './tracks.js';

/** What the project's files need to know of a part's. */
export type PartMeta = {
  address: string;
  duration: number;
  /** The layers that drew on the part, and the shapes without a time that they drew. */
  layers: number[];
  ids: string[];
};

export const idOf = (layer: number, shape: Shape): string =>
  fingerprint(JSON.stringify([layer, { ...shape, frames: undefined }]));

/** A part's shapes and routes, and the terrain around them. */
export async function partFiles(map: SheetMap, context: SheetContext, options: Options): Promise<OutputFile[]> {
  const { sheet } = map;
  const { planet, config } = context;
  const list = new FeatureList(planet, config);
  const moments = new Map(sheet.markers.map((marker) => [String(marker.position), secondsIn(sheet.name, marker)]));
  const [layers, ids, texts] = [new Set<number>(), [] as string[], new Map<string, string>()];

  for (const [layer, { shapes }] of (await map.shapes({ without: withheld(options) })).entries()) {
    for (const shape of shapes) {
      const { time } = shape;
      // What stands on a marker appears with it, also on the second part of a stop that spans two.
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
  const entry = planetEntry(planet, levels);
  const tiles = tilesAround([...tracks.flatMap(({ points }) => points), ...stops.flatMap(({ at }) => at)], levels);
  const chunks = chunksUnder(tiles, levels, entry.faceSize);
  const [pictures, heights] = await Promise.all([
    tileFiles(tiles, map, list, options.format),
    chunkFiles(chunks, context, entry),
  ]);
  const data: SheetData = {
    ...list.data,
    tracks,
    stops,
    places: [],
    tiles: tiles.map(nameOf),
    chunks: chunks.map(chunkName),
  };
  const { file, address } = versionedFile(`data/${sheet.name}.js`, data);
  const duration = sheet.markers.reduce((last, marker) => Math.max(last, secondsIn(sheet.name, marker)), 0);
  return [
    { ...file, meta: { address, duration, layers: [...layers], ids } satisfies PartMeta },
    ...pictures,
    ...heights,
  ];
}
