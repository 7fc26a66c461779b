import { CRS, type LatLng, Map as LeafletMap, latLng, type MapOptions, Transformation } from 'leaflet';
import { CHARTS, ENTER_POLAR, LEAVE_POLAR, poleOf, TILE } from '../../common/charts.js';
import type { Spot } from '../../common/data.js';
import { type Selection, TERRAIN } from '../model/selection.js';
import { type Series, tilesUpTo } from '../model/site.js';
import { type Camera, frame, POLAR_ZOOM } from './camera.js';
import { CanvasLayer, OVERSCAN } from './canvas-layer.js';
import { FeaturePainter, type Highlight } from './feature-painter.js';
import { TerrainLayer, type TileSource } from './terrain-layer.js';
import { type Viewport, widened } from './viewport.js';

/** Leaflet's longitude and latitude are x and y on the chart's square. */
const SQUARE = { ...CRS.Simple, transformation: new Transformation(TILE, 0, TILE, 0) };

/** Milliseconds that an animated move takes. */
export const MOVE_DURATION = 600;

/** The map of both pages: terrain and features, on whichever chart suits the view. */
export class FlatMap {
  readonly map: LeafletMap;
  chart = CHARTS.world;
  readonly painter: FeaturePainter;
  private readonly terrain: TerrainLayer;
  private readonly canvas: CanvasLayer;
  private highlights: readonly Highlight[] = [];

  constructor(
    element: HTMLElement,
    private readonly series: Series,
    private selection: Selection,
    options: MapOptions,
  ) {
    this.map = new LeafletMap(element, {
      crs: SQUARE,
      minZoom: 1,
      maxZoom: Math.max(9, series.topLevel + 3),
      zoomSnap: 0,
      wheelPxPerZoomLevel: 90,
      attributionControl: false,
      zoomControl: false,
      ...options,
    });
    this.painter = new FeaturePainter(series);
    this.terrain = new TerrainLayer(this.tileSource());
    this.canvas = new CanvasLayer(this.map, (context) => this.paint(context));
    let timer = 0;
    this.map.on('moveend unload', ({ type }) => {
      clearTimeout(timer);
      if (type === 'moveend') timer = setTimeout(() => this.chooseChart());
    });
    this.showTerrain();
  }

  get camera(): Camera {
    return { chart: this.chart, at: this.spotAt(this.map.getCenter()), zoom: this.map.getZoom() };
  }

  get viewport(): Viewport {
    const { map, chart } = this;
    const corner = map.containerPointToLayerPoint([0, 0]).add(map.getPixelOrigin());
    const { x: width, y: height } = map.getSize();
    return { chart, size: TILE * 2 ** map.getZoom(), left: corner.x, top: corner.y, width, height };
  }

  show(selection: Selection, highlights: readonly Highlight[]): void {
    const changesTerrain = selection.limit !== this.selection.limit || selection.hidden !== this.selection.hidden;
    [this.selection, this.highlights] = [selection, highlights];
    if (changesTerrain) this.showTerrain();
    this.canvas.refresh();
  }

  /** Settles when all the terrain in view has come. */
  async loaded(): Promise<void> {
    if (this.terrain.isLoading()) await new Promise((resolve) => this.terrain.once('load', resolve));
  }

  spotAt({ lng: x, lat: y }: LatLng): Spot {
    return this.chart.inverse({ x, y });
  }

  /** On the world chart, the copy that is nearest to the view. */
  latLngOf(spot: Spot): LatLng | undefined {
    const { x, y } = this.chart.forward(...spot);
    if (Number.isNaN(x)) return undefined;
    return latLng(y, this.chart === CHARTS.world ? x + Math.round(this.map.getCenter().lng - x) : x);
  }

  look({ chart, at, zoom }: Camera, animate = false): void {
    const near = animate && chart === this.chart && this.latLngOf(at);
    if (chart !== this.chart) {
      this.map.closePopup();
      this.chart = chart;
      this.terrain.setSource(this.tileSource());
    }
    const { x, y } = chart.forward(...at);
    this.map.setView(near || [y, x], zoom, near ? { duration: MOVE_DURATION / 1000 } : { animate: false });
    this.canvas.refresh();
  }

  /** Shows all of some points: latitude, longitude, latitude, longitude… */
  fit(points: readonly number[], animate = false): void {
    this.look(frame(points, this.map.getSize(), this.series.topLevel), animate);
  }

  private tileSource(): TileSource {
    const { tileExtension, terrainVersion } = this.series;
    const made = tilesUpTo(this.series, this.selection.limit);
    return {
      chart: this.chart,
      addressOf: (name) => (made.has(name) ? `tiles/${name}.${tileExtension}?${terrainVersion}` : undefined),
    };
  }

  private showTerrain(): void {
    this.terrain.setSource(this.tileSource());
    if (this.selection.hidden.includes(TERRAIN)) this.terrain.remove();
    else this.terrain.addTo(this.map);
  }

  private paint(context: CanvasRenderingContext2D): void {
    const view = widened(this.viewport, OVERSCAN);
    const { size, left, top, width } = view;
    context.beginPath();
    if (this.chart === CHARTS.world) context.rect(0, -top, width, size);
    else context.rect(size / 4 - left, size / 4 - top, size / 2, size / 2);
    context.clip();
    this.painter.draw(context, view, this.selection, this.highlights);
  }

  /** Near a pole the world chart gives way to that pole's, at the same scale. */
  private chooseChart(): void {
    const { chart, at, zoom } = this.camera;
    const [latitude, longitude] = at;
    const rescale = Math.log2(CHARTS.world.stretch(latitude));
    if (chart === CHARTS.world) {
      if (Math.abs(latitude) > ENTER_POLAR)
        this.look({ chart: poleOf(latitude), at, zoom: Math.max(POLAR_ZOOM, zoom + rescale) });
      return;
    }
    const { size, left, top, width, height } = this.viewport;
    const beyond = (start: number, length: number): number => Math.max(0, start - size / 2, size / 2 - start - length);
    const degreesToPole = (Math.hypot(beyond(left, width), beyond(top, height)) / size) * 360;
    if (zoom < POLAR_ZOOM) {
      this.look({ chart: CHARTS.world, at: [Math.max(-55, Math.min(55, latitude)), longitude], zoom: 2 });
    } else if (degreesToPole > 90 - ENTER_POLAR && Math.abs(latitude) < LEAVE_POLAR) {
      this.look({ chart: CHARTS.world, at, zoom: zoom - rescale });
    }
  }
}
