import { type Coords, type DoneCallback, GridLayer } from 'leaflet';
import { type Chart, TILE } from '../../common/charts.js';
import { contourPicture } from '../ground/contour-picture.js';
import { orePicture } from '../ground/ore-picture.js';
import { blankCanvas } from '../ground/sample-chart.js';
import { tileLoader, tilesUnder } from '../ground/tile-picture.js';
import { CONTOURS, type Selection, terrainKeyOf } from '../model/selection.js';
import type { Planet } from '../model/site.js';

/** The painted ground of one planet, with its contours and ore drawn over each tile. */
export class TerrainLayer extends GridLayer {
  private readonly shown = new Map<HTMLElement, { coords: Coords; context: CanvasRenderingContext2D }>();

  constructor(
    private readonly planet: Planet,
    private chart: Chart,
    private selection: Selection,
  ) {
    super({ maxZoom: 30, updateWhenIdle: false, updateWhenZooming: false, updateInterval: 100, keepBuffer: 3 });
    this.on('tileunload', ({ tile }) => this.shown.delete(tile));
  }

  setChart(chart: Chart): void {
    this.chart = chart;
    this.redraw();
  }

  /** Each tile stays as it is until its new picture is ready. */
  setSelection(selection: Selection): void {
    const isSame = terrainKeyOf(selection) === terrainKeyOf(this.selection);
    if (isSame) return;
    this.selection = selection;
    for (const canvas of this.shown.keys()) this.fill(canvas);
  }

  protected override createTile(coords: Coords, done: DoneCallback): HTMLElement {
    const context = blankCanvas(TILE, TILE);
    this.shown.set(context.canvas, { coords, context });
    // Leaflet may drop a tile in the same turn in which it asked for it.
    Promise.resolve()
      .then(() => this.fill(context.canvas))
      .then(() => this.shown.has(context.canvas) && done(undefined, context.canvas));
    return context.canvas;
  }

  private async fill(canvas: HTMLElement): Promise<void> {
    const { planet, chart, selection } = this;
    const tile = this.shown.get(canvas);
    if (!tile) return;
    const { x, y, z } = tile.coords;
    const [first, end] = chart.name === 'world' ? [0, 2 ** z] : [2 ** z / 4, (3 * 2 ** z) / 4];
    if (y < first || y >= end || (chart.name !== 'world' && (x < first || x >= end))) return;
    const area = { chart, size: TILE * 2 ** z, left: x * TILE, top: y * TILE, width: TILE, height: TILE };
    const [drawTiles, ...overlays] = await Promise.all([
      tilesUnder(planet, area, tileLoader(planet)),
      selection.hidden.includes(CONTOURS) ? undefined : contourPicture(planet, area),
      orePicture(planet, area, selection.hidden),
    ]);
    if (selection !== this.selection) return;
    tile.context.clearRect(0, 0, TILE, TILE);
    drawTiles(tile.context);
    for (const overlay of overlays) if (overlay) tile.context.drawImage(overlay, 0, 0);
  }
}
