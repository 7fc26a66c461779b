import type { ImageFormat, OutputFile, Planet, Reframing, SheetMap } from 'semap/plugin';
import { CHARTS, type Chart, ENTER_POLAR, LEAVE_POLAR, poleOf, TILE, tileName } from './common/charts.js';
import { sitePath } from './data-file.js';
import type { FeatureList } from './features.js';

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

/** Degrees by which a chart's detail goes on past where the page leaves that chart. */
const OVERLAP = 4;
/** In tiles: how far from a route the detail reaches, up to the full level and beyond it. */
const REACH = 1;
const ENLARGED_REACH = 0.8;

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
    for (let level = isPolar ? base : 1; level <= base; level++) {
      const [first, end] = isPolar ? [2 ** level / 4, (3 * 2 ** level) / 4] : [0, 2 ** level];
      for (let row = first; row < end; row++)
        for (let column = first; column < end; column++) tiles.push({ chart, level, column, row });
    }
  }
  return tiles;
}

/** The tiles near some points, which are given as latitude, longitude, latitude, longitude… */
export function tilesAround(points: readonly number[], { base, full, top }: Levels): TileAddress[] {
  const tiles = new Map<string, TileAddress>();
  const cover = (chart: Chart, latitude: number, longitude: number): void => {
    const { x, y } = chart.forward(latitude, longitude);
    // Where a chart enlarges the ground by itself, fewer levels show as much.
    const last = Math.max(full, top - Math.floor(Math.log2(chart.stretch(latitude))));
    for (let level = base + 1; level <= last; level++) {
      const count = 2 ** level;
      const reach = level > full ? ENLARGED_REACH : REACH;
      for (let row = Math.floor(y * count - reach); row <= y * count + reach; row++) {
        for (let column = Math.floor(x * count - reach); column <= x * count + reach; column++) {
          const tile = { chart, level, column: (column + count) % count, row };
          if (row >= 0 && row < count) tiles.set(nameOf(tile), tile);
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
 * A tile's picture depends on the terrain alone, so the engine writes it once and leaves it while markers move. The
 * shapes that come with it, such as contour numbers, are added to `list`.
 */
export async function tileFiles(
  tiles: readonly TileAddress[],
  source: { reframe(reframing: Reframing): Promise<SheetMap> },
  list: FeatureList,
  format: ImageFormat,
): Promise<OutputFile[]> {
  const maps = new Map<string, Promise<SheetMap>>();
  const made = await Promise.all(
    tiles.map(async (tile) => {
      const { chart, level, column, row } = tile;
      const zoom = (TILE * 2 ** level) / (4 * list.planet.faceSize);
      const framing = maps.get(chart.name + level) ?? source.reframe({ projection: chart.projection, zoom });
      maps.set(chart.name + level, framing);
      const map = await framing;
      const area = { x: column * TILE, y: row * TILE, width: TILE, height: TILE };
      const content = map.picture({ area, content: 'terrain', format });
      return { name: nameOf(tile), map, content, painted: await map.painted(area) };
    }),
  );
  for (const { name, map, painted } of made) {
    for (const [layer, { shapes }] of painted.entries())
      for (const [i, shape] of shapes.entries())
        if (!shape.secret) await list.add(map, shape, { layer, tile: name, id: `${name} ${layer} ${i}` });
  }
  return made.map(({ name, content }) => ({ path: sitePath(`tiles/${name}.${content.extension}`), content }));
}
