import { CRS, type LatLng, Map as LeafletMap, latLng, type MapOptions, Transformation } from 'leaflet';
import type { Point } from 'semap/plugin';
import { CHARTS, ENTER_POLAR, LEAVE_POLAR, poleOf, TILE } from '../../common/charts.js';
import type { Spot } from '../../common/data.js';
import { type Viewport, widened } from '../ground/viewport.js';
import type { Location } from '../model/location.js';
import { TERRAIN } from '../model/selection.js';
import type { Planet, Site } from '../model/site.js';
import type { Camera, Display } from '../view.js';
import { drawViewerMarks } from '../viewer-marks.js';
import { POLAR_ZOOM } from './camera.js';
import { CanvasLayer, OVERSCAN } from './canvas-layer.js';
import { FeaturePainter } from './feature-painter.js';
import { TerrainLayer } from './terrain-layer.js';

/** Leaflet's longitude and latitude are x and y on the chart's square. */
const SQUARE = { ...CRS.Simple, transformation: new Transformation(TILE, 0, TILE, 0) };

/** Milliseconds that an animated move takes. */
export const MOVE_DURATION = 600;

/** One planet's terrain and features in Leaflet, on whichever chart suits the view. The stream overlay uses it too. */
export class FlatMap {
  readonly map: LeafletMap;
  chart = CHARTS.world;
  readonly painter: FeaturePainter;
  private readonly terrain: TerrainLayer;
  private readonly canvas: CanvasLayer;

  constructor(
    element: HTMLElement,
    site: Site,
    readonly planet: Planet,
    private display: Display,
    options: MapOptions,
  ) {
    this.map = new LeafletMap(element, {
      crs: SQUARE,
      minZoom: 1,
      maxZoom: Math.max(9, planet.topLevel + 3),
      zoomSnap: 0,
      wheelPxPerZoomLevel: 90,
      attributionControl: false,
      zoomControl: false,
      ...options,
    });
    this.painter = new FeaturePainter(site, planet);
    this.terrain = new TerrainLayer(planet, this.chart, display.selection);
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

  show(display: Display): void {
    this.display = display;
    this.showTerrain();
    this.canvas.refresh();
  }

  /** Settles when all the terrain in view has loaded. */
  async loaded(): Promise<void> {
    if (this.terrain.isLoading()) await new Promise((resolve) => this.terrain.once('load', resolve));
  }

  spotAt({ lng: x, lat: y }: LatLng): Spot {
    return this.chart.inverse({ x, y });
  }

  /** A spot in Leaflet's terms. The world chart repeats, and this gives the copy that is nearest to the view. */
  latLngOf(spot: Spot): LatLng | undefined {
    const { x, y } = this.chart.forward(...spot);
    if (Number.isNaN(x)) return undefined;
    return latLng(y, this.chart === CHARTS.world ? x + Math.round(this.map.getCenter().lng - x) : x);
  }

  /** Where a location is in an area of the chart, in pixels. */
  pointIn({ chart, size, left, top, width }: Viewport, location: Location): Point | undefined {
    if (location.planet !== this.planet) return undefined;
    const { x, y } = chart.forward(...location.at);
    const copy = chart === CHARTS.world ? Math.round((left + width / 2) / size - x) : 0;
    return Number.isNaN(x) ? undefined : { x: (x + copy) * size - left, y: y * size - top };
  }

  look({ chart, at, zoom }: Camera, animate = false): void {
    const near = animate && chart === this.chart && this.latLngOf(at);
    if (chart !== this.chart) {
      this.chart = chart;
      this.terrain.setChart(chart);
    }
    const { x, y } = chart.forward(...at);
    this.map.setView(near || [y, x], zoom, near ? { duration: MOVE_DURATION / 1000 } : { animate: false });
    this.canvas.refresh();
  }

  private showTerrain(): void {
    const { selection } = this.display;
    this.terrain.setSelection(selection);
    if (selection.hidden.includes(TERRAIN)) this.terrain.remove();
    else this.terrain.addTo(this.map);
  }

  private paint(context: CanvasRenderingContext2D): void {
    const view = widened(this.viewport, OVERSCAN);
    const { size, left, top, width } = view;
    context.beginPath();
    if (this.chart === CHARTS.world) context.rect(0, -top, width, size);
    else context.rect(size / 4 - left, size / 4 - top, size / 2, size / 2);
    context.clip();
    this.painter.draw(context, view, this.display.selection);
    drawViewerMarks(context, this.display, (location) => this.pointIn(view, location), size / 2);
  }

  /** Changes between the world chart and a polar one when the view has moved far enough, and keeps the scale. */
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
