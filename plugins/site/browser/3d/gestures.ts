import type { Point } from 'semap/plugin';

/** What the mouse, fingers and keys ask of a 3D view. Distances are pixels. */
export interface GestureListener {
  /** A plain drag. */
  drag(right: number, down: number): void;
  /** A drag with the right button, Shift or Ctrl, or with two fingers. */
  otherDrag(right: number, down: number, isTouch: boolean): void;
  /** Multiplies the distance, towards a point of the screen. */
  zoom(factor: number, towards?: Point): void;
  /** Two fingers turned by so many degrees clockwise. */
  twist(degrees: number): void;
  click(point: Point): void;
  hover(point: Point | undefined): void;
}

/** How far a drag turns or tilts a view. */
export const DEGREES_A_PIXEL = 0.3;
/** Pixels that a pointer may move and still click. */
const CLICK_SLACK = 5;
const KEY_STEP = 80;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function pinch(listener: GestureListener, before: Point, after: Point, other: Point): void {
  const [from, to] = [before, after].map(({ x, y }) => ({
    distance: Math.hypot(x - other.x, y - other.y) || 1,
    angle: Math.atan2(y - other.y, x - other.x),
  }));
  listener.zoom(from.distance / to.distance, { x: (after.x + other.x) / 2, y: (after.y + other.y) / 2 });
  listener.twist((Math.asin(Math.sin(to.angle - from.angle)) * 180) / Math.PI);
  listener.otherDrag((after.x - before.x) / 2, (after.y - before.y) / 2, true);
}

/** Listens to an element until `signal` aborts. */
export function listenToGestures(element: HTMLElement, listener: GestureListener, signal: AbortSignal): void {
  const pointers = new Map<number, Point>();
  let travelled = 0;
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    handle: (event: HTMLElementEventMap[Type]) => void,
  ): void => element.addEventListener(type, handle, { signal, passive: false });
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };

  on('pointerdown', (event) => {
    travelled = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, pointOf(event));
    element.setPointerCapture(event.pointerId);
  });
  on('pointermove', (event) => {
    const [before, after] = [pointers.get(event.pointerId), pointOf(event)];
    if (!before) return listener.hover(after);
    const [right, down] = [after.x - before.x, after.y - before.y];
    if (travelled === 0 && Math.hypot(right, down) < CLICK_SLACK) return;
    travelled += Math.hypot(right, down);
    pointers.set(event.pointerId, after);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) pinch(listener, before, after, other);
    else if (event.buttons > 1 || event.shiftKey || event.ctrlKey) listener.otherDrag(right, down, false);
    else listener.drag(right, down);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) on(type, ({ pointerId }) => pointers.delete(pointerId));
  on('click', (event) => travelled === 0 && listener.click(pointOf(event)));
  on('dblclick', (event) => listener.zoom(0.5, pointOf(event)));
  on('pointerleave', () => listener.hover(undefined));
  on('contextmenu', (event) => event.preventDefault());
  on('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 3 : 1);
    listener.zoom(2 ** Math.max(-1, Math.min(1, pixels / 220)), pointOf(event));
  });
  on('keydown', (event) => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const arrow = ARROWS[key];
    if (arrow && shiftKey) listener.otherDrag((arrow[0] * KEY_STEP) / 2, (-arrow[1] * KEY_STEP) / 2, false);
    else if (arrow) listener.drag(arrow[0] * KEY_STEP, arrow[1] * KEY_STEP);
    else if (key === '+' || key === '=' || key === '-') listener.zoom(key === '-' ? 2 : 0.5);
    else return;
    event.preventDefault();
  });
}
