import { DomUtil, type LatLng, type Map as LeafletMap } from 'leaflet';

/** Pixels drawn beyond each edge of the map, so that most frames of a drag draw nothing. */
export const OVERSCAN = 100;

/** One canvas over the whole map. Ten thousand markers are too many for an element each. */
export class CanvasLayer {
  private readonly canvas = DomUtil.create('canvas', 'leaflet-zoom-animated vectors');
  private drawnAt?: { corner: LatLng; zoom: number };
  private frame = 0;
  private zooming = false;

  constructor(
    private readonly map: LeafletMap,
    private readonly paint: (context: CanvasRenderingContext2D) => void,
  ) {
    map.getPanes().overlayPane.append(this.canvas);
    map.on('move', () => this.covers() || this.refresh());
    map.on('resize', () => this.refresh());
    map.on('unload', () => cancelAnimationFrame(this.frame));
    map.on('zoomanim', ({ center, zoom }) => this.stretch(center, zoom));
    // The tiles have moved already, so this draws at once instead of in the next frame.
    map.on('zoomend viewreset', () => {
      this.zooming = false;
      this.draw();
    });
  }

  refresh(): void {
    this.frame ||= requestAnimationFrame(() => this.draw());
  }

  private covers(): boolean {
    const { map, drawnAt } = this;
    if (drawnAt?.zoom !== map.getZoom()) return false;
    const { x, y } = map.latLngToContainerPoint(drawnAt.corner);
    return Math.max(Math.abs(x + OVERSCAN), Math.abs(y + OVERSCAN)) < 0.7 * OVERSCAN;
  }

  /** During a zoom, scales the last drawing along with the tiles. */
  private stretch(centre: LatLng, zoom: number): void {
    const { map, drawnAt } = this;
    if (!drawnAt) return;
    this.zooming = true;
    const corner = map.project(drawnAt.corner, zoom).subtract(map.project(centre, zoom)).add(map.getSize().divideBy(2));
    DomUtil.setTransform(this.canvas, map.containerPointToLayerPoint(corner), 2 ** (zoom - drawnAt.zoom));
  }

  private draw(): void {
    const { map, canvas } = this;
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    const context = canvas.getContext('2d');
    if (this.zooming || !context) return;
    const size = map.getSize().add([2 * OVERSCAN, 2 * OVERSCAN]);
    const ratio = Math.min(2, devicePixelRatio);
    const [width, height] = [Math.round(size.x * ratio), Math.round(size.y * ratio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
    DomUtil.setTransform(canvas, map.containerPointToLayerPoint([-OVERSCAN, -OVERSCAN]), 1);
    this.drawnAt = { corner: map.containerPointToLatLng([-OVERSCAN, -OVERSCAN]), zoom: map.getZoom() };
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, size.x, size.y);
    context.save();
    this.paint(context);
    context.restore();
  }
}
