import type { Config, OutputFile, Planet, PlanetContext, Shape, Sheet, SheetMap, Vec3 } from 'semap/plugin';
import { shownPlaces } from '../annotations/shown-places.js';
import type { PlanetEntry, SheetData, Spot } from './common/data.js';
import { chunkName } from './common/height-grid.js';
import { addressOf, fingerprint, folderOf } from './data-file.js';
import { FeatureList } from './features.js';
import { chunkFiles, chunksUnder, heightFormat, wholePlanet } from './heights.js';
import type { Options } from './options.js';
import { contoursOf, oreFiles } from './page-layers.js';
import { idOf } from './part.js';
import { isPublic, withheld } from './privacy.js';
import { spotOf } from './sphere-path.js';
import { baseTiles, levelsOf, nameOf, tileFiles, tilesAround } from './tiles.js';
import { flyingTest } from './tracks.js';

/** What `emitProject` needs to know of a planet. */
export interface PlanetMeta {
  entry: Omit<PlanetEntry, 'name' | 'overall' | 'parts'>;
  layers: string[];
  /** Its features still include those that the parts draw too. */
  data: SheetData;
  /** For each feature from a `draw` or `decorate` hook: the id that it has if a part draws it too, and if it is secret. */
  shapes: { id?: string; isSecret: boolean }[];
  /** The latest end of a line of track that no recording covers, as tonight's is during a stream. */
  unrecorded?: { clock: number; at: Spot };
}

/** These draw the same timed shapes on the overall sheet as on the parts, and many, so theirs are not converted twice. */
const ROUTE_LAYERS = ['paths', 'annotations'];

/** Whether the project asks for this planet itself, whatever is on it. Without `planets`, it is the only one. */
function isNamed({ planet: main, planets }: Config, planet: Planet, label: string | undefined): boolean {
  if (!planets || (!label && (main.name ?? main.id ?? main.maps) !== undefined)) return true;
  const names = [label, planet.generator, planet.name, planet.id].map((name) => name?.toLowerCase());
  return Array.isArray(planets) && planets.some((name) => names.includes(String(name).toLowerCase()));
}

function latestUnrecorded({ unrecorded }: Sheet, planet: Planet): PlanetMeta['unrecorded'] {
  let [clock, position]: [number, Vec3?] = [-Infinity];
  for (const { to } of unrecorded?.segments ?? [])
    if (to.track && to.track.clock > clock) [clock, position] = [to.track.clock, to.position];
  return position && { clock, at: spotOf(position, planet) };
}

/** What the overall sheet shows: places, the graticule and the like. */
async function overallFeatures(given: SheetMap, context: PlanetContext, options: Options) {
  const { sheet } = given;
  // With no route, `projection: local` is centred on the places, and a shape in its map space would tell where.
  const map = await given.reframe(sheet.markers.length ? {} : { projection: { name: 'equirectangular' } });
  const drawn = await map.shapes({ without: withheld(options), decorated: true });
  const places = options.places ? shownPlaces(sheet.places, drawn) : [];
  // A plugin may draw every place, also those that the filter of the places layer keeps back.
  const filteredOut = new Set((options.places ? sheet.places : []).map(({ position }) => String(position)));
  for (const { position } of [...places, ...sheet.markers]) filteredOut.delete(String(position));
  const isFilteredOut = (shape: Shape): boolean =>
    'at' in shape && (shape.secret ?? 'place') === 'place' && filteredOut.has(String(shape.at));

  const list = new FeatureList(
    context.planet,
    context.config,
    flyingTest([...sheet.segments, ...(sheet.unrecorded?.segments ?? [])]),
  );
  const parts = new Set(sheet.parts.map(({ name }) => name));
  const shapes: PlanetMeta['shapes'] = [];
  for (const [layer, { layer: name, shapes: own }] of drawn.entries()) {
    for (const shape of own) {
      const { time } = shape;
      if (!isPublic(shape, options) || isFilteredOut(shape)) continue;
      if (time && parts.has(time.part) && ROUTE_LAYERS.includes(name)) continue;
      const feature = await list.add(map, shape, {
        layer,
        part: time?.part,
        seconds: time?.seconds,
      });
      if (feature) shapes.push({ id: time ? undefined : idOf(layer, shape), isSecret: shape.secret !== undefined });
    }
  }
  return { list, shapes, places, layers: drawn.map(({ layer }) => layer) };
}

/** The whole of a planet at low zoom, and what belongs to no part. Nothing for a planet that may not be published. */
export async function planetFiles(
  map: SheetMap,
  context: PlanetContext,
  options: Options,
): Promise<{ files: OutputFile[]; meta: PlanetMeta } | undefined> {
  const { planet, config } = context;
  const { sheet } = map;
  const { list, shapes, layers, places: published } = await overallFeatures(map, context, options);
  const hasSomething = sheet.markers.length + (sheet.unrecorded?.segments.length ?? 0) + published.length > 0;
  if (!hasSomething && !shapes.some(({ isSecret }) => isSecret) && !isNamed(config, planet, sheet.planet))
    return undefined;

  const places = published.map(({ name, position, elevation, aloft }) => ({
    name,
    at: spotOf(position, planet),
    height: aloft ? Math.round(elevation) : undefined,
  }));
  const folder = folderOf(sheet);
  const levels = levelsOf(planet, options.enlarge);
  const format = heightFormat(planet, levels);
  const unrecorded = latestUnrecorded(sheet, planet);
  // Sharp ground marks a place as surely as a dot does, so only what is published gets any.
  const detail = tilesAround(
    [...places.flatMap(({ at, height }) => (height === undefined ? at : [])), ...(unrecorded?.at ?? [])],
    { ...levels, top: levels.full },
  );
  const tiles = [...baseTiles(levels), ...detail];
  const chunks = chunksUnder(detail, levels, format.faceSize);
  const pictures = await tileFiles(tiles, map, context, { list, format: options.format, folder });
  const heights = await chunkFiles([...format.wholeSizes.flatMap(wholePlanet), ...chunks], context, format, folder);
  const { ores, files: oreMaps } = await oreFiles(context, folder);

  // The first tiles show the whole planet, so their pixels follow an edit of a plugin that paints.
  const widest = await Promise.all(
    pictures.slice(0, 4).map(async ({ content }) => fingerprint((await content.pixels()).data)),
  );
  const look = [
    planet.key,
    config.layers.map((use) => use.options),
    config.palette,
    config.scale,
    options.format,
    widest,
  ];
  const entry = {
    ...format,
    folder: addressOf(folder),
    centre: planet.centre,
    datum: planet.datum,
    gravityRadius: planet.gravityRadius,
    hasSea: planet.seaRadius !== undefined,
    topLevel: levels.top,
    terrainVersion: fingerprint(JSON.stringify(look)),
    contours: contoursOf(context),
    ores,
  };
  const data = { ...list.data, tracks: [], stops: [], places, tiles: tiles.map(nameOf), chunks: chunks.map(chunkName) };
  return { files: [...pictures, ...heights, ...oreMaps], meta: { entry, layers, data, shapes, unrecorded } };
}
