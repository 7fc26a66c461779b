import { join, posix } from 'node:path';
import { type Context, type Face, type ImageFile, type PlanetFiles, SemapError } from 'semap/plugin';
import { surfaceOf } from './definition.js';
import { type Defined, type LoadOrder, modLabel, type Source } from './load-order.js';
import { folderPack } from './pack.js';

const FACES: Face[] = ['up', 'down', 'left', 'right', 'front', 'back'];
const HEIGHTS = FACES.map((face) => `${face}.png`);
const IMAGES = [...HEIGHTS, ...FACES.map((face) => `${face}_mat.png`)];
const PLANET_DATA = 'Data/PlanetDataFiles';

type Images = Map<string, ImageFile>;
type Place = { source: Source; folder: string[] };

/** Where a definition's folder may be, as seen from one source. A path that leaves it may lead only to another mod. */
function placesIn(order: LoadOrder, source: Source, typed: string): Place[] {
  const folder = typed.replaceAll('\\', '/');
  const paths = [`${PLANET_DATA}/${folder}`];
  if (folder.includes('/')) paths.push(folder, folder.replace(/^\.\.\/[^/]+\//, `$&${PLANET_DATA}/`));
  return [...new Set(paths.map((path) => posix.normalize(path)))].flatMap((path) => {
    const names = path.split('/').filter(Boolean);
    if (names[0] !== '..') return [{ source, folder: names }];
    return names.length > 2 && names[1] !== '..' ? [{ source: order.sibling(names[1]), folder: names.slice(2) }] : [];
  });
}

/** With no definition to say whose maps count, the last mod that has any wins. */
async function lastWithMaps(order: LoadOrder, generator: string): Promise<Source> {
  for (const source of order.sources.toReversed()) {
    const images = await order.images(source, [...PLANET_DATA.split('/'), generator]);
    if (HEIGHTS.some((name) => images.has(name))) return source;
  }
  return 'game';
}

/** Each image comes from the first place that has it. */
async function gather(order: LoadOrder, places: Place[]): Promise<Images> {
  let images: Images = new Map();
  for (const { source, folder } of places) {
    if (IMAGES.some((name) => !images.has(name)))
      images = new Map([...(await order.images(source, folder)), ...images]);
  }
  return images;
}

const section = (heading: string, lines: string[]): string =>
  lines.length ? `\n${heading}${[...new Set(lines)].map((line) => `\n  ${line}`).join('')}` : '';

async function notFound(order: LoadOrder, generator: string, absent: string[], places: Place[]): Promise<SemapError> {
  const tried: string[] = [];
  for (const { source, folder } of places) {
    const path = await order.pathOf(source);
    if (path) tried.push(join(path, ...folder));
  }
  const { install, missing } = order;
  const mods = [...missing].reverse().map(([label, reason]) => (reason ? `${label}: ${reason}` : label));
  const what = absent.length === FACES.length ? 'the height maps' : absent.join(', ');
  const noContent = "The game's Content folder was not found. Give it as content (or --content). Places tried:";
  const download = '\nLoad the world in the game to download them, or give their folder as workshop (or --workshop).';
  // The list of mods can fill the screen, so what to do comes after it.
  return new SemapError(
    `Cannot find ${what} of the planet ${generator}.` +
      section('Places tried:', tried) +
      section('These mods of the save are missing, and one may hold the planet:', mods) +
      (mods.length ? section('Places tried for mods:', await install.modPlaces()) + download : '') +
      section(noContent, (await install.content()) ? [] : await install.contentPlaces()) +
      `\nTo map another planet than ${generator}, or to give a folder of height maps, set "planet:" in the project file.`,
  );
}

async function ownMaps(context: Context, folder: string): Promise<Images> {
  if (context.kind(folder) !== 'folder') throw new SemapError(`The planet's maps folder, ${folder}, does not exist.`);
  const images = await folderPack(context, folder).images([]);
  const absent = HEIGHTS.filter((name) => !images.has(name));
  if (absent.length) throw new SemapError(`The planet's maps folder, ${folder}, has no ${absent.join(', ')}.`);
  return images;
}

/** Finds a planet's definition and images as the game does. `maps` is a folder that replaces the images. */
export async function openPlanet(
  context: Context,
  order: LoadOrder,
  generator: string,
  maps?: string,
): Promise<PlanetFiles> {
  const lineage = await order.lineage(generator);
  const definition: Defined | undefined = lineage[0];
  const owner = definition?.source ?? (maps ? 'game' : await lastWithMaps(order, generator));
  const places = [...new Set<Source>([owner, 'game'])].flatMap((source) =>
    placesIn(order, source, definition?.folder ?? generator),
  );
  const images = maps ? await ownMaps(context, maps) : await gather(order, places);
  const absent = HEIGHTS.filter((name) => !images.has(name));
  if (absent.length) throw await notFound(order, generator, absent, places);

  const byFace = (ending: string) =>
    Object.fromEntries(FACES.flatMap((face) => (images.has(face + ending) ? [[face, images.get(face + ending)]] : [])));
  const materials = byFace('_mat.png');
  const parent = lineage.at(-1)?.inheritFrom;
  if (parent) {
    context.warn(
      `${generator} inherits from the planet ${parent}, whose definition was not found. Ice and ores may be missing.`,
    );
  } else if (!definition && Object.keys(materials).length) {
    context.warn(`No definition of the planet ${generator} was found, so its map shows no ice and no ores.`);
  }
  return {
    heights: byFace('.png') as PlanetFiles['heights'],
    materials,
    surface: surfaceOf(lineage),
    definition: definition?.file,
    mod: owner === 'game' ? undefined : modLabel(owner),
  };
}
