import type { Rect } from '../../api/geometry.js';
import type { Shape } from '../../api/shapes.js';
import { type TileIndex, tileRect, tilesUnder } from '../../geometry/tile-grid.js';
import { ZoomedProjection } from '../../geometry/zoomed-projection.js';
import type { CroppedSheet } from '../../layout/cropped-sheet.js';
import { hashJson } from '../../storage/cache/hash.js';
import type { TerrainStyle } from '../../terrain/tile-source.js';
import type { Moment, TimedScene } from './frame-jobs.js';
import { toTileBox } from './shot-bounds.js';

/**
 * How much finer than the frame a moving map is painted. At the frame's own size, thin lines would flicker when resampled.
 * It is no whole number, or all pixels would fall between two samples at once, and the map would pulse from sharp to soft.
 */
const OVERSAMPLING = 2.2;

/** How a clip uses one map, gathered from all its shots. */
export interface MapUse {
  cropped: CroppedSheet;
  shapes: readonly Shape[];
  secrets: boolean;
  isStill: boolean;
  largestScale: number;
  latest: Moment;
  /** What the shots show, in pixels of the map's image. */
  boxes: Map<string, Rect>;
}

export function placementOf({
  cropped: { view },
  largestScale,
  isStill,
}: MapUse): Pick<TimedScene, 'origin' | 'detail'> {
  const detail = largestScale * (isStill ? 1 : OVERSAMPLING);
  return { detail, origin: { x: view.window.x * detail, y: view.window.y * detail } };
}

export function tilesShown(use: MapUse): TileIndex[] {
  const tiles = new Map<string, TileIndex>();
  for (const box of use.boxes.values()) {
    const { columns, rows } = tilesUnder(toTileBox(box, placementOf(use)));
    for (const row of rows) for (const column of columns) tiles.set(`${column} ${row}`, [column, row]);
  }
  return [...tiles.values()];
}

/** Paints the terrain under the shots, and no more. Gives its style and the shapes that each layer painted. */
export async function paintTerrain(use: MapUse): Promise<{ style?: TerrainStyle; painted: Shape[][] }> {
  const { cropped } = use;
  const { recorder, started } = cropped.projected;
  const { detail } = placementOf(use);
  const { style: plain, layers } = cropped.terrain((layer) => layer.has('paint'));
  const enlarged = { ...plain, key: hashJson([plain.key, detail]), zoom: plain.zoom * detail, penScale: detail };
  const style = detail === 1 ? plain : enlarged;
  const zoomed = new ZoomedProjection(started.projection, style.zoom);
  const tiles = tilesShown(use).filter((tile) => zoomed.pieces(tileRect(...tile)).length > 0);
  const notes = layers.length ? await recorder.tiles.paint({ sheet: recorder.id, style, tiles }) : [];
  for (const { warnings } of notes) for (const warning of warnings) recorder.context.warn(warning);
  return {
    style: layers.length ? style : undefined,
    painted: recorder.plugins.layers.map((layer) => notes.flatMap(({ shapes }) => shapes[layers.indexOf(layer)] ?? [])),
  };
}
