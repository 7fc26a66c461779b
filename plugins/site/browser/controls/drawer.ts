import { byId } from './dom.js';

/** On a narrow screen the side panel lies over the map, and only when asked for. */
export function showDrawer(open: boolean): void {
  document.body.classList.toggle('drawer', open);
  byId('menu').setAttribute('aria-expanded', String(open));
}

export function listenToDrawer(): void {
  byId('menu').onclick = () => showDrawer(!document.body.classList.contains('drawer'));
  byId('shade').onclick = () => showDrawer(false);
}
