import type { Point } from 'semap/plugin';
import { byId } from './dom.js';

/** Pixels from the point to the card, and from the card to the map's edges. */
const TIP = 14;
const MARGIN = 8;
/** Pixels at the map's right edge that are left to its buttons. */
const BUTTONS = 52;

/** The box that holds a card, over whichever view is open. */
export class Popup {
  private readonly box = byId('popup');
  private readonly content = byId('popup-content');

  get hasFocus(): boolean {
    return this.box.contains(document.activeElement);
  }

  open(card: HTMLElement, at: Point | undefined): void {
    this.content.replaceChildren(card);
    this.box.hidden = false;
    this.moveTo(at);
  }

  close(): void {
    this.content.replaceChildren();
    this.box.hidden = true;
  }

  /** Puts it above a point, or below where there is no room, and always inside the map. Off the map it is not seen. */
  moveTo(at: Point | undefined): void {
    const { box } = this;
    if (box.hidden) return;
    const { clientWidth: width, clientHeight: height } = byId('map');
    const isInView = at !== undefined && at.x >= 0 && at.y >= 0 && at.x <= width && at.y <= height;
    box.style.visibility = isInView ? '' : 'hidden';
    if (!isInView) return;
    this.content.style.maxHeight = `${height - 2 * MARGIN}px`;
    const [above, below] = [at.y - TIP - box.offsetHeight, at.y + TIP];
    const fitsBelow = below + box.offsetHeight <= height - MARGIN;
    // A card may cover the choice of views only if it has no other place.
    const top = fitsBelow ? byId('view-bar').offsetHeight + 2 * MARGIN : MARGIN;
    const side = above >= top ? 'above' : fitsBelow ? 'below' : 'over';
    const left = Math.max(MARGIN, Math.min(width - BUTTONS - box.offsetWidth, at.x - box.offsetWidth / 2));
    box.className = side;
    box.style.translate = `${Math.round(left)}px ${Math.round({ above, below, over: MARGIN }[side])}px`;
    box.style.setProperty('--tip', `${Math.max(18, Math.min(box.offsetWidth - 18, at.x - left))}px`);
  }
}
