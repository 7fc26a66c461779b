import type { OutputFile, PlanetContext, Project, Sheet } from 'semap/plugin';
import type { PartEntry, PlanetEntry, SheetData, SiteIndex } from './common/data.js';
import { folderOf, sheetFile, sitePath } from './data-file.js';
import { indexFiles, partEntries, type SpaceMeta } from './index-files.js';
import type { Options } from './options.js';
import type { PartMeta } from './part.js';
import { type PlanetMeta, planetFiles } from './planet.js';

type BuiltPart = { sheet: Sheet; meta: PartMeta };

interface BuiltPlanet {
  name: string;
  sheet: Sheet;
  meta: PlanetMeta;
  parts: BuiltPart[];
}

/** The `meta` that the site handed on with one of a sheet's files. */
const metaIn = <Meta>(files: Project['systemFiles']): Meta | undefined =>
  files?.find(({ path, meta }) => meta && `/${path}`.startsWith(sitePath('')))?.meta as Meta | undefined;

/** The sheets of one kind that wrote files for the site. */
function builtSheets<Meta>({ sheets }: Project, kind: Sheet['kind']): { sheet: Sheet; meta: Meta }[] {
  return sheets.flatMap(({ sheet, files }) => {
    const meta = sheet.kind === kind ? metaIn<Meta>(files) : undefined;
    return meta ? { sheet, meta } : [];
  });
}

/** A planet's overall data, without the features that its parts have already. */
function withoutRepeats({ meta: { data, shapes }, parts }: BuiltPlanet): SheetData {
  const ids = new Set(parts.flatMap(({ meta }) => meta.ids));
  const layersOnParts = new Set(parts.flatMap(({ meta }) => meta.layers));
  const features = data.features.flatMap((feature, i) => {
    if (i >= shapes.length || !layersOnParts.has(feature.layer)) return feature;
    const { id, isSecret } = shapes[i];
    if (!id || ids.has(id)) return [];
    // What a layer draws of the whole series is a spoiler until its last part.
    return isSecret ? feature : { ...feature, part: parts.at(-1)?.sheet.name };
  });
  return { ...data, features };
}

function chapterEntries({ sheets }: Project, parts: PartEntry[]): SiteIndex['chapters'] {
  const chapters = sheets.map(({ sheet }) => sheet).filter(({ kind }) => kind === 'chapter');
  return [...new Map(chapters.map(({ name, title }) => [name, title]))].map(([name, title]) => {
    const own = chapters
      .filter((sheet) => sheet.name === name)
      .flatMap((sheet) => sheet.parts.map((part) => part.name));
    const indexes = parts.flatMap((part, i) => (own.includes(part.name) ? i : []));
    // The parts in between may be in space, where a chapter has no sheet.
    return { name, title, parts: parts.slice(indexes[0] ?? 0, (indexes.at(-1) ?? -1) + 1).map((part) => part.name) };
  });
}

/**
 * The players' last marker on a planet, or if they have none, anyone's. If a track goes on after that marker in no
 * part, it is that track's end.
 */
function latestMarker(planets: BuiltPlanet[], parts: PartEntry[]): SiteIndex['latest'] {
  const order = (part: string): number => parts.findIndex(({ name }) => name === part);
  const last = planets
    .flatMap(({ name: planet, parts: own }) =>
      own.flatMap(({ sheet, meta }) => (meta.last ? { ...meta.last, planet, part: sheet.name } : [])),
    )
    .sort((a, b) => Number(a.isPlayer) - Number(b.isPlayer) || order(a.part) - order(b.part) || a.seconds - b.seconds)
    .at(-1);
  const [unrecorded] = planets
    .flatMap(({ name, meta }) => (meta.unrecorded ? { ...meta.unrecorded, planet: name } : []))
    .sort((a, b) => b.clock - a.clock);
  if (unrecorded?.clock > (last?.clock ?? -Infinity)) return { planet: unrecorded.planet, at: unrecorded.at };
  return last && { planet: last.planet, part: last.part, seconds: last.seconds, at: last.at };
}

/** The main planet at low zoom, each planet's overall data, the pages and their index. */
export async function projectFiles(project: Project, context: PlanetContext, options: Options): Promise<OutputFile[]> {
  const { config } = context;
  const { system } = project;
  const map = await project.reframe();
  const main = await planetFiles(map, context, options);
  const builtParts = builtSheets<PartMeta>(project, 'part');
  const mainName = system?.planets.find(({ sheet }) => sheet === 'all')?.label ?? context.planet.generator;
  const planets = [
    ...(main ? [{ sheet: map.sheet, meta: main.meta }] : []),
    ...builtSheets<PlanetMeta>(project, 'overall'),
  ].map(
    ({ sheet, meta }): BuiltPlanet => ({
      name: sheet.planet ?? mainName,
      sheet,
      meta,
      parts: builtParts.filter((part) => part.sheet.planet === sheet.planet),
    }),
  );

  const files = [...(main?.files ?? [])];
  const entries = planets.map((planet): PlanetEntry => {
    const { file, address } = sheetFile(`${folderOf(planet.sheet)}data/all.js`, withoutRepeats(planet));
    files.push(file);
    const addresses = planet.parts.map(({ sheet, meta }) => [sheet.name, meta.address]);
    return { name: planet.name, ...planet.meta.entry, overall: address, parts: Object.fromEntries(addresses) };
  });

  const space = metaIn<SpaceMeta>(project.systemFiles);
  const onPlanets = builtParts.map(({ sheet, meta }) => ({
    part: sheet.name,
    distance: sheet.stats.distance,
    duration: meta.duration,
  }));
  const parts = partEntries((system ?? project.world).parts, [...onPlanets, ...(space?.shares ?? [])], config);
  const contents = {
    layers: planets[0]?.meta.layers ?? [],
    chapters: chapterEntries(project, parts),
    parts,
    planets: entries,
    space: space?.address,
    latest: latestMarker(planets, parts),
  };
  return [...files, ...indexFiles(project.world.name, contents, context)];
}
