import type { Point } from 'semap/plugin';
import type { Target } from './model/location.js';

/** How many pixels from the pointer something may be. A finger is less exact than a mouse. */
export const REACH = matchMedia('(pointer: coarse)').matches ? 18 : 9;
/** Pixels by which a dot, and the route of a chosen part, win over something that is nearer. */
export const DOT_LEAD = 9;
export const CHOSEN_LEAD = 3;

/** Finds which of the things near the pointer is meant. */
export class NearestTarget {
  best?: Target;
  private least = Infinity;

  constructor(readonly pointer: Point) {}

  /** True when the pointer is right on something, so that a label there need not be tried. */
  get isCertain(): boolean {
    return this.least <= 0;
  }

  offerDot(at: Point | undefined, target: Target): void {
    if (at) this.offer(Math.hypot(at.x - this.pointer.x, at.y - this.pointer.y), DOT_LEAD, () => target);
  }

  /** Offers a line from one point of the screen to another, up to a share of its length. */
  offerLine(from: Point, to: Point, most: number, lead: number, targetAt: (share: number) => Target | undefined): void {
    const [x, y] = [this.pointer.x - from.x, this.pointer.y - from.y];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    if (Math.abs(x) > Math.abs(dx) + REACH || Math.abs(y) > Math.abs(dy) + REACH) return;
    const share = Math.max(0, Math.min(most, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
    this.offer(Math.hypot(x - dx * share, y - dy * share), lead, () => targetAt(share));
  }

  private offer(distance: number, lead: number, make: () => Target | undefined): void {
    const target = distance <= REACH && distance - lead < this.least && make();
    if (target) [this.best, this.least] = [target, distance - lead];
  }
}
