import { byId } from './controls/dom.js';
import type { ViewName } from './model/choices.js';
import type { Planet, Site } from './model/site.js';
import type { Camera, Display, Orbit, View, ViewListener } from './view.js';
import { ViewOpener } from './view-opener.js';

/** Keeps one view open, and carries the viewer's place from each view to the next. */
export class ViewSwitch {
  view?: View;
  name: ViewName = 'flat';
  planet?: Planet;
  /** Where the viewer last looked on each planet. */
  private readonly cameras = new Map<Planet, Camera>();
  private readonly opener: ViewOpener;

  constructor(site: Site, listener: ViewListener) {
    this.opener = new ViewOpener(site, listener);
    byId('notice-close').onclick = () => byId('notice').toggleAttribute('hidden', true);
  }

  /** In the system view, this is where the viewer was on the planet before. */
  get camera(): Camera | undefined {
    return this.view?.camera ?? (this.planet && this.cameras.get(this.planet));
  }

  isReady(name: ViewName): boolean {
    return this.opener.isReady(name);
  }

  /** Loads the 3D code. If it cannot run, this says why on the page and gives false. */
  async prepare3D(): Promise<boolean> {
    byId('views').setAttribute('aria-busy', 'true');
    try {
      await this.opener.prepare3D();
      return true;
    } catch (error) {
      byId('notice-text').textContent = (error as Error).message;
      byId('notice').hidden = false;
      return false;
    } finally {
      byId('views').removeAttribute('aria-busy');
    }
  }

  /** Opens a view that is ready, unless it is open. It looks at `place`, or else where the viewer was. */
  open(name: ViewName, planet: Planet | undefined, display: Display, place?: { camera?: Camera; orbit?: Orbit }): void {
    const isOpen = this.view && name === this.name && (planet === this.planet || name === 'system');
    if (this.planet && this.view?.camera) this.cameras.set(this.planet, this.view.camera);
    if (planet && place?.camera) this.cameras.set(planet, place.camera);
    [this.name, this.planet] = [name, planet];
    if (isOpen && !place) return;
    if (!isOpen) {
      this.view?.remove();
      this.view = undefined;
    }
    const view = this.view ?? this.opener.open(name, planet, display);
    const camera = place ? place.camera : planet && this.cameras.get(planet);
    // With no camera the view fits the route, so it must know first which parts are chosen.
    if (isOpen) view?.show(display);
    view?.look(camera, place?.orbit, planet);
    this.view = view;
    byId('status').hidden = view !== undefined;
    if (!view) byId('status').textContent = 'There is no planet to draw a flat map of.';
  }
}
