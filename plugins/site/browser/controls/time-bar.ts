import { formatLength } from 'semap/plugin';
import { videoLink } from '../../common/video-link.js';
import { clock, metres } from '../../common/wording.js';
import { Timeline, whereAt } from '../model/journey.js';
import type { Location } from '../model/location.js';
import type { Moment, Selection } from '../model/selection.js';
import { type Site, titleOf } from '../model/site.js';
import { byId } from './dom.js';
import { drawProfile } from './profile.js';

/** Seconds that playing takes: for one part, and at most. */
const SHORTEST = 20;
const LONGEST = 90;
/** Seconds of playing by which a camera that follows the route looks ahead. */
const LOOK_AHEAD = 2;
/** Presses of an arrow key from end to end. */
const KEY_STEPS = 200;

interface Listener {
  /** With no moment, the slider is at its end. While it plays, `ahead` is the moment that it will soon reach. */
  seek(moment: Moment | undefined, ahead?: Moment): void;
  /** The pointer is over the profile, at this location on the route. */
  point(location: Location | undefined): void;
}

/** The time slider, its play button, and the elevation profile that it slides over. */
export class TimeBar {
  private readonly slider = byId<HTMLInputElement>('time');
  private readonly button = byId('play');
  private timeline?: Timeline;
  private place = 0;
  private frame = 0;

  constructor(
    private readonly site: Site,
    private readonly listener: Listener,
  ) {
    const { slider } = this;
    slider.oninput = () => this.slideTo(slider.valueAsNumber);
    slider.onkeydown = (event) => {
      const way = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
      if (!way && event.key !== ' ') return;
      event.preventDefault();
      if (way) this.slideTo(Math.round(this.place) + way * (event.shiftKey ? 1 : Math.ceil(this.length / KEY_STEPS)));
      else this.button.click();
    };
    slider.onpointermove = ({ offsetX, buttons, pointerType }) => {
      const moment = buttons || pointerType !== 'mouse' ? undefined : this.momentAt(offsetX / slider.clientWidth);
      this.preview(moment);
      listener.point(moment && whereAt(site, moment));
    };
    slider.onpointerleave = () => {
      this.preview(undefined);
      listener.point(undefined);
    };
    this.button.onclick = () => (this.frame ? this.pause() : this.play());
  }

  private get length(): number {
    return this.timeline?.length ?? 0;
  }

  show(selection: Selection): void {
    const parts = this.timeline?.parts;
    if (!this.timeline || parts?.[0]?.index !== selection.first || parts.at(-1)?.index !== selection.last) {
      this.pause();
      this.timeline = new Timeline(this.site, selection);
      this.slider.max = String(this.length);
      byId('timebar').hidden = this.length === 0;
      if (this.length) drawProfile(this.timeline);
    }
    if (this.length === 0) return;
    this.place = this.timeline.placeOf(selection.moment);
    this.slider.value = String(this.place);
    byId('profile').style.setProperty('--played', `${(100 * this.place) / this.length}%`);

    const moment = this.timeline.momentAt(this.place);
    const part = this.site.parts[moment.part];
    const href = videoLink(part.video, moment.seconds);
    byId('now-part').textContent = titleOf(part);
    byId('now-facts').textContent = this.describe(moment);
    Object.assign(byId('now-watch'), {
      hidden: !href || !selection.moment || whereAt(this.site, moment)?.isUntimed === true,
      href: href ?? '',
    });
    this.slider.setAttribute('aria-valuetext', `${part.name}, ${this.describe(moment)}`);
  }

  /** Shows where on the profile a moment is, and what it holds. */
  preview(moment: Moment | undefined): void {
    const cursor = byId('cursor');
    const share = moment && this.timeline ? this.timeline.placeOf(moment) / this.length : NaN;
    cursor.hidden = Number.isNaN(share);
    if (!moment || cursor.hidden) return;
    cursor.style.left = `${100 * share}%`;
    cursor.classList.toggle('late', share > 0.6);
    cursor.dataset.text = `${this.site.parts[moment.part].name} ${this.describe(moment)}`;
  }

  private momentAt(share: number): Moment | undefined {
    return this.timeline?.momentAt(share * this.length);
  }

  private describe(moment: Moment): string {
    const { elevation, isUntimed } = whereAt(this.site, moment) ?? {};
    const distance = formatLength(this.timeline?.distanceAt(moment) ?? 0);
    return [
      isUntimed ? 'not in the video' : clock(moment.seconds),
      distance,
      ...(elevation === undefined ? [] : [`elev. ${metres(elevation)}`]),
    ].join(' · ');
  }

  private slideTo(place: number): void {
    this.pause();
    this.seek(place);
  }

  private seek(place: number, rate = 0): void {
    const ahead = rate ? this.timeline?.momentAt(place + rate * LOOK_AHEAD) : undefined;
    this.listener.seek(place < this.length ? this.timeline?.momentAt(place) : undefined, ahead);
  }

  private play(): void {
    const rate = this.length / Math.min(LONGEST, SHORTEST * Math.sqrt(this.timeline?.parts.length ?? 1));
    let last = performance.now();
    const advance = (): void => {
      // A tab in the background gets no frames, and goes on from where it was.
      const elapsed = Math.min(0.25, (performance.now() - last) / 1000);
      last = performance.now();
      this.frame = requestAnimationFrame(advance);
      this.seek(this.place + rate * elapsed, rate);
      if (this.place >= this.length) this.pause();
    };
    if (this.place >= this.length) this.seek(0);
    this.frame = requestAnimationFrame(advance);
    this.button.setAttribute('aria-label', 'Pause');
  }

  private pause(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.button.setAttribute('aria-label', 'Play');
  }
}
