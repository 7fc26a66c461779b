import type { Marker, OutputFile, Picture, PlanetContext, Project, Sheet } from 'semap/plugin';
import type { SheetData, SiteIndex } from './common/data.js';
import { chunkName } from './common/height-grid.js';
import { dataFile, fingerprint, sitePath, versionedFile } from './data-file.js';
import { FeatureList } from './features.js';
import { chunkFiles, chunksUnder, planetEntry, wholePlanet } from './heights.js';
import { isPublic, type Options, withheld } from './options.js';
import { pageFiles } from './pages.js';
import { idOf, type PartMeta } from './part.js';
import { spotOf } from './sphere-path.js';
import { baseTiles, levelsOf, nameOf, tileFiles, tilesAround } from './tiles.js';

type BuiltPart = { sheet: Sheet; meta: PartMeta };

function builtParts({ sheets }: Project): BuiltPart[] {
  return sheets.flatMap(({ sheet, files }) => {
    const meta = files.find(({ path }) => `/${path}` === sitePath(`data/${sheet.name}.js`))?.meta;
    return meta ? { sheet, meta: meta as PartMeta } : [];
  });
}

/** What the overall sheet shows and no part does: places, the graticule, and the like. */
async function overallFeatures(project: Project, parts: BuiltPart[], context: PlanetContext, options: Options) {
  // With no route, `projection: local` is centred on the places, and a shape in its map space would tell where.
  const map = await project.reframe(parts.length ? {} : { projection: { name: 'equirectangular' } });
  const drawn = await map.shapes({ without: withheld(options), decorated: true });
  const list = new FeatureList(context.planet, context.config);
  const ids = new Set(parts.flatMap(({ meta }) => meta.ids));
  const onParts = new Set(parts.flatMap(({ meta }) => meta.layers));
  for (const [layer, { shapes }] of drawn.entries()) {
    const repeats = onParts.has(layer);
    for (const shape of shapes) {
      if (!isPublic(shape, options) || (repeats && (shape.time || ids.has(idOf(layer, shape))))) continue;
      // What a layer makes of the whole series is a spoiler until its last part.
      const last = repeats && !shape.secret ? parts.at(-1)?.sheet.name : undefined;
      await list.add(map, shape, { layer, part: shape.time?.part ?? last, seconds: shape.time?.seconds });
    }
  }
  return { list, layers: drawn.map(({ layer }) => layer) };
}

/** The players' last marker; if they have none, anyone's. */
function latestMarker(parts: BuiltPart[]): Marker | undefined {
  for (const counts of [(marker: Marker) => marker.owner.isPlayer, () => true]) {
    for (const { sheet } of parts.toReversed()) {
      const own = sheet.markers.filter((marker) => marker.part === sheet.name && counts(marker));
      if (own.length) return own.reduce((last, marker) => (marker.seconds >= last.seconds ? marker : last));
    }
  }
  return undefined;
}

/** The pages, the list of parts, and the whole planet at low zoom. */
export async function overallFiles(project: Project, context: PlanetContext, options: Options): Promise<OutputFile[]> {
  const { planet, config } = context;
  const { world } = project;
  const parts = builtParts(project);
  const { list, layers } = await overallFeatures(project, parts, context, options);
  const places = (options.places ? world.places : []).map(({ name, position }) => ({
    name,
    at: spotOf(position, planet),
  }));

  const levels = levelsOf(planet, options.enlarge);
  const entry = planetEntry(planet, levels);
  // Sharp ground marks a place as surely as a dot does, so only published places get any.
  const detail = tilesAround(
    places.flatMap(({ at }) => at),
    { ...levels, top: levels.full },
  );
  const tiles = [...baseTiles(levels), ...detail];
  const chunks = chunksUnder(detail, levels, entry.faceSize);
  const pictures = await tileFiles(tiles, project, list, options.format);
  const quarters = pictures.slice(0, 4).map(({ content }) => content as Picture);
  const pixels = await Promise.all(quarters.map(async (quarter) => fingerprint((await quarter.pixels()).data)));

  const data: SheetData = {
    ...list.data,
    tracks: [],
    stops: [],
    places,
    tiles: tiles.map(nameOf),
    chunks: chunks.map(chunkName),
  };
  const overall = versionedFile('data/all.js', data);
  const title = config.title ?? (world.name || 'Map');
  const latest = latestMarker(parts);
  const look = [planet.key, config.layers.map((use) => use.options), config.palette, config.scale];
  const index: Omit<SiteIndex, 'version'> = {
    // The pixels of the widest view also follow an edit of a plugin that paints.
    terrainVersion: fingerprint(JSON.stringify([look, pixels])),
    title,
    planet: entry,
    tileExtension: quarters[0].extension,
    topLevel: levels.top,
    scale: config.scale,
    layers,
    chapters: project.sheets
      .filter(({ sheet }) => sheet.kind === 'chapter')
      .map(({ sheet }) => ({ name: sheet.name, title: sheet.title, parts: sheet.parts.map(({ name }) => name) })),
    parts: parts.map(({ sheet, meta }) => ({
      name: sheet.name,
      title: sheet.title,
      video: sheet.parts[0].video,
      distance: Math.round(sheet.stats.distance),
      duration: meta.duration,
      file: meta.address,
    })),
    overall: overall.address,
    latest: latest && { part: latest.part, seconds: latest.seconds, at: spotOf(latest.position, planet) },
  };
  return [
    ...pictures,
    ...(await chunkFiles([...wholePlanet(entry.coarseSize), ...chunks], context, entry)),
    ...pageFiles(title),
    overall.file,
    dataFile('data/index.js', { version: fingerprint(JSON.stringify(index)), ...index }),
  ];
}
