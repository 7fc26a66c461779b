import { Control, type LatLng, type Point, Popup } from 'leaflet';
import type { Spot } from '../common/data.js';
import { readAddress, writeAddress } from './address.js';
import { cardFor } from './controls/card.js';
import { Contents } from './controls/contents.js';
import { byId } from './controls/dom.js';
import { showDrawer } from './controls/drawer.js';
import { showScale } from './controls/scale-bar.js';
import { Search } from './controls/search.js';
import { TimeBar } from './controls/time-bar.js';
import { closeUp } from './flat/camera.js';
import { FlatMap } from './flat/flat-map.js';
import { type Pick, pickAt } from './flat/pick.js';
import { type Choices, selectionOf } from './model/choices.js';
import { whereAt } from './model/journey.js';
import { isChosen, type Selection, secondsShown } from './model/selection.js';
import type { Series } from './model/site.js';

const [HEAD, POINTER] = ['#f2622e', '#1c7ed6'];
/** Milliseconds. Safari refuses an address that changes more often. */
const ADDRESS_DELAY = 350;
/** Pixels of the map's height that a card's edges and tip need. */
const CARD_MARGIN = 64;
const prefersStill = matchMedia('(prefers-reduced-motion: reduce)').matches;

/** The page: what the viewer has chosen, and every control that shows or changes it. */
export class Page {
  private choices: Choices;
  private selection: Selection;
  private readonly flatMap: FlatMap;
  private readonly contents: Contents;
  private readonly search: Search;
  private readonly timeBar: TimeBar;
  private readonly popup = new Popup({ minWidth: 230, maxWidth: 290, autoPanPadding: [16, 16], offset: [0, 2] });
  private opened?: Pick;
  private pointed?: Spot;
  private addressTimer = 0;

  constructor(private readonly series: Series) {
    this.choices = readAddress(location.hash).choices;
    this.selection = selectionOf(series, this.choices);
    this.flatMap = new FlatMap(byId('map'), series, this.selection, {
      zoomAnimation: !prefersStill,
      closePopupOnClick: false,
    });
    this.contents = new Contents(series, (changes) => this.browse(changes));
    this.search = new Search(series, (pick) => this.goTo(pick));
    this.timeBar = new TimeBar(series, {
      seek: (moment) => {
        this.choose({ at: moment && { part: series.parts[moment.part].name, seconds: moment.seconds } });
        this.keepHeadInView();
      },
      point: (at) => {
        this.pointed = at;
        this.draw();
      },
    });
    this.listen();
    this.followAddress();
  }

  /** Brings the address up to date at once. */
  saveAddress(): void {
    clearTimeout(this.addressTimer);
    this.addressTimer = 0;
    history.replaceState(null, '', writeAddress(this.choices, this.flatMap.camera));
  }

  private listen(): void {
    const { flatMap } = this;
    const { map } = flatMap;
    const canvas = map.getContainer();
    map.addControl(new Control.Zoom({ position: 'topright' }));
    map.on('click', ({ containerPoint, latlng }) => this.ask(containerPoint, latlng));
    map.on('mousemove', ({ containerPoint, originalEvent }) => {
      if (originalEvent.buttons) return;
      const pick = pickAt(containerPoint, flatMap, this.series, this.selection);
      const part = pick?.part?.index;
      canvas.classList.toggle('over', pick !== undefined);
      const isOnProfile = part !== undefined && isChosen(this.selection, part);
      this.timeBar.preview(isOnProfile ? { part, seconds: pick?.seconds ?? 0 } : undefined);
    });
    map.on('mouseout', () => this.timeBar.preview(undefined));
    map.on('moveend', () => {
      showScale(flatMap, this.series.planet.datum);
      this.addressChanged();
    });
    canvas.addEventListener('keydown', ({ key, target }) => {
      if (key === 'Enter' && target === canvas) this.ask(map.getSize().divideBy(2), map.getCenter());
    });
    // Leaflet focuses the map on a tap as well, which :focus-visible cannot tell from the keyboard.
    for (const type of ['keydown', 'pointerdown'])
      document.addEventListener(type, () => document.body.classList.toggle('keys', type === 'keydown'), true);
    document.addEventListener('keydown', (event) => {
      if (event.key === 'Escape') {
        if (this.popup.getElement()?.contains(document.activeElement)) canvas.focus();
        map.closePopup();
        showDrawer(false);
      } else if (event.key === '/' && event.target !== this.search.field) {
        event.preventDefault();
        showDrawer(true);
        this.search.field.focus();
      }
    });
    byId('fit').onclick = () => this.fit(true);
    addEventListener('hashchange', () => this.followAddress());
  }

  private followAddress(): void {
    const { choices, camera } = readAddress(location.hash);
    this.choose(choices);
    // The time bar may have come or gone.
    this.flatMap.map.invalidateSize();
    if (camera) this.flatMap.look(camera);
    else this.fit(false);
  }

  private addressChanged(): void {
    this.addressTimer ||= setTimeout(() => this.saveAddress(), ADDRESS_DELAY);
  }

  private choose(changes: Partial<Choices>): void {
    this.choices = { ...this.choices, ...changes };
    this.selection = selectionOf(this.series, this.choices);
    const { part, seconds = 0 } = this.opened ?? {};
    if (part && seconds > secondsShown(this.selection, part.index)) this.popup.close();
    this.contents.show(this.choices, this.selection);
    this.search.setLimit(this.selection.limit);
    this.timeBar.show(this.selection);
    this.draw();
    this.addressChanged();
  }

  /** A choice in the side panel. */
  private browse(changes: Partial<Choices>): void {
    if ('hidden' in changes) {
      this.choose(changes);
      return;
    }
    this.choose({ ...changes, at: undefined });
    this.popup.close();
    if ('show' in changes) showDrawer(false);
    this.flatMap.map.invalidateSize();
    this.fit(true);
  }

  private get head(): Spot | undefined {
    const { moment } = this.selection;
    return moment && whereAt(this.series.parts[moment.part], moment.seconds)?.at;
  }

  private draw(): void {
    const { head, pointed } = this;
    const highlights = [head && { at: head, color: HEAD }, pointed && { at: pointed, color: POINTER }];
    this.flatMap.show(
      this.selection,
      highlights.filter((highlight) => highlight !== undefined),
    );
  }

  private fit(animate: boolean): void {
    const { parts, overall } = this.series;
    const route = parts
      .slice(this.selection.first, this.selection.last + 1)
      .flatMap(({ tracks, stops }) => [...tracks.map(({ points }) => points), ...stops.map(({ at }) => at)]);
    this.flatMap.fit((route.length ? route : overall.places.map(({ at }) => at)).flat(), animate && !prefersStill);
  }

  private keepHeadInView(): void {
    const { flatMap, head } = this;
    const at = head && flatMap.latLngOf(head);
    if (head && !(at && flatMap.map.getBounds().pad(-0.02).contains(at))) {
      const camera = flatMap.camera;
      flatMap.look(at ? { ...camera, at: head } : closeUp(head, camera.zoom));
    }
  }

  private ask(point: Point, latlng: LatLng): void {
    const pick = pickAt(point, this.flatMap, this.series, this.selection);
    const isOffChart = latlng.lat < 0 || latlng.lat > 1;
    if (pick || !isOffChart) this.open(pick ?? { at: this.flatMap.spotAt(latlng) });
  }

  private goTo(pick: Pick): void {
    const part = pick.part?.index;
    if (part !== undefined)
      this.choose({ at: undefined, ...(!isChosen(this.selection, part) && { show: pick.part?.name }) });
    showDrawer(false);
    this.flatMap.look(closeUp(pick.at, this.series.topLevel));
    this.flatMap.map.getContainer().focus();
    this.open(pick);
  }

  private async open(pick: Pick): Promise<void> {
    this.opened = pick;
    const card = await cardFor(pick, this.series);
    const at = this.flatMap.latLngOf(pick.at);
    this.popup.options.maxHeight = this.flatMap.map.getSize().y - CARD_MARGIN;
    if (this.opened === pick && at) this.popup.setLatLng(at).setContent(card).openOn(this.flatMap.map);
  }
}
