import type { Point, Rect, Vec3 } from 'semap/plugin';
import { blankCanvas } from '../ground/sample-chart.js';
import type { Location } from '../model/location.js';
import { type Planet, planetsUpTo, type Site } from '../model/site.js';
import type { Display, ViewListener } from '../view.js';
import { drawViewerMarks } from '../viewer-marks.js';
import type { Eye, Size } from './eye.js';
import { type GestureListener, listenToGestures } from './gestures.js';
import { LabelSpace } from './label-space.js';
import type { Renderer } from './renderer.js';

export interface ViewSetting {
  element: HTMLElement;
  site: Site;
  renderer: Renderer;
  display: Display;
  listener: ViewListener;
}

/** Milliseconds between frames while a batch of patches is loading. When it is complete, a frame is drawn at once. */
const LOADING_DELAY = 1500;

/** What the globe and the system share: the planets in WebGL, text and marks on a canvas over them, and frames on demand. */
export abstract class CanvasView {
  protected readonly site: Site;
  protected readonly renderer: Renderer;
  protected readonly listener: ViewListener;
  protected display: Display;
  /** The planets that the spoiler guard lets through. */
  protected planets: Planet[];
  protected size: Size;
  private readonly element: HTMLElement;
  private readonly overlay = blankCanvas(1, 1);
  private readonly removal = new AbortController();
  private readonly resizing = new ResizeObserver(() => this.measure() && this.redraw());
  /** The boxes of the page's buttons that lie over the view. They are measured again when its size changes. */
  private buttons?: Rect[];
  private frame = 0;
  private lastTime = 0;
  private loadingTimer = 0;

  constructor({ element, site, renderer, display, listener }: ViewSetting) {
    [this.element, this.site, this.renderer, this.display, this.listener] = [
      element,
      site,
      renderer,
      display,
      listener,
    ];
    this.planets = planetsUpTo(site, display.selection.limit);
    this.size = { width: element.clientWidth, height: element.clientHeight };
    Object.assign(element, { className: 'three', tabIndex: 0 });
    this.overlay.canvas.className = 'overlay';
    element.replaceChildren(renderer.canvas, this.overlay.canvas);
    this.resizing.observe(element);
    renderer.onLoaded = () => {
      if (renderer.isLoading) this.loadingTimer ||= setTimeout(() => this.redraw(), LOADING_DELAY);
      else this.redraw();
    };
  }

  /** Where the viewer is now. */
  protected abstract get eye(): Eye;

  /** Moves the camera on by some seconds. Gives true if it is still moving. */
  protected abstract advance(seconds: number): boolean;

  /** Draws the planets, and then the view's own marks and labels. */
  protected abstract paint(eye: Eye, context: CanvasRenderingContext2D, pixelRatio: number): void;

  /** Where a location is drawn. */
  protected abstract positionOf(location: Location): Vec3;

  protected abstract isHidden(position: Vec3, eye: Eye): boolean;

  show(display: Display): void {
    if (display.selection.limit !== this.display.selection.limit)
      this.planets = planetsUpTo(this.site, display.selection.limit);
    this.display = display;
    this.redraw();
  }

  toScreen(location: Location, eye = this.eye): Point | undefined {
    const position = this.positionOf(location);
    const point = eye.project(position);
    return point && !(eye.isOnScreen(point, 200) && this.isHidden(position, eye)) ? point : undefined;
  }

  remove(): void {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.loadingTimer);
    this.removal.abort();
    this.resizing.disconnect();
    this.renderer.onLoaded = () => {};
    this.renderer.stopLoading();
    this.element.replaceChildren();
    this.element.className = '';
    this.element.removeAttribute('aria-busy');
  }

  protected listen(gestures: Omit<GestureListener, 'click' | 'hover'>): void {
    const { click, hover } = this.listener;
    listenToGestures(this.element, { ...gestures, click, hover }, this.removal.signal);
  }

  /** Reads the element's size again, and tells whether it has changed. */
  protected measure(): boolean {
    const { clientWidth: width, clientHeight: height } = this.element;
    const hasChanged = width !== this.size.width || height !== this.size.height;
    if (hasChanged) [this.size, this.buttons] = [{ width, height }, undefined];
    return hasChanged;
  }

  /** The room for one frame's labels, which is all that the buttons leave. */
  protected labelSpace(): LabelSpace {
    this.buttons ??= [...document.querySelectorAll('#view-bar > *, #buttons > *')].flatMap((button) => {
      const [{ x, y, width, height }, own] = [button, this.element].map((one) => one.getBoundingClientRect());
      return width ? { x: x - own.x, y: y - own.y, width, height } : [];
    });
    const space = new LabelSpace(this.size);
    for (const box of this.buttons) space.take(box);
    return space;
  }

  /** Asks for one frame. No other is drawn unless the camera is moving or more has loaded. */
  protected redraw(): void {
    if (this.frame || this.removal.signal.aborted) return;
    this.element.setAttribute('aria-busy', 'true');
    this.frame = requestAnimationFrame((time) => this.drawFrame(time));
  }

  private drawFrame(time: number): void {
    clearTimeout(this.loadingTimer);
    this.frame = this.loadingTimer = 0;
    const isMoving = this.advance(this.lastTime ? Math.min(0.5, (time - this.lastTime) / 1000) : 1 / 60);
    this.lastTime = isMoving ? time : 0;
    if (this.removal.signal.aborted || this.size.width * this.size.height === 0) return;
    const { eye, overlay } = this;
    const ratio = Math.min(2, devicePixelRatio);
    const [width, height] = [Math.floor(eye.size.width * ratio), Math.floor(eye.size.height * ratio)];
    if (overlay.canvas.width !== width || overlay.canvas.height !== height)
      Object.assign(overlay.canvas, { width, height });
    overlay.setTransform(ratio, 0, 0, ratio, 0, 0);
    overlay.clearRect(0, 0, eye.size.width, eye.size.height);
    overlay.lineCap = overlay.lineJoin = 'round';
    this.paint(eye, overlay, ratio);
    drawViewerMarks(overlay, this.display, (location) => this.toScreen(location, eye));
    if (isMoving) this.redraw();
    else if (!this.renderer.isLoading && !this.frame) this.element.setAttribute('aria-busy', 'false');
    this.listener.moved();
  }
}
