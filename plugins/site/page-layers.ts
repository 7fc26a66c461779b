// Contours and ore are left out of the tiles. The page draws them from the planet's maps, so each can have a switch.
import { deflateSync } from 'node:zlib';
import type { Config, Face, OutputFile, Planet, PlanetContext } from 'semap/plugin';
import { type ContourOptions, styleFor } from '../contour/choose-style.js';
import { type OreOptions, oreColors } from '../ores/colors.js';
import { checkTypes, kindOf, passingOres } from '../ores/deposits.js';
import { TILE } from './common/charts.js';
import type { Contours, Ores } from './common/data.js';
import { chunkName, FACES } from './common/height-grid.js';
import { ORE_CHUNK, oreSizes } from './common/ore-grid.js';
import { textFile } from './data-file.js';

const INKS = 16;
/** The page zooms in no further than this level. */
const DEEPEST_LEVEL = 16;

const usesOf = (config: Config, name: string) => config.layers.filter((layer) => layer.name === name);

/** The page draws one set of contours and one of ore. A layer that is listed twice stays in the tiles. */
export const layersDrawnByPage = (config: Config): string[] =>
  ['contour', 'ores'].filter((name) => usesOf(config, name).length === 1);

const optionsOf = (config: Config, name: string): object | undefined =>
  layersDrawnByPage(config).includes(name) ? usesOf(config, name)[0].options : undefined;

export function contoursOf({ config, planet }: PlanetContext): Contours | undefined {
  const given = optionsOf(config, 'contour');
  if (!given) return undefined;
  const options: ContourOptions = { interval: 'auto', numbers: true, opacity: 1, ...given };
  const styles = Array.from({ length: DEEPEST_LEVEL + 1 }, (_, level) =>
    styleFor(options, { palette: config.palette, scale: 1 }, planet, (8 * planet.datum) / (TILE * 2 ** level)),
  );
  const { plain, index, crowding, floor, inkAt } = styles[0];
  const inks = Array.from({ length: INKS }, (_, i) => {
    const [red, green, blue] = inkAt(
      planet.minRadius - planet.datum + ((planet.maxRadius - planet.minRadius) * i) / (INKS - 1),
    );
    return [Math.round(red), Math.round(green), Math.round(blue)] as const;
  });
  const intervals = styles.map(({ interval }) => interval);
  return { intervals, plain, index, crowding, underSea: floor === -Infinity, inks, numbers: options.numbers };
}

/** The ores that pass the layer's filter. `published` turns a value of the game's maps into an index of `deposits`. */
function tableOfOres({ surface }: Planet, options: OreOptions): { ores: Ores; published: Uint8Array } {
  const passing = passingOres(surface.ores, options);
  const colors = oreColors(surface.ores, options.colors);
  const names = [...new Set(passing.map(({ type }) => kindOf(type)))].sort();
  const lists = ['[]'];
  const published = new Uint8Array(256).map((_, value) => {
    const here = passing.filter((ore) => ore.value === value);
    const list = JSON.stringify(
      here.map(({ type, start, depth }) => ({ kind: names.indexOf(kindOf(type)), from: start, to: start + depth })),
    );
    return lists.includes(list) ? lists.indexOf(list) : lists.length < 256 ? lists.push(list) - 1 : 0;
  });
  const kinds = names.map((name) => ({ name, color: colors.get(name.toLowerCase()) as string }));
  const deposits = lists.map((list) => JSON.parse(list));
  return { ores: { kinds, deposits, opacity: options.opacity ?? 0.85 }, published };
}

/** One face's files at one size, as base64 by name. */
function encodeOres(planet: Planet, published: Uint8Array, face: Face, size: number): [string, string][] {
  const { faceSize } = planet;
  const count = Math.ceil(size / ORE_CHUNK);
  const texelOf = Int32Array.from({ length: size }, (_, i) => Math.floor(((i + 0.5) * faceSize) / size));
  const files: [string, string][] = [];
  for (let row = 0; row < count; row++) {
    const chunks = Array.from({ length: count }, () => new Uint8Array(ORE_CHUNK * ORE_CHUNK));
    for (let y = row * ORE_CHUNK; y < Math.min(size, (row + 1) * ORE_CHUNK); y++) {
      const values = planet.texels('ores', face, { x: 0, y: texelOf[y], width: faceSize, height: 1 });
      for (let x = 0; x < size; x++) {
        const value = values[texelOf[x]];
        if (value >= 0)
          chunks[Math.floor(x / ORE_CHUNK)][(y % ORE_CHUNK) * ORE_CHUNK + (x % ORE_CHUNK)] = published[value];
      }
    }
    for (const [column, bytes] of chunks.entries())
      files.push([chunkName({ size, face, column, row }), deflateSync(bytes, { level: 4 }).toString('base64')]);
  }
  return files;
}

/** The whole planet's ore, at the same detail everywhere. Nothing unless the project has the `ores` layer. */
export async function oreFiles(context: PlanetContext, folder: string): Promise<{ ores?: Ores; files: OutputFile[] }> {
  const { config, planet, memo } = context;
  const options: OreOptions | undefined = optionsOf(config, 'ores');
  if (!options) return { files: [] };
  checkTypes(options, context);
  const { ores, published } = tableOfOres(planet, options);
  if (ores.kinds.length === 0) return { files: [] };
  const encoded = await memo(`ores ${planet.key} ${published}`, () =>
    oreSizes(planet.faceSize).flatMap((size) => FACES.flatMap((face) => encodeOres(planet, published, face, size))),
  );
  return { ores, files: encoded.map(([name, base64]) => textFile(`${folder}ores/${name}.js`, base64)) };
}
