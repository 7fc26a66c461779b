import {
  CRS,
  circleMarker,
  map as createMap,
  type ImageOverlay,
  imageOverlay,
  type LatLng,
  latLng,
  latLngBounds,
} from 'leaflet';

const toLatLng = (x: number, y: number): LatLng => latLng(-y, x);

/** Screen pixels that are left free around a picture that is shown whole. */
const MARGIN = 14;

/** One picture that can be panned and zoomed, by mouse, touch or keyboard. Points are in the picture's pixels. */
export class PictureMap {
  private readonly map;
  private readonly dot = circleMarker([0, 0], {
    radius: 7,
    color: '#18212b',
    weight: 2,
    fillColor: '#ffb066',
    fillOpacity: 1,
    interactive: false,
  });
  private readonly resizing = new ResizeObserver(() => this.resize());
  private overlay?: ImageOverlay;
  private shown = '';
  /** True until the player pans or zooms. */
  private isFitted = true;

  constructor(element: HTMLElement) {
    const options = { zoomControl: false, attributionControl: false, zoomSnap: 0, minZoom: -8, maxZoom: 3 };
    this.map = createMap(element, { crs: CRS.Simple, ...options }).setView([0, 0], 0);
    this.map.on('movestart', () => {
      this.isFitted = false;
    });
    this.resizing.observe(element);
  }

  /** Shows a loaded image. The view stays where it is if only the content of the same sheet has changed. */
  show(image: HTMLImageElement, sheet: string): void {
    const { naturalWidth: width, naturalHeight: height } = image;
    this.overlay?.remove();
    // Leaflet takes an element as well as an address, which its types do not say.
    const bounds = latLngBounds(toLatLng(0, 0), toLatLng(width, height));
    this.overlay = imageOverlay(image as unknown as string, bounds, { alt: image.alt }).addTo(this.map);
    const shown = `${sheet} ${width} ${height}`;
    if (shown !== this.shown) this.fit();
    this.shown = shown;
  }

  fit(): void {
    const { map, overlay } = this;
    if (!overlay) return;
    const bounds = overlay.getBounds();
    const room = map.getSize().subtract([2 * MARGIN, 2 * MARGIN]);
    const zoom = Math.min(
      1,
      Math.log2(Math.max(0.005, Math.min(room.x / bounds.getEast(), room.y / -bounds.getSouth()))),
    );
    map.options.minZoom = zoom - 1;
    map.setView(bounds.getCenter(), zoom, { animate: false });
    this.isFitted = true;
  }

  zoomBy(steps: number): void {
    this.map.setZoom(this.map.getZoom() + steps);
  }

  /** `pixel` is the size of one screen pixel on the picture. */
  onPointer(type: 'click' | 'mousemove', listener: (x: number, y: number, pixel: number) => void): () => void {
    const handler = ({ latlng }: { latlng: LatLng }) => listener(latlng.lng, -latlng.lat, 2 ** -this.map.getZoom());
    this.map.on(type, handler);
    return () => this.map.off(type, handler);
  }

  isOnLeft({ x, y }: { x: number; y: number }): boolean {
    return this.map.latLngToContainerPoint(toLatLng(x, y)).x < this.map.getSize().x / 2;
  }

  mark(point: { x: number; y: number } | undefined): void {
    if (point) this.dot.setLatLng(toLatLng(point.x, point.y)).addTo(this.map).bringToFront();
    else this.dot.remove();
  }

  remove(): void {
    this.resizing.disconnect();
    this.map.remove();
  }

  private resize(): void {
    const { isFitted } = this;
    this.map.invalidateSize({ animate: false });
    if (isFitted) this.fit();
  }
}
