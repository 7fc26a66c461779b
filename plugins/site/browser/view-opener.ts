import { byId } from './controls/dom.js';
import { FlatView } from './flat/flat-view.js';
import type { ViewName } from './model/choices.js';
import { load } from './model/load.js';
import type { Planet, Site } from './model/site.js';
import type { Display, View, ViewListener } from './view.js';

/** Opens a 3D view: the globe of a planet, or without one the system. */
export type Open3D = (
  element: HTMLElement,
  planet: Planet | undefined,
  display: Display,
  listener: ViewListener,
) => View;

/** What `globe.js` hands to the page. */
export type Start3D = (site: Site, context: WebGL2RenderingContext) => Open3D;

const NO_WEBGL =
  'The globe and the system need WebGL 2, which this browser does not offer or has switched off. The flat map works without it.';

async function start3D(site: Site): Promise<Open3D> {
  const context = document.createElement('canvas').getContext('webgl2', { alpha: false, powerPreference: 'low-power' });
  if (!context) throw new Error(NO_WEBGL);
  const address = document.querySelector<HTMLMetaElement>('meta[name=semap-globe]')?.content ?? '';
  return (await load<Start3D>(address))(site, context);
}

/** Makes the views. The code of the 3D ones is loaded when the first is asked for. */
export class ViewOpener {
  private open3D?: Open3D;
  private starting?: Promise<Open3D>;

  constructor(
    private readonly site: Site,
    private readonly listener: ViewListener,
  ) {}

  isReady(name: ViewName): boolean {
    return name === 'flat' || this.open3D !== undefined;
  }

  /** Rejects with the reason why there can be no 3D view. */
  async prepare3D(): Promise<void> {
    this.starting ??= start3D(this.site).finally(() => {
      this.starting = undefined;
    });
    this.open3D = await this.starting;
  }

  /** The view must be ready. Only the system view can do without a planet. */
  open(name: ViewName, planet: Planet | undefined, display: Display): View | undefined {
    const element = byId('map');
    if (name === 'flat') return planet && new FlatView(element, this.site, planet, display, this.listener);
    return this.open3D?.(element, name === 'globe' ? planet : undefined, display, this.listener);
  }
}
