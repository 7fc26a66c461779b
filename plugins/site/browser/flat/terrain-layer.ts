import { type Coords, type DoneCallback, GridLayer } from 'leaflet';
import { type Chart, TILE, tileName } from '../../common/charts.js';

export interface TileSource {
  chart: Chart;
  /** Nothing for a tile that was not made. */
  addressOf(name: string): string | undefined;
}

/** Where a tile was not made, it shows a piece of the nearest one above it, so it never asks for a missing file. */
export class TerrainLayer extends GridLayer {
  private readonly shown = new Map<HTMLElement, { coords: Coords; address?: string }>();

  constructor(private source: TileSource) {
    super({ maxZoom: 30, updateWhenIdle: false, updateInterval: 100, keepBuffer: 3 });
    this.on('tileunload', ({ tile }) => this.shown.delete(tile));
  }

  /** On the same chart, each tile stays as it is until its new picture has come. */
  setSource(source: TileSource): void {
    const isSameChart = source.chart === this.source.chart;
    this.source = source;
    if (isSameChart) for (const canvas of this.shown.keys()) this.fill(canvas as HTMLCanvasElement);
    else this.redraw();
  }

  protected override createTile(coords: Coords, done: DoneCallback): HTMLElement {
    const canvas = Object.assign(document.createElement('canvas'), { width: TILE, height: TILE });
    this.shown.set(canvas, { coords });
    this.fill(canvas).then(() => done(undefined, canvas));
    return canvas;
  }

  private async fill(canvas: HTMLCanvasElement): Promise<void> {
    const tile = this.shown.get(canvas);
    if (!tile) return;
    const { chart, addressOf } = this.source;
    const { x, y, z } = tile.coords;
    const column = chart.name === 'world' ? ((x % 2 ** z) + 2 ** z) % 2 ** z : x;
    for (let up = 0; up <= z; up++) {
      const address = addressOf(tileName(chart.name, z - up, column >> up, y >> up));
      if (!address) continue;
      if (address === tile.address) return;
      tile.address = address;
      const image = Object.assign(new Image(), { src: address });
      const loaded = await new Promise((resolve) => {
        image.onload = () => resolve(true);
        image.onerror = () => resolve(false);
      });
      const context = canvas.getContext('2d');
      if (tile.address !== address || !context) return;
      if (!loaded) continue;
      const count = 2 ** up;
      context.clearRect(0, 0, TILE, TILE);
      context.imageSmoothingQuality = 'high';
      context.drawImage(image, -(column % count) * TILE, -(y % count) * TILE, count * TILE, count * TILE);
      return;
    }
  }
}
