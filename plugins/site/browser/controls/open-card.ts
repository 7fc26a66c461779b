import type { Target } from '../model/location.js';
import { type Selection, secondsShown } from '../model/selection.js';
import type { Planet } from '../model/site.js';
import type { View } from '../view.js';
import { cardFor } from './card.js';
import { byId } from './dom.js';
import { Popup } from './popup.js';

/** The one card that is open. It stays at its point as the view moves or changes. */
export class OpenCard {
  private target?: Target;
  private readonly popup = new Popup();

  constructor(private readonly currentView: () => View | undefined) {
    byId('popup-close').onclick = () => this.close();
  }

  get isOpen(): boolean {
    return this.target !== undefined;
  }

  /** `planets` are those that the card may name. */
  async open(target: Target, planets: readonly Planet[]): Promise<void> {
    this.target = target;
    const card = await cardFor(target, planets);
    // Without WebGL a point in space is on no view, and its card stands in the middle.
    const middle = { x: byId('map').clientWidth / 2, y: byId('map').clientHeight / 2 };
    if (this.target === target) this.popup.open(card, this.currentView()?.toScreen(target) ?? middle);
  }

  close(): void {
    if (this.popup.hasFocus) byId('map').focus();
    this.target = undefined;
    this.popup.close();
  }

  /** Closes a card whose moment the time slider or the spoiler guard now hides. */
  closeIfHidden(selection: Selection): void {
    const { part, seconds = 0 } = this.target ?? {};
    if (part && seconds > secondsShown(selection, part.index)) this.close();
  }

  follow(): void {
    if (this.target) this.popup.moveTo(this.currentView()?.toScreen(this.target));
  }
}
