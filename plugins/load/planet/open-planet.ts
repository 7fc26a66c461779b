import { posix } from 'node:path';
import { type Context, type Face, type ImageFile, type PlanetFiles, SemapError, type Surface } from 'semap/plugin';
import { surfaceOf } from './definition.js';
import { type Defined, type ImageFolder, type LoadOrder, modLabel, type Source } from './load-order.js';
import { mapsNotFound } from './not-found.js';
import { folderPack } from './pack.js';

const FACES: Face[] = ['up', 'down', 'left', 'right', 'front', 'back'];
const IMAGES = [...FACES, ...FACES.map((face) => `${face}_mat`)];
const PLANET_DATA = 'Data/PlanetDataFiles';

/** By lower-case name without the ending, such as `up_mat`. */
type Images = Map<string, ImageFile>;

/** Of two files with one name, the game takes the PNG before the DDS. */
const withoutEndings = (files: Map<string, ImageFile>): Images =>
  new Map(
    IMAGES.flatMap((name) => {
      const file = files.get(`${name}.png`) ?? files.get(`${name}.dds`);
      return file ? [[name, file]] : [];
    }),
  );

const absentFrom = (images: Images, suffix = ''): string[] =>
  FACES.filter((face) => !images.has(face + suffix)).map((face) => `${face}${suffix}.png`);

/** The folders that a definition's image path can mean in one source. With `..` it may lead only to another mod. */
function foldersIn(order: LoadOrder, source: Source, typed: string): ImageFolder[] {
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
    const images = withoutEndings(await order.images(source, [...PLANET_DATA.split('/'), generator]));
    if (FACES.some((face) => images.has(face))) return source;
  }
  return 'game';
}

/** Each image comes from the first folder that has it. */
async function gather(order: LoadOrder, folders: ImageFolder[]): Promise<Images> {
  let images: Images = new Map();
  for (const { source, folder } of folders) {
    if (IMAGES.some((name) => !images.has(name)))
      images = new Map([...withoutEndings(await order.images(source, folder)), ...images]);
  }
  return images;
}

/** The planet's rules, and what the mods that define it say of the materials in them. */
async function surfaceWithMaterials(order: LoadOrder, lineage: Defined[]): Promise<Surface> {
  const surface = surfaceOf(lineage);
  const used = new Set([
    surface.defaultMaterial,
    ...Object.values(surface.rules)
      .flat()
      .map((rule) => rule.material),
  ]);
  for (const source of new Set(lineage.map((each) => each.source))) {
    const defined = Object.entries((source !== 'game' && (await order.voxelMaterials(source))) || {});
    const own = defined.filter(([name]) => used.has(name));
    if (own.length) surface.materials = { ...Object.fromEntries(own), ...surface.materials };
  }
  return surface;
}

async function ownMaps(context: Context, folder: string): Promise<Images> {
  if (context.kind(folder) !== 'folder') throw new SemapError(`The planet's maps folder, ${folder}, does not exist.`);
  const images = withoutEndings(await folderPack(context, folder).images([]));
  const absent = absentFrom(images);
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
  const folders = [...new Set<Source>([owner, 'game'])].flatMap((source) =>
    foldersIn(order, source, definition?.folder ?? generator),
  );
  const images = maps ? await ownMaps(context, maps) : await gather(order, folders);
  const absent = absentFrom(images);
  if (absent.length) {
    const what = absent.length === FACES.length ? 'the height maps' : absent.join(', ');
    throw await mapsNotFound(order, generator, what, folders);
  }

  const byFace = (suffix: string) =>
    Object.fromEntries(FACES.flatMap((face) => (images.has(face + suffix) ? [[face, images.get(face + suffix)]] : [])));
  const absentMaterials = absentFrom(images, '_mat');
  const isPartial = !maps && absentMaterials.length > 0 && absentMaterials.length < FACES.length;
  if (isPartial) {
    context.warn(
      `${generator} has no ${absentMaterials.join(', ')}. The game then uses none of its material maps, and so the map shows no ores.`,
    );
  }
  const materials = isPartial ? {} : byFace('_mat');
  const parent = lineage.at(-1)?.inheritFrom;
  if (parent) {
    context.warn(
      `${generator} inherits from the planet ${parent}, whose definition was not found. Ice and ores may be missing.`,
    );
  } else if (!definition && Object.keys(materials).length) {
    context.warn(`No definition of the planet ${generator} was found, so its map shows no ice and no ores.`);
  }
  return {
    heights: byFace('') as PlanetFiles['heights'],
    materials,
    surface: await surfaceWithMaterials(order, lineage),
    definition: definition?.file,
    mod: owner === 'game' ? undefined : modLabel(owner),
  };
}
