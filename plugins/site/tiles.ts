import type { ImageFormat, OutputFile, Picture, Planet, PlanetContext, SheetMap } from 'semap/plugin';
import { CHARTS, type Chart, ENTER_POLAR, LEAVE_POLAR, poleOf, TILE, tileName } from './common/charts.js';
import { AROUND_TEXT, sitePath } from './data-file.js';
import type { FeatureList } from './features.js';
import { layersDrawnByPage } from './page-layers.js';

export interface TileAddress {
  chart: Chart;
  level: number;
  column: number;
  row: number;
}

/** The deepest level that has the whole planet, the first with a pixel for each texel, and the deepest of all. */
export interface Levels {
  base: number;
  full: number;
  top: number;
}

/** A chart's detailed tiles go on for this many degrees past the latitude at which the page changes charts. */
const OVERLAP = 4;
/** In tiles: how far from a route the detail reaches, up to the full level and beyond it. */
const REACH = 1;
const ENLARGED_REACH = 0.7;

export function levelsOf({ faceSize }: Planet, enlarge: number): Levels {
  const full = Math.ceil(Math.log2((4 * faceSize) / TILE));
  const base = Math.max(2, Math.min(3, full + 1));
  return { base, full, top: Math.max(base, full + Math.log2(enlarge)) };
}

export const nameOf = ({ chart, level, column, row }: TileAddress): string => tileName(chart.name, level, column, row);

/** The whole of the world chart, and the middle of each polar one, which holds a hemisphere. */
export function baseTiles({ base }: Levels): TileAddress[] {
  const tiles: TileAddress[] = [];
  for (const chart of Object.values(CHARTS)) {
    const isPolar = chart !== CHARTS.world;
    for (let level = isPolar ? 2 : 1; level <= base; level++) {
      const [first, end] = isPolar ? [2 ** level / 4, (3 * 2 ** level) / 4] : [0, 2 ** level];
      for (let row = first; row < end; row++)
        for (let column = first; column < end; column++) tiles.push({ chart, level, column, row });
    }
  }
  return tiles;
}

/** The tiles near some points, which are given as latitude, longitude, latitude, longitude… */
export function tilesAround(points: readonly number[], { base, full, top }: Levels): TileAddress[] {
  const tiles = new Map<number, TileAddress>();
  const charts = Object.values(CHARTS);
  const cover = (chart: Chart, latitude: number, longitude: number): void => {
    const { x, y } = chart.forward(latitude, longitude);
    // Mercator enlarges the ground away from the equator, so there fewer levels give the same detail.
    const last = Math.max(full, top - Math.floor(Math.log2(chart.stretch(latitude))));
    for (let level = base + 1; level <= last; level++) {
      const count = 2 ** level;
      const reach = level > full ? ENLARGED_REACH : REACH;
      for (let row = Math.floor(y * count - reach); row <= y * count + reach; row++) {
        for (let column = Math.floor(x * count - reach); column <= x * count + reach; column++) {
          const wrapped = (column + count) % count;
          const id = ((row * count + wrapped) * 32 + level) * 3 + charts.indexOf(chart);
          if (row >= 0 && row < count && !tiles.has(id)) tiles.set(id, { chart, level, column: wrapped, row });
        }
      }
    }
  };
  for (let i = 0; i < points.length; i += 2) {
    const [latitude, longitude] = [points[i], points[i + 1]];
    if (Math.abs(latitude) < ENTER_POLAR + OVERLAP) cover(CHARTS.world, latitude, longitude);
    if (Math.abs(latitude) > LEAVE_POLAR - OVERLAP) cover(poleOf(latitude), latitude, longitude);
  }
  return [...tiles.values()];
}

/**
 * A script for each tile, which holds its picture, because WebGL refuses picture files on a page opened from disk. A
 * tile depends on the terrain alone, so it is not written again when markers move. Shapes that painting gives are
 * added to `list`.
 */
export async function tileFiles(
  tiles: readonly TileAddress[],
  source: Pick<SheetMap, 'reframe'>,
  context: PlanetContext,
  { list, format, folder }: { list: FeatureList; format: ImageFormat; folder: string },
): Promise<(OutputFile & { content: Picture })[]> {
  const unpainted = layersDrawnByPage(context.config);
  const maps = new Map<string, Promise<SheetMap>>();
  const made = await Promise.all(
    tiles.map(async (tile) => {
      const { chart, level, column, row } = tile;
      const zoom = (TILE * 2 ** level) / (4 * context.planet.faceSize);
      const framing = maps.get(chart.name + level) ?? source.reframe({ projection: chart.projection, zoom, unpainted });
      maps.set(chart.name + level, framing);
      const map = await framing;
      const area = { x: column * TILE, y: row * TILE, width: TILE, height: TILE };
      const content = map.picture({ area, content: 'terrain', format }).embedded(...AROUND_TEXT);
      return { name: nameOf(tile), map, content, painted: await map.painted(area) };
    }),
  );
  for (const { name, map, painted } of made) {
    for (const [layer, { shapes }] of painted.entries())
      for (const [i, shape] of shapes.entries())
        if (!shape.secret) await list.add(map, shape, { layer, tile: name, id: `${name} ${layer} ${i}` });
  }
  return made.map(({ name, content }) => ({ path: sitePath(`${folder}tiles/${name}.js`), content }));
}
