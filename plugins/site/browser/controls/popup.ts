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

  /** Puts it above a point, or else below or beside it, inside the map and clear of its buttons. Off the map it is not seen. */
  moveTo(at: Point | undefined): void {
    const { box } = this;
    if (box.hidden) return;
    const { clientWidth: width, clientHeight: height } = byId('map');
    const isInView = at !== undefined && at.x >= 0 && at.y >= 0 && at.x <= width && at.y <= height;
    box.style.visibility = isInView ? '' : 'hidden';
    if (!isInView) return;
    this.content.style.maxHeight = `${height - 2 * MARGIN}px`;
    const { offsetWidth: ownWidth, offsetHeight: ownHeight } = box;
    const [highest, lowest] = [byId('view-bar').offsetHeight + 2 * MARGIN, height - MARGIN - ownHeight];
    const [above, below] = [at.y - TIP - ownHeight, at.y + TIP];
    const side = above >= highest ? 'above' : below <= lowest ? 'below' : 'beside';
    const beside = at.x - TIP - ownWidth >= MARGIN ? at.x - TIP - ownWidth : at.x + TIP;
    const left = Math.max(
      MARGIN,
      Math.min(width - BUTTONS - ownWidth, side === 'beside' ? beside : at.x - ownWidth / 2),
    );
    const top = { above, below, beside: Math.min(lowest, Math.max(highest, at.y - ownHeight / 2)) }[side];
    box.className = side;
    box.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
    box.style.setProperty('--tip', `${Math.max(18, Math.min(ownWidth - 18, at.x - left))}px`);
  }
}
