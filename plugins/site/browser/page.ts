import type { Point } from 'semap/plugin';
import { readAddress, writeAddress } from './address.js';
import { AddressBar } from './address-bar.js';
import { Contents } from './controls/contents.js';
import { byId } from './controls/dom.js';
import { showDrawer } from './controls/drawer.js';
import { LayerSwitches } from './controls/layer-switches.js';
import { showLegend } from './controls/legend.js';
import { listenToMapButtons, showOrientation } from './controls/map-buttons.js';
import { MeasureTool } from './controls/measure-tool.js';
import { OpenCard } from './controls/open-card.js';
import { PasteTool } from './controls/paste-tool.js';
import { Search } from './controls/search.js';
import { TimeBar } from './controls/time-bar.js';
import { ToolPanel } from './controls/tool-panel.js';
import { ViewBar } from './controls/view-bar.js';
import { listenToKeys } from './keys.js';
import { atHome, type Choices, homeOf, selectionOf } from './model/choices.js';
import { whereAt } from './model/journey.js';
import { type Location, nearestPlanet, type Target } from './model/location.js';
import { isChosen, type Moment, type Selection } from './model/selection.js';
import { limitTerrain, type Planet, planetsUpTo, type Site } from './model/site.js';
import type { Camera, Display, Orbit } from './view.js';
import { ViewSwitch } from './view-switch.js';

const [PLAYER_COLOR, POINTER_COLOR] = ['#f2622e', '#1c7ed6'];

/** The page: what the viewer has chosen, and every control that shows or changes it. */
export class Page {
  readonly address = new AddressBar(
    () => this.hash,
    (hash) => this.followAddress(hash),
  );
  private choices: Choices = { hidden: [] };
  private selection: Selection;
  /** The planets that the spoiler guard lets through. */
  private planets: Planet[] = [];
  private readonly views: ViewSwitch;
  private readonly contents: Contents;
  private readonly switches: LayerSwitches;
  private readonly search: Search;
  private readonly timeBar: TimeBar;
  private readonly viewBar = new ViewBar((changes) => this.changeView(changes));
  private readonly card = new OpenCard(() => this.views.view);
  private readonly measureTool = new MeasureTool(() => this.draw());
  private readonly pasteTool = new PasteTool({
    changed: () => this.pastedChanged(),
    goTo: (target) => this.goTo(target),
  });
  private readonly tools = new ToolPanel(() => this.toolChanged());
  private pointed?: Location;

  constructor(private readonly site: Site) {
    this.selection = { ...selectionOf(site, this.choices), limit: NaN };
    this.views = new ViewSwitch(site, {
      moved: () => this.moved(),
      click: (point) => this.click(point),
      hover: (point) => this.hover(point),
      arrive: (planet, camera) => this.choose({ view: 'globe', planet: planet.name }, { camera }),
    });
    this.contents = new Contents(site, (changes) => this.browse(changes));
    this.switches = new LayerSwitches(site, (hidden) => this.choose({ hidden }));
    this.search = new Search(site, (target) => this.goTo(target));
    this.timeBar = new TimeBar(site, {
      seek: (moment, ahead) => this.seek(moment, ahead),
      point: (location) => {
        this.pointed = location;
        this.draw();
      },
    });
    this.listen();
    this.followAddress(location.hash);
  }

  private get hash(): string | undefined {
    const { view, camera, planet } = this.views;
    const choices = { ...this.choices, planet: this.site.planets.length > 1 ? planet?.name : undefined };
    return view && writeAddress(choices, camera, view.orbit);
  }

  private listen(): void {
    listenToMapButtons(() => this.views.view);
    listenToKeys({
      clickMiddle: (point) => this.click(point),
      close: () => (this.card.isOpen ? this.card.close() : this.tools.show(undefined)),
      paste: (text) => {
        this.tools.show('paste');
        this.pasteTool.add(text);
      },
    });
  }

  private followAddress(hash: string): void {
    const { choices, ...place } = readAddress(hash);
    this.card.close();
    this.choose(place.camera ? choices : atHome(this.site, choices), place);
  }

  /** Applies changes of the choices to every control, and opens the view that they ask for, at `place` if it is given. */
  private async choose(changes: Partial<Choices>, place?: { camera?: Camera; orbit?: Orbit }): Promise<void> {
    const { site, views } = this;
    this.choices = { ...this.choices, ...changes, ...(site.planets.length === 0 && { view: 'system' }) };
    if (!views.isReady(this.choices.view ?? 'flat') && !(await views.prepare3D())) this.choices.view = 'flat';
    const { view = 'flat', relief = 1, hidden } = this.choices;
    const { limit } = this.selection;
    this.selection = selectionOf(site, this.choices);
    if (this.selection.limit !== limit) this.limitChanged();
    const wanted = this.choices.planet?.toLowerCase();
    const planet = this.planets.find(({ name }) => name.toLowerCase() === wanted) ?? this.planets[0];
    this.card.closeIfHidden(this.selection);
    this.contents.show(this.choices, this.selection);
    this.switches.show(hidden, planet, view === 'system');
    this.viewBar.show(view, this.planets, planet, relief);
    this.timeBar.show(this.selection);
    views.open(view, planet, this.display, place);
    this.draw();
    this.moved();
  }

  private limitChanged(): void {
    const { limit } = this.selection;
    limitTerrain(this.site, limit);
    this.planets = planetsUpTo(this.site, limit);
    this.search.setLimit(limit, this.planets);
    this.pasteTool.setPlanets(this.planets);
    this.search.setPasted(this.pasteTool.targets);
  }

  /** A choice in the bar above the map. */
  private changeView(changes: Partial<Choices>): void {
    const planet = this.planets.find(({ name }) => name === changes.planet);
    if (planet && this.views.view?.flyToPlanet) this.views.view.flyToPlanet(planet);
    else this.choose(changes);
  }

  /** A choice of parts in the side panel. It goes to where they are played. */
  private async browse(changes: Partial<Choices>): Promise<void> {
    const choices = { ...this.choices, ...changes, at: undefined };
    const { planet, isInSpace } = homeOf(this.site, selectionOf(this.site, choices), this.views.planet);
    this.card.close();
    if ('show' in changes) showDrawer(false);
    await this.choose({ ...choices, ...(planet && { planet: planet.name }), ...(isInSpace && { view: 'system' }) });
    this.views.view?.fit();
  }

  private seek(moment: Moment | undefined, ahead?: Moment): void {
    const { site, views } = this;
    const player = moment && whereAt(site, moment);
    const isOnGlobe = player && !player.planet && views.name === 'globe';
    const planet = isOnGlobe ? nearestPlanet(this.planets, player.position) : player?.planet;
    const at = moment && { part: site.parts[moment.part].name, seconds: moment.seconds };
    this.choose({ at, ...(planet && { planet: planet.name }) });
    if (player) views.view?.follow(player, ahead && whereAt(site, ahead));
  }

  private get display(): Display {
    const { selection, choices, measureTool } = this;
    const highlights = [
      { location: selection.moment && whereAt(this.site, selection.moment), color: PLAYER_COLOR },
      { location: this.pointed, color: POINTER_COLOR },
    ];
    return {
      selection,
      relief: choices.relief ?? 1,
      highlights: highlights.flatMap(({ location, color }) => (location ? { location, color } : [])),
      pasted: this.pasteTool.targets,
      measured: measureTool.measured,
    };
  }

  private draw(): void {
    this.views.view?.show(this.display);
  }

  private moved(): void {
    const { view, name, planet } = this.views;
    if (!view) return;
    const { camera } = view;
    showOrientation(view, name === 'flat');
    this.card.follow();
    if (this.tools.open === 'legend')
      showLegend(this.site, this.selection, camera && planet && { planet, zoom: camera.zoom });
    this.address.saveSoon();
  }

  private toolChanged(): void {
    if (this.tools.open === 'measure') this.card.close();
    else this.measureTool.clear();
    this.moved();
  }

  private pastedChanged(): void {
    this.search.setPasted(this.pasteTool.targets);
    this.card.close();
    this.draw();
  }

  private hover(point: Point | undefined): void {
    const target = point && this.views.view?.targetAt(point);
    const part = target?.part?.index;
    byId('map').classList.toggle('over', target !== undefined);
    const isOnProfile = part !== undefined && isChosen(this.selection, part);
    this.timeBar.preview(isOnProfile ? { part, seconds: target?.seconds ?? 0 } : undefined);
  }

  private click(point: Point): void {
    const { view } = this.views;
    const isMeasuring = this.tools.open === 'measure';
    if (!isMeasuring && view?.flyTo?.(point)) return void this.card.close();
    const target = view?.targetAt(point) ?? view?.groundAt(point);
    if (!target) this.card.close();
    else if (isMeasuring) this.measureTool.add(target);
    else this.card.open(target, this.planets);
  }

  /** Shows something that was searched for or pasted, in whichever view can. */
  private async goTo(target: Target): Promise<void> {
    const { part, planet } = target;
    showDrawer(false);
    await this.choose({
      ...(part && { at: undefined }),
      ...(part && !isChosen(this.selection, part.index) && { show: part.name }),
      ...(planet ? { planet: planet.name } : { view: 'system' }),
    });
    this.views.view?.goTo(target);
    byId('map').focus();
    if (this.tools.open === 'measure') this.measureTool.add(target);
    else this.card.open(target, this.planets);
  }
}
