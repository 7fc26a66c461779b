import type { Point } from 'semap/plugin';
import { CHARTS, type Chart } from '../../common/charts.js';
import { eachCopy, eachScreenPoint } from '../ground/viewport.js';
import { routePointAt, stepAt } from '../model/journey.js';
import type { Location, Target } from '../model/location.js';
import { isChosen, secondsShown } from '../model/selection.js';
import type { Part, Planet, PlanetRoute, Site } from '../model/site.js';
import { dotsOn, labelTarget, pointsToFit } from '../model/targets.js';
import { CHOSEN_LEAD, NearestTarget, REACH } from '../nearest-target.js';
import { type Camera, type Display, metresPerPixelOf, prefersStill, type View, type ViewListener } from '../view.js';
import { closeUp, frame } from './camera.js';
import { FlatMap } from './flat-map.js';
import { type Trace, trace } from './plot.js';

/** The flat map as one of the page's three views. */
export class FlatView implements View {
  private readonly flat: FlatMap;
  private readonly traces = new Map<Chart, Map<PlanetRoute, Trace>>();

  constructor(
    private readonly element: HTMLElement,
    private readonly site: Site,
    private readonly planet: Planet,
    private display: Display,
    listener: ViewListener,
  ) {
    this.flat = new FlatMap(element, site, planet, display, { zoomAnimation: !prefersStill() });
    const { map } = this.flat;
    map.on('click', ({ containerPoint }) => listener.click(containerPoint));
    map.on('mousemove', ({ containerPoint, originalEvent }) => originalEvent.buttons || listener.hover(containerPoint));
    map.on('mouseout', () => listener.hover(undefined));
    map.on('move moveend', () => listener.moved());
  }

  get camera(): Camera {
    return this.flat.camera;
  }

  get metresPerPixel(): number {
    return metresPerPixelOf(this.camera, this.planet.datum);
  }

  show(display: Display): void {
    this.display = display;
    this.flat.show(display);
  }

  look(camera: Camera | undefined): void {
    // The time bar may have come or gone.
    this.flat.map.invalidateSize();
    // A camera from the globe holds that script's own copy of its chart.
    this.flat.look(camera ? { ...camera, chart: CHARTS[camera.chart.name] } : this.fitted());
  }

  fit(): void {
    this.flat.map.invalidateSize();
    this.flat.look(this.fitted(), !prefersStill());
  }

  goTo(location: Location): void {
    if (location.planet) this.flat.look(closeUp(location.at, this.planet.topLevel));
  }

  follow(player: Location): void {
    if (player.planet !== this.planet) return;
    const { flat, camera } = this;
    const at = flat.latLngOf(player.at);
    if (!at) flat.look(closeUp(player.at, camera.zoom));
    else if (!flat.map.getBounds().pad(-0.02).contains(at)) flat.look({ ...camera, at: player.at });
  }

  zoomBy(steps: number): void {
    this.flat.map.setZoom(this.camera.zoom + steps);
  }

  toScreen(location: Location): Point | undefined {
    return this.flat.pointIn(this.flat.viewport, location);
  }

  groundAt({ x, y }: Point): Location | undefined {
    const at = this.flat.map.containerPointToLatLng([x, y]);
    return at.lat < 0 || at.lat > 1 ? undefined : { planet: this.planet, at: this.flat.spotAt(at) };
  }

  targetAt(point: Point): Target | undefined {
    const { site, planet } = this;
    const { selection, pasted } = this.display;
    const view = this.flat.viewport;
    const nearest = new NearestTarget(point);
    for (const dot of [...pasted, ...dotsOn(site, planet, selection)]) {
      if (dot.planet === planet)
        eachScreenPoint(view, view.chart.forward(...dot.at), REACH, (x, y) => nearest.offerDot({ x, y }, dot));
    }
    for (const part of selection.hidden.includes('paths') ? [] : site.parts)
      for (const route of part.routes) if (route.planet === planet) this.offerRoute(nearest, part, route);
    const pin = nearest.isCertain ? undefined : this.flat.painter.labelAt(point, view, selection)?.pin;
    return pin ? labelTarget(site, planet, pin.feature, pin.part) : nearest.best;
  }

  remove(): void {
    // Leaflet ends a zoom's animation on a timer, which must find nothing to do.
    Object.assign(this.flat.map.off('move moveend'), { _animatingZoom: false }).remove();
    this.element.className = '';
  }

  private fitted(): Camera {
    return frame(pointsToFit(this.planet, this.display.selection), this.flat.map.getSize(), this.planet.topLevel);
  }

  private offerRoute(nearest: NearestTarget, part: Part, route: PlanetRoute): void {
    const { selection } = this.display;
    const shown = secondsShown(selection, part.index);
    if (shown < route.times[0]) return;
    const view = this.flat.viewport;
    const traces = this.traces.get(view.chart) ?? new Map<PlanetRoute, Trace>();
    const line = traces.get(route) ?? trace(route.points, view.chart);
    this.traces.set(view.chart, traces.set(route, line));
    const [end, lead] = [stepAt(route, shown), isChosen(selection, part.index) ? CHOSEN_LEAD : 0];
    eachCopy(view, line, REACH, (originX) => {
      const pointOf = (i: number): Point => ({
        x: originX + line.xy[2 * i] * view.size,
        y: line.xy[2 * i + 1] * view.size - view.top,
      });
      for (let i = 0; i < end; i++)
        nearest.offerLine(pointOf(i), pointOf(i + 1), Math.min(1, end - i), lead, (share) =>
          routePointAt(part, route, i + share),
        );
    });
  }
}
